import fs from 'node:fs';
import path from 'node:path';
import { acceptTranslations, checkSite, exportTranslations, importTranslations, updateCatalogs } from 'subsites';
import { expect, test } from 'vitest';
import { built, errorsOf, post, TestSite } from '../site.ts';
import { article, translatedSite } from '../translate/translated-site.ts';
import { tree } from './harness.ts';

const PRIVATE = article('Private words.', 'lang: de\n');
const po = (lang, source) =>
  `msgid ""\nmsgstr "X-Subsite: ${lang}\\n"\n\n#: ${source}:1\nmsgctxt "${source}"\nmsgid "Tea"\nmsgstr "Tee"\n`;

test.each([
  ['climbs out', (site, outside) => path.relative(site.path('content'), outside.path('x.md'))],
  ['climbs out with backslashes', (_, outside) => `..\\..\\${path.basename(outside.root)}\\new.md`],
  ['is absolute', (_, outside) => outside.path('x.md')],
  ['goes through a link', () => 'link/new.md'],
])('a translation_de that %s stays in the content folder', async (_, name) => {
  const [site, outside] = [await translatedSite({}), new TestSite({ 'x.md': PRIVATE })];
  fs.symlinkSync(outside.path('content'), site.path('content/link'), 'junction');
  // It may be read. Writing is stricter.
  site.settings.ALLOWED_PATHS = [outside.path('content')];
  site.put({
    'content/a.md': article('Sip.', `translation_de: '${name(site, outside)}'\n`),
    'de.po': po('de', 'a.md'),
  });
  const before = tree(outside);
  const { errors, files } = await site.translate();
  await acceptTranslations(site.options());
  await exportTranslations(site.options());
  await importTranslations({ ...site.options(), file: site.path('de.po') });
  // A leading slash means the content folder, as it does in a link.
  if (name(site, outside).startsWith('/')) expect(files[0].target).toBe(site.path(`content${outside.path('x.md')}`));
  else expect(errors).toEqual([expect.stringContaining('outside the content folder')]);
  expect(tree(outside)).toEqual(before);
  expect(JSON.stringify([tree(site), site.server.requests])).not.toMatch(/private words/i);
});

test.each([
  'content/a.de.md',
  'locales/de/content/a.md.json',
  'locales/de/content.po',
  'locales/de/LC_MESSAGES/messages.mo',
  'locales/messages.pot',
])('%s is not written through a link that leads out of the site', async (name) => {
  const site = await translatedSite({ 'content/a.md': article('Sip.'), 'theme/templates/page.html': '{{ _("Cup") }}' });
  const runAll = async () => {
    const problems = [];
    for (const job of [site.translate, exportTranslations, updateCatalogs])
      problems.push(
        ...(await job(site.options()).then(
          ({ errors = [] }) => errors,
          ({ problems }) => problems,
        )),
      );
    return JSON.stringify(problems);
  };
  expect(await runAll()).toBe('[]');
  const outside = new TestSite({ kept: fs.readFileSync(site.path(name)) });
  fs.symlinkSync(outside.path('kept'), site.put({ [name]: null }).path(name));
  site.edit('content/a.md', 'Sip', 'Drink').edit('theme/templates/page.html', 'Cup', 'Mug');
  const before = tree(outside);
  expect(await runAll()).toContain('outside');
  expect(tree(outside)).toEqual(before);
});

test('the paths in an imported file are only looked up among the sources', async () => {
  const [site, outside] = [
    await translatedSite({ 'content/a.md': article('Sip.') }),
    new TestSite({ 'x.md': PRIVATE }),
  ];
  const before = tree(outside);
  const load = (text) => importTranslations({ ...site.put({ 'de.po': text }).options(), file: site.path('de.po') });
  for (const source of [path.relative(site.path('content'), outside.path('x.md')), outside.path('x.md')]) {
    expect(await load(po('de', source.replaceAll('\\', '/')))).toMatchObject({
      files: [],
      warnings: [{ message: expect.stringContaining('not applied') }],
    });
  }
  await expect(load(po('../../de', 'a.md'))).rejects.toThrow('../../de');
  expect(tree(outside)).toEqual(before);
  expect(Object.keys(tree(site)).sort()).toEqual(['content', 'content/a.md', 'de.po']);
});

const SOURCES = {
  'content/a.md': post('A'),
  'content/pages/about.md': post('About'),
  'content/de/b.md': post('B'),
  'content/photos/a.png': 'png',
  'theme/templates/page.html': 'Page',
  'locales/de/content/a.md.json': '{}',
  'assets/a.scss': '',
  'extra/CNAME': 'example.com',
  'notes/idea.md': 'Mine',
  '.git/HEAD': 'ref',
};

test.each(Object.keys(SOURCES).slice(1).map(path.dirname))('%s cannot be the output folder', async (folder) => {
  const settings = { DELETE_OUTPUT_DIRECTORY: true, STATIC_PATHS: ['../extra'] };
  const site = new TestSite(SOURCES, settings);
  const before = tree(site);
  for (const overrides of [{ OUTPUT_PATH: folder }, { I18N_SUBSITES: { de: { OUTPUT_PATH: folder } } }])
    expect(await site.errors({ overrides })).toEqual([
      expect.stringContaining('Set OUTPUT_PATH to a folder of its own'),
    ]);
  expect(tree(site)).toEqual(before);
});

test('an output folder among the sources is fine if it is new, or holds a site', async () => {
  const site = new TestSite(
    { 'content/a.md': post('A') },
    { OUTPUT_PATH: 'content/out', DELETE_OUTPUT_DIRECTORY: true },
  );
  expect((await (await site.build()).build()).result.files).toMatchObject({ written: 0, removed: 0 });
  const old = await built({ 'a.md': post('A'), 'output/index.html': 'Old', 'output/a.md': 'Old' }, { PATH: '.' });
  expect(old.has('a.html')).toBe(true);
});

