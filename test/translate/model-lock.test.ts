import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withTranslationLock } from '../../src/translate/lock.ts';
import { PROJECT, TestSite } from '../site.ts';

test('runs take turns, and one that fails gives the lock up', async () => {
  const cache = new TestSite().path('cache');
  const events: string[] = [];
  const fail = async () => {
    await sleep(250);
    events.push('first');
    throw new Error('failed');
  };
  const note = (event: string) => async () => void events.push(event);
  await Promise.all([
    expect(withTranslationLock(cache, fail)).rejects.toThrow(),
    withTranslationLock(cache, note('second'), note('wait')),
  ]);
  expect(events).toEqual(['wait', 'first', 'second']);
  expect(fs.readdirSync(cache)).toEqual([]);
});

test('a busy process keeps its lock, and a killed one loses it at once', async () => {
  const cache = new TestSite().path('cache');
  const script = `
    const { withTranslationLock } = await (await import('jiti')).createJiti(process.cwd() + '/').import('./src/translate/lock.ts');
    await withTranslationLock(process.argv[1], () => {
      console.log('held');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
    });`;
  const holder = spawn(process.execPath, ['--input-type=module', '-e', script, cache], { cwd: PROJECT });
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');

  const action = vi.fn(async () => undefined);
  const waiting = withTranslationLock(cache, action);
  await sleep(300);
  expect(action).not.toHaveBeenCalled();
  holder.kill('SIGKILL');
  const start = Date.now();
  await waiting;
  expect(Date.now() - start).toBeLessThan(2000);
});

test('a lock from another machine is taken over once it falls silent', async () => {
  const site = new TestSite({ 'cache/translate.lock/1@elsewhere@a': '' });
  const onWait = vi.fn(() => fs.utimesSync(site.path('cache/translate.lock/1@elsewhere@a'), 0, 0));
  await withTranslationLock(site.path('cache'), async () => undefined, onWait);
  expect(onWait).toHaveBeenCalledOnce();
});
