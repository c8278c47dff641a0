import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { built, COMMAND, errorsOf, post, TestSite, text } from './site.ts';

test('two sources for one path are one error that names both', async () => {
  expect(await errorsOf({ 'content/one.md': post('Same'), 'content/two.md': post('Same') })).toEqual([
    expect.stringMatching(/^content\/two.md {2}this and content\/one.md would both be written to output\/same.html\n/),
  ]);
});

test('a chosen path wins over a listing, but a slug does not', async () => {
  const site = await built({ 'content/pages/t.md': text({ Title: 'T', Save_as: 'tags.html' }, 'Mine') });
  expect(site.read('tags.html')).toContain('Mine');
  expect(await errorsOf({ 'content/t.md': post('Tags') })).toEqual([
    expect.stringContaining('content/t.md  this and the tags listing (TAGS_SAVE_AS)'),
  ]);
});

test('a path cannot be a file and a folder, or leave the output', async () => {
  const errors = await errorsOf({
    'content/a.md': post('A', { Save_as: 'x' }),
    'content/b.md': post('B', { Save_as: 'x/b.html' }),
    'content/c.md': post('C', { Save_as: 'a/../../c.html' }),
  });
  expect(errors).toEqual([
    expect.stringMatching(/^content\/c.md:3 .*not a file in the output folder/),
    expect.stringContaining('both a file and a folder'),
  ]);
});

test('an output folder that holds the sources is refused', async () => {
  expect(await errorsOf({}, { OUTPUT_PATH: '.' })).toEqual([expect.stringContaining("holds the site's own content")]);
});

test("stale files go, others' files stay, and unchanged ones are not touched", async () => {
  const site = await built({
    'content/a.md': post('First', { Tags: 'old' }),
    'content/images/x.png': 'x',
    'output/CNAME': 'x',
  });
  for (const name of site.files()) fs.utimesSync(site.path(`output/${name}`), 1, 1);
  site.settings.I18N_SUBSITES = { de: {} };
  await site.put({ 'content/a.md': post('Second') }).build();
  expect(['first.html', 'tag', 'fr', 'second.html', 'CNAME'].map(site.has)).toEqual([false, false, false, true, true]);
  expect(fs.statSync(site.path('output/images/x.png')).mtimeMs).toBe(1000);
  expect((await site.build()).result.files).toMatchObject({ written: 0, removed: 0 });
  expect((await site.put({ 'content/images/x.png': 'y' }).build()).read('images/x.png')).toBe('y');
});

test('a file can become a folder and back', async () => {
  const site = new TestSite();
  for (const path of ['a', 'a/index.html', 'a']) {
    await site.put({ 'content/a.md': post('A', { Save_as: path }) }).build();
    expect(site.files(/^a(\/|$)/)).toEqual([path]);
  }
});

test('the list of written files does not give drafts away', async () => {
  const site = await built({ 'content/a.md': post('Merger', { Status: 'draft' }) });
  const lists = site.files(/^\.subsites/);
  expect(lists).toHaveLength(3);
  for (const name of lists) expect(site.read(name)).not.toContain('merger');
});

test('DELETE_OUTPUT_DIRECTORY spares what is retained, and waits for success', async () => {
  const site = new TestSite(
    { 'output/old/x.txt': 'x', 'output/keep/y.txt': 'y', 'content/a.md': post('A', { Date: 'someday' }) },
    { DELETE_OUTPUT_DIRECTORY: true, OUTPUT_RETENTION: ['keep'] },
  );
  await site.errors();
  expect(site.files()).toEqual(['keep/y.txt', 'old/x.txt']);
  await site.put({ 'content/a.md': post('A') }).build();
  expect(site.files(/txt/)).toEqual(['keep/y.txt', 'robots.txt']);
});

test.each([
  ['a template', { 'theme/templates/archives.html': '{{ 1 // 0 }}' }],
  ['the file system', { 'content/z.md': post('Z', { Slug: 'z'.repeat(300) }) }],
])('a build that fails in %s leaves the pages as they were', async (_, fault) => {
  const site = await built({ 'content/a.md': post('A'), 'theme/templates/unused.html': '' });
  const pages = () => Object.entries(site.snapshot()).filter(([name]) => !name.startsWith('.subsites'));
  const before = pages();
  expect(await site.put({ 'content/a.md': post('B'), ...fault }).errors()).toHaveLength(1);
  expect(pages()).toEqual(before);
});

