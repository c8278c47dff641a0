import { expect, test } from 'vitest';
import { post } from '../site.ts';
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
