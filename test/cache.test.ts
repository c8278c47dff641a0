import fs from 'node:fs';
import { expect, test } from 'vitest';
import { built, post, TestSite, text } from './site.ts';

const FILES = {
  'content/a.md': post('A', { Slug: 'a', Tags: 'x' }, '## One\n\nFirst.'),
  'content/a.de.md': text({ Title: 'Ä', Slug: 'ae' }, '## Eins\n\nErstens.'),
  'content/b.md': post('B', { Slug: 'b', Date: '2025-04-01' }),
  'content/images/x.png': 'x',
};
const CACHE = 'cache/build/last';
/** Less robots.txt, which as a file of a plugin is made by every build. */
const rendered = ({ result: { files, cached } }) => files.written + files.unchanged - cached - 1;
const times = (site) => new Map(site.files().map((name) => [name, fs.statSync(site.path(`output/${name}`)).ctimeMs]));

test('a build after no change renders nothing, unless the cache is ignored', async () => {
  const site = await built(FILES);
  expect(site.result.cached).toBe(0);
  expect(rendered(await site.build())).toBe(0);
  expect((await site.build({ ignoreCache: true })).result).toMatchObject({ cached: 0, files: { written: 0 } });
});

test.each([
  ['text', post('B', { Slug: 'b', Date: '2025-04-01' }, 'Other.')],
  ['title', post('C', { Slug: 'b', Date: '2025-04-01' })],
])('an edit to a %s renders few pages, and touches only those that differ', async (_, edited) => {
  const site = await built(FILES);
  const [before, timesBefore] = [site.snapshot(), times(site)];
  await site.put({ 'content/b.md': edited }).build();
  expect(rendered(site)).toBeLessThan(site.result.cached);
  const touched = [...times(site)].filter(([name, time]) => timesBefore.get(name) !== time).map(([name]) => name);
  expect(touched).toContain('b.html');
  expect(touched).toEqual(site.files().filter((name) => site.source(`output/${name}`) !== before[name]));
});

test('an edit that keeps the size and the time of a file is seen', async () => {
  const site = new TestSite(FILES);
  for (const word of ['One.', 'Two.']) {
    site.put({ 'content/b.md': post('B', {}, word) });
    fs.utimesSync(site.path('content/b.md'), 1, 1);
    expect((await site.build()).read('b.html')).toContain(word);
  }
});

test('output that someone changed or removed is put right', async () => {
  const site = await built(FILES);
  const before = site.snapshot();
  site.put({ 'output/a.html': before['a.html'].replace('First', 'Worst'), 'output/images/x.png': null });
  expect((await site.build()).snapshot()).toEqual(before);
});

test('so is output that was given back its size and time', async () => {
  const site = await built(FILES);
  const [file, before] = [site.path('output/a.html'), site.source('output/a.html')];
  const { mtimeMs } = fs.statSync(file);
  await new Promise((resolve) => setTimeout(resolve, 50));
  fs.writeFileSync(file, before.replace('First', 'Worst'));
  fs.utimesSync(file, 1, (Math.round(mtimeMs * 1000) + 0.3) / 1e6);
  expect((await site.build()).source('output/a.html')).toBe(before);
});

test.each([
  ['cut short', (bytes) => bytes.slice(0, -20)],
  ['altered', (bytes) => bytes.replace('"article"', '"artikel"')],
  ['of another version', (bytes) => bytes.replace(/^\w/, '-')],
  ['empty', () => ''],
])('a cache that is %s is dropped in silence', async (_, damage) => {
  const site = await built(FILES);
  const before = site.snapshot();
  await site.put({ [CACHE]: Buffer.from(damage(fs.readFileSync(site.path(CACHE), 'latin1')), 'latin1') }).build();
  expect([site.result.cached, site.warnings, site.snapshot()]).toEqual([0, [], before]);
  expect(rendered(await site.build())).toBe(0);
});

test('a cache that cannot be written is no error', async () => {
  const site = await built({ ...FILES, cache: 'a file' });
  expect([site.warnings, site.source('cache')]).toEqual([[], 'a file']);
});

test('pages that are not rendered again still report their broken links', async () => {
  const site = await built({ ...FILES, 'content/c.md': post('C', {}, '[x](/gone.html)') });
  const { warnings } = site;
  expect(warnings).toEqual([expect.stringContaining('content/c.md:4  link to /gone.html')]);
  expect([(await site.build()).warnings, rendered(site)]).toEqual([warnings, 0]);
  expect(await site.errors({ strict: true })).toEqual(warnings);
});

test('settings with code render every page, since the code may read anything', async () => {
  let answer = 'one';
  const site = await built(
    { ...FILES, 'theme/templates/article.html': '{{ ask() }}' },
    { JINJA_GLOBALS: { ask: () => answer } },
  );
  answer = 'two';
  expect((await site.build()).read('a.html')).toBe('two');
});

test('so does a template that changes a list which other pages show', async () => {
  const article = '{{ SEEN.append(article.slug) or "" }}{{ SEEN|join }} {{ article.content }}';
  const site = new TestSite({ ...FILES, 'theme/templates/article.html': article });
  await site.build({ overrides: { SEEN: [] } });
  await site.put({ 'content/b.md': FILES['content/b.md'] + 'More.' }).build({ overrides: { SEEN: [] } });
  expect(site.read('b.html')).toMatch(/^ab /);
});

test('a site that is large enough for threads comes out as its parts would', async () => {
  const body = (n) => `# Title ${n}\n\n## Héading\n\n[next](p${(n + 1) % 700}.md)\n\n\`\`\`js\nlet a = ${n};\n\`\`\``;
  const numbers = Array.from({ length: 700 }, (_, n) => n);
  const files = Object.fromEntries(
    numbers.map((n) => [`content/p${n}.md`, text({ Date: `${1300 + n}-01-02 10:00`, Summary: `*${n}*` }, body(n))]),
  );
  const site = await built(files, { I18N_SUBSITES: {}, TIMEZONE: 'Asia/Tokyo' });
  for (const n of numbers) {
    const page = site.read(`title-${n}.html`);
    expect(page).toContain(`<a href="https://example.com/title-${(n + 1) % 700}.html">next</a>`);
    expect(page).toMatch(new RegExp(`id="héading"[^]*<span class="m\\w*">${n}</span>`));
  }
  expect(await site.put({ 'content/p699.md': 'Date: someday\n\n# A' }).errors({ ignoreCache: true })).toEqual([
    expect.stringMatching(/^content\/p699.md:1 {2}date "someday"/),
  ]);
  const before = site.snapshot();
  site.put({ 'content/p699.md': files['content/p699.md'].replace('Date', `Slug: ${'z'.repeat(300)}\nDate`) });
  expect(await site.errors()).toEqual([expect.stringContaining('the output could not be written')]);
  expect(site.snapshot()).toEqual(before);
});

test.each([
  ['content/_part.html', '!content/_part.html'],
  ['content/c.md', '!content/c.md'],
  ['theme/templates/node_modules/icon.svg', 'node_modules/icon.svg'],
])('a template that includes %s shows its edits', async (file, name) => {
  const site = new TestSite({ 'theme/templates/tags.html': `{% include "${name}" %}` }, { IGNORE_FILES: ['_*'] });
  for (const word of ['Old', 'New'])
    expect((await site.put({ [file]: post('C', {}, word) }).build()).read('tags.html')).toContain(word);
});
