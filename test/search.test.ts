import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { built, post, TestSite, text } from './site.ts';
import { findTool, testWith } from './tools.ts';

vi.setConfig({ testTimeout: 60_000 });

const FILES = {
  'content/a.md': post('Garden', {}, 'Old houses.[^1]\n\n[^1]: A note.'),
  'content/a.de.md': post('Garten', {}, 'Alte Häuser.'),
  'content/pages/b.md': text({ Title: 'About' }),
};
const ON = { SEARCH: true, THEME: 'default' };

const bytesOf = (site) =>
  Object.fromEntries(site.files(/pagefind/).map((name) => [name, fs.readFileSync(site.path(`output/${name}`), 'hex')]));

/** The pages in the index of the subsite at `folder`. */
const indexed = (site, folder = '') =>
  site
    .files(new RegExp(`^${folder}pagefind/fragment/`))
    .map((name) =>
      JSON.parse(gunzipSync(fs.readFileSync(site.path(`output/${name}`))).subarray('pagefind_dcd'.length)),
    );
const urls = (site, folder) =>
  indexed(site, folder)
    .map(({ url }) => url)
    .sort();

/** A stand-in in the site's folder, which is found before the real one. */
const standIn = (code, version = '1.0.0') => ({
  'node_modules/pagefind/package.json': JSON.stringify({ name: 'pagefind', version, type: 'module', main: 'index.js' }),
  'node_modules/pagefind/index.js': `${code}\nexport const close = async () => null;`,
});

test('a site without SEARCH has no box and no files for it', async () => {
  const [off, on] = [await built(FILES, { THEME: 'default' }), await built(FILES, ON)];
  expect(off.read('index.html')).not.toMatch(/search|<script/i);
  expect(off.files()).toEqual(on.files().filter((name) => !name.includes('pagefind/')));
  expect(off.files(/\.js$/)).toEqual([]);
});

test('only the files that the box needs are written, with the stemmer of the tag', async () => {
  const site = await built(FILES, { ...ON, I18N_SUBSITES: { de: { LOCALE: 'de_AT.UTF-8' } } });
  expect(site.files(/^de\/pagefind/).map((name) => name.slice('de/pagefind/'.length).replace(/de_\w+/, 'de'))).toEqual([
    'box.js',
    'fragment/de.pf_fragment',
    'index/de.pf_index',
    'pagefind-entry.json',
    'pagefind.de.pf_meta',
    'pagefind.js',
    'wasm.de.pagefind',
  ]);
  const czech = await built({ 'content/a.cz.md': post('A') }, { ...ON, I18N_SUBSITES: { cz: { LOCALE: 'cs_CZ' } } });
  expect(Object.keys(JSON.parse(czech.read('cz/pagefind/pagefind-entry.json')).languages)).toEqual(['cs']);
});

test('an index holds the published entries of its own language, and only their own words', async () => {
  const site = await built(
    {
      ...FILES,
      'content/hidden.md': post('Hidden', { Status: 'hidden' }),
      'content/draft.md': post('Draft', { Status: 'draft' }),
      'content/out.md': post('Out', { Search: 'False' }),
      'content/out.de.md': post('Doch', { Search: 'true' }),
      'content/foreign.md': post('Foreign', { Lang: 'it' }),
      'content/pages/unwritten.md': text({ Title: 'Unwritten', Save_as: '' }),
    },
    { ...ON, I18N_UNTRANSLATED_ARTICLES: 'keep', I18N_UNTRANSLATED_PAGES: 'keep' },
  );
  expect(urls(site)).toEqual(['./garden.html', './pages/about.html']);
  expect(urls(site, 'de/')).toEqual(['./doch.html', './garten.html']);
  expect(indexed(site).find(({ meta }) => meta.title === 'Garden').content).toBe('Garden. Old houses. A note.');
});

test('a language with nothing of its own, or with SEARCH off, has no index and no box', async () => {
  const site = await built(FILES, { ...ON, I18N_SUBSITES: { de: { SEARCH: false }, fr: {} } });
  expect(site.files(/^(?:de|fr)\/pagefind/)).toEqual([]);
  expect(['', 'de/', 'fr/'].map((at) => site.read(`${at}index.html`).includes('search-box'))).toEqual([
    true,
    false,
    false,
  ]);
});