test('the bytes do not depend on the locale or time zone of the machine', () => {
  const site = new TestSite(
    { 'content/a.md': post('Ä', { Tags: 'ö, z, i, I', Date: '2025-03-30 02:30' }), 'content/a.zzz.md': '# B' },
    { THEME: 'default', TIMEZONE: 'Europe/Berlin', I18N_SUBSITES: { zzz: {}, de: {} } },
  );
  site.run(['build', '-o', 'one'], { TZ: 'UTC', LC_ALL: 'C' });
  site.run(['build', '-o', 'two'], { TZ: 'Pacific/Auckland', LC_ALL: 'sv_SE.UTF-8' });
  expect(site.files(/^zzz\/b/, 'one')).toHaveLength(1);
  expect(site.snapshot('two')).toEqual(site.snapshot('one'));
});

test('two builds can run in one process', async () => {
  const sites = await Promise.all(
    ['One', 'Two'].map((name) => built({ 'theme/templates/index.html': `${name} {{ SITENAME }}` }, { SITENAME: name })),
  );
  expect(sites.map((site) => site.read('de/index.html'))).toEqual(['One One', 'Two Two']);
});

test.each([[{ de: {}, fr: {} }], [{ en: {}, de: {}, fr: {} }]])(
  'builds of single languages add up to a full one: %j',
  async (I18N_SUBSITES) => {
    const files = { 'content/a.md': post('A', {}, '![](x.png)'), 'content/a.de.md': '# B', 'content/x.png': 'x' };
    const [whole, parts] = [
      await built(files, { I18N_SUBSITES }),
      new TestSite(files, { I18N_SUBSITES, DELETE_OUTPUT_DIRECTORY: true }),
    ];
    await parts.build({ languages: ['de'] });
    expect(parts.files(/^(?!de\/|\.subsites)/)).toEqual([]);
    await parts.build({ languages: ['en', 'fr'] });
    expect(parts.snapshot()).toEqual(whole.snapshot());
    await parts.put({ 'content/a.de.md': '# C', 'content/a.md': post('Z') }).build({ languages: ['de'] });
    expect(parts.files(/(^|\/)[abcz]\.html/).map((name) => name.replace('en/', ''))).toEqual(
      expect.arrayContaining(['a.html', 'de/c.html']),
    );
    expect(parts.has('de/b.html')).toBe(false);
  },
);

test('a build of one language leaves the files that have passed to another', async () => {
  const site = await built(
    { 'content/a.en.md': post('A'), 'content/a.de.md': post('A') },
    { I18N_SUBSITES: { de: {} } },
  );
  Object.assign(site.settings, { DEFAULT_LANG: 'de', I18N_SUBSITES: { en: {} } });
  for (const lang of ['de', 'en']) await site.build({ languages: [lang] });
  const parts = site.snapshot();
  expect((await site.build()).snapshot()).toEqual(parts);
});

test('builds into one folder at the same time take turns', async () => {
  const files = Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`content/${n}.md`, post(`P${n}`)]));
  const [whole, site] = [await built(files), new TestSite(files)];
  site.put({ 'sites.config.ts': `export default ${JSON.stringify(site.settings)};` });
  const run = (lang) => promisify(execFile)(process.execPath, [COMMAND, '--lang', lang], { cwd: site.root });
  await Promise.all(['en', 'de', 'fr', 'de'].map(run));
  expect(site.snapshot()).toEqual(whole.snapshot());
});

test("a list that one language's templates change is not changed for the next", async () => {
  const site = await built({ 'theme/templates/tags.html': '{% do OWN.append(1) %}{{ OWN|length }}' }, { OWN: [] });
  expect(['tags.html', 'de/tags.html'].map(site.read)).toEqual(['1', '1']);
});

test('a build of one language tells of shared files that an earlier full build lacks', async () => {
  const site = await built({ 'content/a.md': post('A') });
  await site.put({ 'content/images/new.png': 'x' }).build({ languages: ['de'] });
  expect(site.warnings).toEqual([expect.stringContaining('the shared file output/images/new.png is not written yet')]);
});
