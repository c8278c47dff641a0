import fs from 'node:fs';
import { expect, test } from 'vitest';
import { served } from './serve-site.ts';
import { post } from './site.ts';

const ARTICLES = { 'content/a.md': post('A'), 'content/a.de.md': post('A', {}, 'Deutsch.') };

test('every subsite is served under its path, other hosts included, and nothing is written', async () => {
  const { site, server, origin, get, body } = await served(
    { ...ARTICLES, 'content/b.md': post('B', {}, '[German](https://example.de/a.html) `https://example.de/a.html`') },
    { SITEURL: 'https://example.com/blog', I18N_SUBSITES: { de: { SITEURL: 'https://example.de' }, fr: {} } },
  );
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/blog\/$/);
  expect((await get('/')).headers.location).toBe('/blog/');
  expect(await body('/blog/de/a.html')).toContain('Deutsch.');
  for (const path of ['/blog/', '/blog/a.html', '/blog/de/', '/blog/fr/', '/blog/sitemap.xml']) {
    expect(await body(path)).toContain(`${origin}/blog/de/`);
    expect(await body(path)).not.toMatch(/(?:"|<loc>)https:\/\/example\./);
  }
  expect(await body('/blog/b.html')).toContain(
    `<a href="${origin}/blog/de/a.html">German</a> <code>https://example.de/a.html</code>`,
  );
  expect(fs.readdirSync(site.root)).toEqual(['content']);
});

test('clean URLs, folders and names that need escaping', async () => {
  const { get } = await served({ ...ARTICLES, 'content/images/ü 100%.txt': 'x' });
  expect((await get('/de/a?x=1')).body).toContain('Deutsch.');
  expect(await get('/de?x=1')).toMatchObject({ status: 302, headers: { location: '/de/?x=1' } });
  expect((await get('/de/index.html')).status).toBe(200);
  expect((await get('/images/%C3%BC%20100%25.txt')).body).toBe('x');
});

test('static files have types and ranges', async () => {
  const { get } = await served({ 'content/images/v.mp4': '0123456789', 'content/images/empty.css': '' });
  const range = async (bytes) => {
    const { status, headers, body } = await get('/images/v.mp4', { headers: { range: `bytes=${bytes}` } });
    return `${status} ${headers['content-range']} ${body}`;
  };
  expect(await Promise.all(['2-4', '8-', '-3', '5-99', '10-'].map(range))).toEqual([
    '206 bytes 2-4/10 234',
    '206 bytes 8-9/10 89',
    '206 bytes 7-9/10 789',
    '206 bytes 5-9/10 56789',
    '416 bytes */10 ',
  ]);
  expect(await get('/images/v.mp4', { method: 'HEAD' })).toMatchObject({
    headers: { 'content-type': 'video/mp4', 'content-length': '10' },
    body: '',
  });
  expect((await get('/images/empty.css')).headers['content-type']).toBe('text/css; charset=utf-8');
});

test("a missing page gets its language's 404 page, or a plain one", async () => {
  const { get } = await served(ARTICLES, { THEME: 'default' });
  expect(await get('/de/no/such')).toMatchObject({ status: 404, body: expect.stringContaining('<html lang="de"') });
  expect(await get('/deep')).toMatchObject({ status: 404, body: expect.stringContaining('<html lang="en"') });
  const plain = await served(ARTICLES);
  expect(await plain.get('/%3Cb%3E')).toMatchObject({ status: 404, body: expect.stringContaining('/&lt;b&gt;') });
});

test('it serves only routes, and only under its own names', async () => {
  const { get } = await served({ ...ARTICLES, 'private.txt': 'private', 'content/images/.env': 'private' });
  for (const path of ['/private.txt', '/../private.txt', '/%2e%2e/private.txt', '/a.md', '/images/.env', '/%', '//de'])
    expect((await get(path)).status, path).toBe(404);
  for (const host of ['example.com', 'localhost.example.com', '127.0.0.1.example.com', 'localhost:1@example.com'])
    for (const path of ['/', '/__subsites/events']) expect((await get(path, { headers: { host } })).status).toBe(403);
  expect((await get('/', { headers: { host: 'localhost:9000' } })).body).toContain('http://localhost:9000/a.html');
  expect((await get('/', { method: 'POST' })).status).toBe(405);
});

test('a request made after a save gets the new page', async () => {
  const { site, get, body } = await served(ARTICLES);
  for (let round = 0; round < 20; round++) {
    site.put({ 'content/a.md': post('A', {}, `Round ${round}.`) });
    expect(await body('/a.html')).toContain(`Round ${round}.`);
  }
  site.put({ 'draft.tmp': post('A', {}, 'Renamed into place.') });
  fs.renameSync(site.path('draft.tmp'), site.path('content/a.md'));
  expect(await body('/a.html')).toContain('Renamed into place.');
  site.put({ 'content/a.de.md': null });
  expect((await get('/de/a.html')).status).toBe(404);
});

test('an edit to the wording alone reaches listings, feeds and translations', async () => {
  const { site, body } = await served(
    { 'content/a.md': post('A', {}, '## Old'), 'content/a.de.md': '# B\n\n## Alt' },
    { PLUGINS: ['extract_toc'] },
  );
  const paths = ['/a.html', '/', '/feeds/all.atom.xml', '/fr/drafts/a-en.html', '/de/b.html'];
  for (const word of ['old', 'new', 'newer']) {
    site.put({ 'content/a.md': post('A', {}, `## ${word}\n\n${word}`) });
    for (const path of paths) expect(await body(path), path).toMatch(new RegExp(`[">;]${word}["<&]`));
  }
  site.put({ 'content/a.md': post('A', { Tags: 'added' }, '[broken](gone.md)') });
  expect(await body('/tag/added.html')).toContain('a.html');
});

test('folders that appear or are replaced, and linked files, are followed', async () => {
  const { site, body } = await served({ 'elsewhere/l.md': post('L') });
  for (const folder of ['content/new', 'content/new/deep', 'content']) {
    for (const word of ['Made', 'Edited']) {
      site.put({ 'content/new/deep/n.md': post('N', {}, `${word} ${folder}.`) });
      expect(await body('/n.html')).toContain(`${word} ${folder}.`);
    }
    fs.rmSync(site.path(folder), { recursive: true });
  }
  fs.mkdirSync(site.path('content'));
  fs.symlinkSync(site.path('elsewhere/l.md'), site.path('content/l.md'));
  for (const word of ['One.', 'Two.', 'Three.']) {
    site.put({ 'elsewhere/l.md': post('L', {}, word) });
    expect(await body('/l.html')).toContain(word);
  }
});

test('one edit reads one file again', async () => {
  const sources = [];
  const spy = { name: 'spy', generate: (site) => void sources.push(...site.articles.map(({ source }) => source)) };
  const { site, get } = await served(
    { 'content/a.md': post('A'), 'content/b.md': post('B') },
    { PLUGINS: [spy], I18N_SUBSITES: {} },
  );
  site.put({ 'content/b.md': post('B', {}, 'New.') });
  await get('/');
  expect([...new Set(sources)].map(({ title }) => title)).toEqual(['A', 'B', 'B']);
});

test('themes, overrides and catalogs are watched, even where their folders do not exist yet', async () => {
  const { site, body } = await served(
    { 'theme/templates/index.html': 'one' },
    { THEME_TEMPLATES_OVERRIDES: ['own/templates'] },
  );
  site.put({ 'theme/templates/index.html': 'two' });
  expect(await body('/de/')).toBe('two');
  site.put({ 'own/templates/index.html': '{{ _("Cat") }}' });
  expect(await body('/de/')).toBe('Cat');
  for (const word of ['Katze', 'Kater']) {
    site.put({ 'locales/de/LC_MESSAGES/messages.po': `msgid "Cat"\nmsgstr "${word}"\n` });
    expect(await body('/de/')).toBe(word);
  }
});

test('the settings and the files that they import are watched', async () => {
  const imports = "import a from './a.ts';\nimport b from './b.mjs';\nimport c from './c.json';\n";
  const config = (start) => `${imports}export default { THEME: 'theme', SITENAME: ['${start}', a, b, c.c].join() };`;
  const { site, body } = await served({
    'theme/templates/index.html': '{{ SITENAME }}',
    'sites.config.ts': config('old'),
    'a.ts': 'export default 1',
    'b.mjs': 'export default 1',
    'c.json': '{ "c": 1 }',
  });
  expect(await body('/')).toBe('old,1,1,1');
  site.put({ 'a.ts': 'export default 2', 'b.mjs': 'export default 2', 'c.json': '{ "c": 2 }' });
  expect(await body('/')).toBe('old,2,2,2');
  site.put({ 'sites.config.ts': config('new'), 'b.mjs': 'export default 3' });
  expect(await body('/')).toBe('new,2,3,2');
}, 30_000);

test('it recovers from errors in the settings, the content and a template, from the first load on', async () => {
  const { site, get, heard } = await served({ 'sites.config.ts': 'export default {', 'content/a.md': post('A') });
  const failure = (text) => ({ status: 500, body: expect.stringContaining(text) });
  expect(await get('/')).toMatchObject(failure('the settings could not be loaded'));
  site.put({ 'sites.config.ts': "export default { THEME: 'theme' };" });
  expect(await get('/')).toMatchObject(failure('there is no theme'));
  site.put({ 'theme/templates/article.html': '{% if %}', 'content/b.md': post('B', { Date: '<b>' }) });
  expect(await get('/')).toMatchObject(failure('date &#34;&lt;b&gt;&#34;'));
  site.put({ 'content/b.md': null });
  expect(await get('/a.html')).toMatchObject(failure('article.html:1'));
  expect((await get('/')).status).toBe(200);
  site.put({ 'theme/templates/article.html': 'mended' });
  expect((await get('/a.html')).status).toBe(200);
  expect(heard.errors).toHaveLength(4);
}, 30_000);

test('a warning is reported once, not after every save', async () => {
  const { site, get, heard } = await served({ 'content/a.md': post('A', {}, '[x]({filename}gone.md)') });
  site.put({ 'content/b.md': post('B') });
  await get('/');
  expect(heard.warnings).toEqual([expect.stringContaining('gone.md')]);
});