test('the box comes and goes with the first and the last text of a language', async () => {
  const site = await built(FILES, ON);
  await site.put({ 'content/a.fr.md': post('Jardin') }).build();
  expect(site.read('fr/archives.html')).toContain('placeholder="Rechercher"');
  await site.put({ 'content/a.fr.md': post('Jardin', { Search: 'no' }) }).build();
  expect(site.read('fr/archives.html')).not.toContain('search-box');
  expect(site.files(/^fr\/pagefind/)).toEqual([]);
});

test('named subsites and a copy at the root have indexes of their own; a root that redirects has none', async () => {
  const files = { ...FILES, 'docs/guide.md': post('Guide'), 'docs/guide.de.md': post('Anleitung') };
  const settings = { ...ON, I18N_SUBSITES: { en: {}, de: {} }, SUBSITES: { docs: { PATH: 'docs' } } };
  const site = await built(files, settings);
  const folders = site.files(/box\.js$/).map((name) => name.replace('pagefind/box.js', ''));
  expect(folders).not.toContain('');
  expect(folders.map((folder) => urls(site, folder).join()).sort()).toEqual([
    './anleitung.html',
    './garden.html,./pages/about.html',
    './garten.html',
    './guide.html',
  ]);
  const copy = await built(FILES, { ...ON, I18N_SUBSITES: { en: {}, de: {} }, I18N_ROOT: 'copy' });
  expect(urls(copy)).toEqual(['./garden.html', './pages/about.html']);
});

test('builds at once, builds of one language and builds from the cache give the same bytes', async () => {
  const [first, second] = await Promise.all([built(FILES, ON), built(FILES, ON)]);
  const expected = bytesOf(first);
  expect(bytesOf(second)).toEqual(expected);
  const parts = new TestSite(FILES, ON);
  for (const lang of ['de', 'en']) await parts.build({ languages: [lang] });
  expect(bytesOf(parts)).toEqual(expected);
  expect((await first.build()).result.files.written).toBe(0);
});

testWith('ps', findTool(['ps'], []))('no Pagefind process outlives the build', async () => {
  await built(FILES, ON);
  const children = () =>
    spawnSync('ps', ['-A', '-o', 'ppid=,comm='], { encoding: 'utf8' })
      .stdout.split('\n')
      .filter((line) => parseInt(line) === process.pid)
      .join();
  await expect.poll(children, { timeout: 10_000 }).not.toContain('pagefind');
});

test('Pagefind is started only for a language whose text has changed, or when it is upgraded', async () => {
  const logging = `import { appendFileSync } from 'node:fs';
    export async function createIndex({ forceLanguage }) {
      appendFileSync(new URL('../../started.txt', import.meta.url), forceLanguage + ' ');
      return { errors: [], index: { addHTMLFile: async () => ({ errors: [] }), getFiles: async () => ({ errors: [], files: [] }) } };
    }`;
  const site = new TestSite({ ...FILES, ...standIn(logging) }, ON);
  const startedAfter = async (files) => (await site.put({ 'started.txt': '', ...files }).build()).source('started.txt');
  expect(await startedAfter({})).toBe('en de ');
  expect(await startedAfter({})).toBe('');
  expect(await startedAfter({ 'content/a.de.md': post('Garten', {}, 'Neue Häuser.') })).toBe('de ');
  expect(await startedAfter(standIn(logging, '1.0.1'))).toBe('en de ');
});

test('a failure of Pagefind fails the build', async () => {
  const site = new TestSite(
    { ...FILES, ...standIn("export const createIndex = async () => ({ errors: ['no room'] });") },
    ON,
  );
  expect((await site.errors()).join()).toContain('the plugin "search" failed: no room');
});

test('any theme gets the box with one include, in the words of the default theme or the site', async () => {
  const files = {
    ...FILES,
    'locales/de/LC_MESSAGES/messages.po': 'msgid "No results"\nmsgstr "Leider \\"nichts\\""\n',
  };
  const form = (site) => /<form[^]*<\/form>/.exec(site.read('de/index.html'))[0];
  const own = await built(
    { ...files, 'theme/templates/index.html': '{% include "search_box.html" %}' },
    { SEARCH: true },
  );
  expect(form(own)).toContain('data-script="/de/pagefind/box.js"');
  expect(form(own)).toMatch(/data-found="Treffer: \{count\}" data-none="Leider &(?:quot|#34);nichts&/);
  expect(form(own)).toBe(form(await built(files, ON)));
});