test('only the texts that a first build would delete stop it', async () => {
  const files = { 'www/CHANGELOG.md': 'x', 'www/kept.md': 'x', 'www/de/notes.md': 'x', 'assets/blog/index.html': 'x' };
  const site = new TestSite(files, { OUTPUT_PATH: 'www', OUTPUT_RETENTION: ['kept.md'] });
  const I18N_SUBSITES = { de: { DELETE_OUTPUT_DIRECTORY: true } };
  expect(await site.errors({ overrides: { I18N_SUBSITES } })).toEqual([expect.stringContaining('notes.md')]);
  await site.put({ 'www/de/notes.md': null }).build({ overrides: { DELETE_OUTPUT_DIRECTORY: true } });
  expect(site.source('www/kept.md')).toBe('x');
  await site.build({ overrides: { OUTPUT_PATH: 'assets/blog' } });
  expect(site.source('assets/blog/index.html')).toContain('<html');
});

test('a cache folder cannot hide content, and overwrites no .gitignore', async () => {
  const site = new TestSite({ 'content/a.md': post('A'), 'content/news/b.md': post('B'), 'build/.gitignore': 'mine' });
  expect((await site.errors({ overrides: { CACHE_PATH: 'content/news' } }))[0]).toContain('the cache folder');
  await site.build({ overrides: { CACHE_PATH: '.' } });
  expect(site.source('build/.gitignore')).toBe('mine');
});

test.each([
  ['content/blog', 'output/blog', {}, 'is in the output folder'],
  ['output/.subsites', 'kept', {}, 'not a plain folder'],
  ['twin', 'output', { I18N_SUBSITES: { de: { OUTPUT_PATH: 'twin/de' } } }, 'through a link'],
])('a link from %s to %s is refused', async (link, target, settings, cause) => {
  const site = new TestSite({ 'output/index.html': '', [`${target}/staging/a.md`]: post('A') }, settings);
  fs.symlinkSync(site.path(target), site.path(link), 'junction');
  expect((await site.errors({ overrides: { DELETE_OUTPUT_DIRECTORY: true } }))[0]).toContain(cause);
  expect(site.source(`${target}/staging/a.md`)).toBe(post('A'));
});

test.each([
  ['extra/a.txt', { STATIC_PATHS: ['../extra'], EXTRA_PATH_METADATA: { '../extra/a.txt': { path: 'a.txt' } } }],
  ['theme/static/.well-known/a.txt', { IGNORE_FILES: ['*~'] }],
])('a link at %s publishes nothing from outside', async (link, settings) => {
  const [site, outside] = [new TestSite({ [link]: '' }, settings), new TestSite({ 'a.txt': 'private' })];
  fs.symlinkSync(outside.path('a.txt'), site.put({ [link]: null }).path(link));
  expect(await site.errors()).toEqual([expect.stringContaining("outside the site's own folders")]);
});

test('a style sheet cannot publish a hidden file', async () => {
  const files = { '.env': 'KEY=1', 'assets/a.css': 'a { background: url(../.env) }' };
  expect(await errorsOf(files, { ASSETS: ['a.css'] })).toEqual([expect.stringMatching(/^assets.a.css .*outside/)]);
});

test('each subsite decides what is deleted from its folder, and every repository stays', async () => {
  const kept = ['output/de/.git/HEAD', 'output/de/CNAME', 'output/fr/upload.jpg', 'www/es.txt'];
  const site = await built(
    Object.fromEntries([...kept, 'output/a.txt', 'output/de/a.txt'].map((name) => [name, 'x'])),
    {
      DELETE_OUTPUT_DIRECTORY: true,
      I18N_SUBSITES: {
        de: { OUTPUT_RETENTION: ['CNAME'] },
        fr: { DELETE_OUTPUT_DIRECTORY: false },
        es: { OUTPUT_PATH: 'www', DELETE_OUTPUT_DIRECTORY: false },
      },
    },
  );
  expect(kept.map(site.source)).toEqual(['x', 'x', 'x', 'x']);
  expect([site.has('a.txt'), site.has('de/a.txt'), site.warnings]).toEqual([false, false, []]);
  site.put({ 'content/a.md': post('A', { Save_as: '.git/config' }) });
  expect((await site.errors())[0]).toContain('not a file in the output folder');
});

test('names that other systems cannot keep apart, or hold, are reported', async () => {
  const files = { 'content/a.md': post('A', { Save_as: 'X' }), 'content/b.md': post('B', { Save_as: 'x/aux.html' }) };
  const site = await built(files, { I18N_SUBSITES: {} });
  expect(site.warnings).toEqual([expect.stringContaining('differ only in case')]);
  const { warnings } = await checkSite({ cwd: site.root, settings: site.settings });
  expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/aux.html cannot be .* Windows/));
});

test('a report replaces an earlier one, and nothing else', () => {
  const site = new TestSite({ 'content/a.md': post('A') });
  expect([1, 2].map(() => site.run(['status', '--html', 'status.html']).status)).toEqual([0, 0]);
  expect(site.run(['status', '--html', 'content/a.md']).stderr).toContain('not an earlier report');
  expect(site.source('content/a.md')).toBe(post('A'));
});

test('two sources cannot name one translation', async () => {
  const header = 'translation_de: same.md\n';
  const site = await translatedSite({
    'content/a.md': article('Sip.', `slug: a\n${header}`),
    'content/b.md': article('Pour.', `slug: b\n${header}`),
  });
  expect(await site.translate()).toMatchObject({ errors: [expect.stringMatching(/b.md .* is for that of .*a.md/)] });
  expect(site.body('content/same.md')).toBe('SIP.');
});
