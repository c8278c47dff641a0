import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { COMMAND, post, TestSite } from '../site.ts';
import { translatedSite } from '../translate/translated-site.ts';
import { expectClearFailure, expectWholeFiles, needsSpace, pick, rehearse, run, tree } from './harness.ts';

const BUILD = ['build'];
const inOutput = (step) => step.includes(' output');

/** A built site in which pages have since changed, come, gone, and turned from files into folders and back. */
async function editedSite() {
  const site = await translatedSite({
    'content/a.md': post('A'),
    'content/gone.md': post('Gone', { Save_as: 'old/deep/gone.html', Url: 'old/deep/gone.html' }),
    'content/file.md': post('File', { Save_as: 'x', Url: 'x' }),
    'content/folder.md': post('Folder', { Save_as: 'y/index.html', Url: 'y/' }),
    'content/images/a.png': 'old picture',
    'output/CNAME': 'example.com',
  });
  return (await site.build()).put({
    'content/a.md': post('A', {}, 'Changed.'),
    'content/gone.md': null,
    'content/new.md': post('New', { Tags: 'fresh' }),
    'content/file.md': post('File', { Save_as: 'x/index.html', Url: 'x/' }),
    'content/folder.md': post('Folder', { Save_as: 'y', Url: 'y' }),
    'content/images/a.png': 'new picture',
  });
}

async function expectRepair(site, { after }, step) {
  expect(await run(site, BUILD), step).toMatchObject({ status: 0 });
  expect(tree(site), step).toEqual(after);
}

test('a killed build leaves whole files, and the next one gives the clean result', async () => {
  const site = await editedSite();
  const clean = await rehearse(site, BUILD);
  const isStaging = (step) => /^(?:write|copy|mkdir).*staging/.test(step);
  const lastRemoval = clean.steps.findLastIndex((step) => /staging\/\.subsites\/\d+$/.test(step));
  const points = [...pick(clean.steps, 1, isStaging), ...pick(clean.steps, 1, (step) => !isStaging(step))];
  for (const killAt of new Set([...points, lastRemoval + 1])) {
    clean.reset();
    expect((await run(site, BUILD, { killAt })).status).not.toBe(0);
    expectWholeFiles(site, clean, clean.steps[killAt]);
    await expectRepair(site, clean, clean.steps[killAt]);
  }
});

test('a full disk or a read-only folder leaves the output as it was', async () => {
  const site = await editedSite();
  const clean = await rehearse(site, BUILD);
  const isWrite = (step) => needsSpace(step) && inOutput(step);
  const faults = [
    ...[...pick(clean.steps, 1, isWrite), clean.steps.findLastIndex(isWrite)].map((fullAt) => ({ fullAt })),
    { readOnly: 'output' },
    { readOnly: 'output/de' },
  ];
  clean.reset();
  for (const fault of faults) {
    expectClearFailure(await run(site, BUILD, fault), fault.readOnly ? 'permission denied' : 'no space left');
    expect(tree(site), JSON.stringify(fault)).toEqual(clean.before);
  }
  await expectRepair(site, clean);

  clean.reset();
  expect(await run(site, BUILD, { readOnly: 'cache' })).toMatchObject({ status: 0 });
  expect(tree(site)).toEqual(clean.after);
});

test('builds at once give the clean result, also when one of them is killed', async () => {
  const site = await editedSite();
  const clean = await rehearse(site, BUILD);
  clean.reset();
  // The third dies while it claims the lock, so one of the others may have to clear its claim.
  const runs = await Promise.all([run(site, BUILD), run(site, BUILD), run(site, BUILD, { killAt: 2 })]);
  expect(runs.map(({ status }) => status === 0)).toEqual([true, true, false]);
  expectWholeFiles(site, clean, 'the end');
  expect(site.read('a.html')).toContain('Changed.');
  await expectRepair(site, clean);
});

test.skipIf(process.platform !== 'linux')(
  'a build waits for a live holder of the lock, and not for an unreaped one',
  async () => {
    // After exec, the shell's child has a parent that never waits for it.
    const parent = spawn('sh', ['-c', 'sleep 60 & echo $!; exec sleep 60']);
    onTestFinished(() => void parent.kill());
    const pid = Number(String((await once(parent.stdout, 'data'))[0]));
    const owner = `${pid}@${encodeURIComponent(hostname())}@x`;
    const site = new TestSite({ 'content/a.md': post('A'), [`output/.subsites/lock/${owner}`]: '' });
    const onWait = vi.fn(() => process.kill(pid, 'SIGKILL'));
    expect((await site.build({ onWait })).has('a.html')).toBe(true);
    expect(onWait).toHaveBeenCalledOnce();
  },
);

/** Root can read anything, so it runs the command as nobody. That needs a checkout that is open to all. */
const unprivileged = (args, cwd?) =>
  spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: 'utf8', uid: process.getuid?.() || 65534 });
const hasPermissions = process.platform !== 'win32' && unprivileged(['--version']).status === 0;

test.skipIf(!hasPermissions)('what cannot be read is named, unless it is a stranger in the output', () => {
  const site = new TestSite({ 'content/a.md': post('A'), 'content/images/a.png': 'png', 'output/lost+found/x': '' });
  execFileSync('chmod', ['-R', 'a+rwX', site.root]);
  const without = (name) => {
    fs.chmodSync(site.path(name), 0);
    const { status, stderr } = unprivileged(['build', '-q', '-d'], site.root);
    fs.chmodSync(site.path(name), 0o755);
    return [status, stderr];
  };
  for (const name of ['content/images', 'content/images/a.png', 'content/a.md'])
    expect(without(name)).toEqual([1, expect.stringContaining(`${name}  this could not be read`)]);
  expect(without('output/lost+found')).toEqual([0, '']);
});
