import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { COMMAND, TestSite } from '../site.ts';

const PRELOAD = new URL('preload.mjs', import.meta.url).href;
const SEED = Number(process.env.SEED ?? 1);

/** Runs the built command under a fault; see preload.mjs. The site's model is its loopback server. */
export async function run(site, args, fault = {}) {
  const child = spawn(process.execPath, ['--import', PRELOAD, COMMAND, ...args], {
    cwd: site.root,
    env: { ...process.env, ...site.server.env, FAULT: JSON.stringify(fault) },
  });
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (said += data));
  const [status] = await once(child, 'close');
  return { status, said };
}

export const withSettingsFile = (site) =>
  site.put({ 'sites.config.ts': `export default ${JSON.stringify(site.settings)};` });

/** Every file and folder of a site, less its cache, with each byte as one character. */
export function tree(site) {
  const names = fs.readdirSync(site.root, { recursive: true, encoding: 'utf8' });
  const read = (file) => (fs.statSync(file).isFile() ? fs.readFileSync(file, 'latin1') : null);
  return Object.fromEntries(
    names
      .map((name) => name.replaceAll(path.sep, '/'))
      .filter((name) => !/^cache(?:\/|$)/.test(name))
      .map((name) => [name, read(site.path(name))]),
  );
}

/** Runs a command with no fault. Gives the site before and after, the command's steps, and a way back to the start. */
export async function rehearse(site, args) {
  const scratch = new TestSite();
  fs.cpSync(withSettingsFile(site).root, scratch.path('start'), { recursive: true });
  const before = tree(site);
  expect(await run(site, args, { log: scratch.path('steps') })).toMatchObject({ status: 0 });
  const after = tree(site);
  expect(after).not.toEqual(before);
  const reset = () => {
    fs.rmSync(site.root, { recursive: true });
    fs.cpSync(scratch.path('start'), site.root, { recursive: true });
  };
  return { before, after, steps: scratch.source('steps').trim().split('\n'), reset };
}

/** The numbers of some steps, by `SEED`. `RUNS` sets how many, and a large one takes them all. */
export function pick(steps, count, isWanted = () => true) {
  const all = [...steps.keys()].filter((at) => isWanted(steps[at]));
  const length = Math.min(Number(process.env.RUNS ?? count), all.length);
  const subsets = fc.shuffledSubarray(all, { minLength: length, maxLength: length });
  return fc.sample(subsets, { seed: SEED, numRuns: 1, unbiased: true })[0];
}

export const needsSpace = (step) => /^(?:write|copy|mkdir)/.test(step);

/** Each file is as it was before the command, as it should be `between` two stages, or as it should be after. */
export function expectWholeFiles(site, { before, after, between = after }, step) {
  const now = tree(site);
  for (const name of Object.keys({ ...before, ...after })) {
    if (!name.includes('.subsites/') && before[name] !== null && after[name] !== null)
      expect([before[name], between[name], after[name]], `${name} at ${step}`).toContain(now[name]);
  }
}

export function expectClearFailure({ status, said }, cause) {
  expect(said).toMatch(new RegExp(`^\\S+  .*${cause}.*\\n  [A-Z]`, 'm'));
  expect(said).not.toMatch(/^\s+at |subsites failed/m);
  expect(status).toBe(1);
}
