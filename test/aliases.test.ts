import { spawnSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { served } from './serve-site.ts';
import { built, errorsOf, post, text } from './site.ts';
import { findTool, testWith } from './tools.ts';
import { article, translatedSite } from './translate/translated-site.ts';

vi.setConfig({ testTimeout: 60_000 });
const browserCommand = findTool(['chromium', 'chromium-browser', 'google-chrome']);

test('an alias redirects in the subsite of the file that names it, and nowhere else', async () => {
  const site = await built(
    {
      'content/a.md': post('New & <b>', { Slug: 'new', Aliases: '/old.html, old/, old, 2020/old.php' }),
      'content/a.de.md': '---\ntitle: Neu\naliases: [old-de.html]\n---\n',
      'content/a.fr.md': text({ Title: 'Neuf' }),
      'content/b.md': post('B', { Aliases: 'old-b.html' }),
      'content/c.md': post('C', { Aliases: 'old-c.html', Status: 'draft' }),
    },
    { I18N_UNTRANSLATED_ARTICLES: 'keep' },
  );
  expect(site.files(/old/)).toEqual([
    '2020/old.php/index.html',
    'de/old-de.html',
    'old-b.html',
    'old.html',
    'old/index.html',
  ]);
  expect(site.canonical('de/old-de.html')).toBe('/de/neu.html');
  expect(site.read('old.html')).toContain('content="0; url=https://example.com/new.html"');
  expect(site.read('old.html')).toContain('<a href="https://example.com/new.html">New &amp; &lt;b&gt;</a>');
  expect(site.read('sitemap.xml')).not.toContain('old');
});

test('with RELATIVE_URLS only the canonical link is complete', async () => {
  const site = await built({ 'content/a.de.md': post('Neu', { Aliases: 'x/y/' }) }, { RELATIVE_URLS: true });
  expect(site.read('de/x/y/index.html')).toMatch(/url=..\/..\/neu.html"[^]*<a href="..\/..\/neu.html"/);
  expect(site.canonical('de/x/y/index.html')).toBe('/de/neu.html');
});

test('ALIAS_REDIRECTS: false leaves the metadata to the theme', async () => {
  const site = await built({ 'content/a.md': post('A', { Aliases: '../old' }) }, { ALIAS_REDIRECTS: false });
  expect(site.files(/old/)).toEqual([]);
});

test.each([
  ['../x.html', 'the alias "../x.html" has ".."'],
  ['x/%2e%2e/y', 'has ".."'],
  ['https://example.com/x', 'is a URL'],
  ['x.html?p=1', 'has a query'],
  ['a.html', 'is where this page itself is'],
  ['b.html', 'this and content/b.md would both be written to output/b.html'],
  ['/', 'the index listing'],
  ['de/index.html', 'would both be written to output/de/index.html'],
])('the alias %s is an error at its line', async (alias, message) => {
  const errors = await errorsOf({ 'content/a.md': post('A', { Aliases: alias }), 'content/b.md': post('B') });
  expect(errors).toEqual([expect.stringMatching(/^content\/a.md:3 /)]);
  expect(errors[0]).toContain(message);
});

test('an edit to a text with aliases does not render the whole site', async () => {
  const site = await built({ 'content/a.md': post('A', { Aliases: 'old.html' }) });
  await site.put({ 'content/a.md': post('A', { Aliases: 'old.html' }, 'Another text.') }).build();
  expect(site.result.cached).toBeGreaterThan(0);
});

test('a machine translation does not take over the aliases', async () => {
  const site = await translatedSite({ 'content/a.md': article('Text.', 'aliases: [old.html]\n') });
  await site.translate();
  expect(site.source('content/a.de.md')).not.toContain('aliases');
  expect((await site.build()).files(/old/)).toEqual(['old.html']);
});

testWith('Chromium', browserCommand)('a browser keeps the fragment, and gets there without scripts too', async () => {
  const { server } = await served({ 'content/a.de.md': post('Neu', { Aliases: 'alt/' }) });
  const executablePath = spawnSync('which', [browserCommand], { encoding: 'utf8' }).stdout.trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  for (const javaScriptEnabled of [true, false]) {
    const page = await browser.newPage({ javaScriptEnabled });
    await page.goto(`${server.url}de/alt/#teil`, { waitUntil: 'commit' });
    await page.waitForURL(/neu\.html/);
    expect(page.url()).toBe(`${server.url}de/neu.html${javaScriptEnabled ? '#teil' : ''}`);
  }
});
