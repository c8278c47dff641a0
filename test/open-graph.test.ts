import { decodeHTML } from 'entities';
import { expect, test } from 'vitest';
import { built, post, text } from './site.ts';

const THEME = 'default';
const FILES = {
  'content/a.md': post(
    'Tom & "Jerry" <3',
    { Slug: 'a', Modified: '2025-04-02', Image: 'images/a.png', Image_alt: 'A cat' },
    'A *chase*.',
  ),
  'content/a.de.md': post('Jagd', { Description: 'Katze "und" Maus' }),
  'content/images/a.png': 'png',
  'content/b.md': post('B', { Tags: 'cats' }),
  'content/pages/about.md': text({ Title: 'About' }),
};

/** A property that is there more than once has its values joined. */
function tagsOf(site, page) {
  const tags = {};
  for (const [, name, value] of site.read(page).matchAll(/<meta property="([^"]*)" content="([^"]*)">/g))
    tags[name] = (name in tags ? `${tags[name]} ` : '') + decodeHTML(value);
  return tags;
}

test('an article has its own tags in each language', async () => {
  const site = await built(FILES, { THEME });
  expect(tagsOf(site, 'a.html')).toEqual({
    'og:title': 'Tom & "Jerry" <3',
    'og:type': 'article',
    'og:site_name': 'Site',
    'og:url': 'https://example.com/a.html',
    'og:description': 'A chase.',
    'og:image': 'https://example.com/images/a.png',
    'og:image:alt': 'A cat',
    'og:locale': 'en_US',
    'og:locale:alternate': 'de_DE',
    'article:published_time': '2025-03-01T00:00:00+00:00',
    'article:modified_time': '2025-04-02T00:00:00+00:00',
  });
  expect(tagsOf(site, 'de/jagd.html')).toMatchObject({
    'og:url': 'https://example.com/de/jagd.html',
    'og:description': 'Katze "und" Maus',
    'og:image': 'https://example.com/images/a.png',
    'og:locale': 'de_DE',
    'og:locale:alternate': 'en_US',
  });
  expect(site.warnings).toEqual([]);
});

test('pages and listings are websites, and the 404 page has no tags', async () => {
  const site = await built(FILES, { THEME, SITESUBTITLE: 'Notes' });
  expect(tagsOf(site, 'pages/about.html')).toMatchObject({ 'og:title': 'About', 'og:type': 'website' });
  expect(tagsOf(site, 'tag/cats.html')).toMatchObject({ 'og:title': 'cats', 'og:type': 'website' });
  expect(tagsOf(site, 'de/index.html')).toMatchObject({
    'og:title': 'Site',
    'og:description': 'Notes',
    'og:url': 'https://example.com/de/',
    'og:locale:alternate': 'en_US fr_FR',
  });
  expect(tagsOf(site, '404.html')).toEqual({});
});

test('a fallback copy is no translation, and stands for the page that it borrows', async () => {
  const site = await built(FILES, { THEME, I18N_UNTRANSLATED_ARTICLES: 'keep' });
  for (const page of ['b.html', 'de/b-en.html']) {
    expect(tagsOf(site, page)).toMatchObject({ 'og:url': 'https://example.com/b.html', 'og:locale': 'en_US' });
    expect(tagsOf(site, page)).not.toHaveProperty('og:locale:alternate');
  }
});

test('a locale has the country of its tag, or the likeliest', async () => {
  const I18N_SUBSITES = { 'pt-pt': {}, 'zh-hant': {}, 'es-419': {}, cz: { LOCALE: 'cs_CZ' }, ja: {}, eo: {} };
  const site = await built({}, { THEME, I18N_SUBSITES });
  expect(tagsOf(site, 'index.html')['og:locale:alternate']).toBe('pt_PT zh_TW es_ES cs_CZ ja_JP');
  expect(tagsOf(site, 'eo/index.html')).not.toHaveProperty('og:locale');
});

test('URLs are complete with RELATIVE_URLS and across hosts, and left out when there is no host', async () => {
  const I18N_SUBSITES = { de: { SITEURL: 'https://example.de' } };
  const site = await built(FILES, { THEME, RELATIVE_URLS: true, SITEURL: 'https://example.com/blog', I18N_SUBSITES });
  expect(tagsOf(site, 'de/jagd.html')).toMatchObject({
    'og:url': 'https://example.de/jagd.html',
    'og:image': 'https://example.com/blog/images/a.png',
  });
  const hostless = tagsOf(await built(FILES, { THEME, SITEURL: '' }), 'a.html');
  expect(Object.keys(hostless).filter((name) => /url|image/.test(name))).toEqual([]);
});

test('a root that redirects is its own URL, and a copy at the root names the prefixed page', async () => {
  const settings = { THEME, I18N_SUBSITES: { en: {}, de: {} } };
  expect(tagsOf(await built(FILES, settings), 'index.html')['og:url']).toBe('https://example.com/');
  const copy = await built(FILES, { ...settings, I18N_ROOT: 'copy' });
  expect(tagsOf(copy, 'a.html')['og:url']).toBe('https://example.com/en/a.html');
});

test.each([
  [{ Image: '{static}/images/a.png' }, 'de/c.html', 'https://example.com/images/a.de.png'],
  [{ Image: '/images/a.png', Og_image: 'https://cdn.example.org/c.png' }, 'de/c.html', 'https://cdn.example.org/c.png'],
])('the image of %j', async (metadata, page, expected) => {
  const files = { ...FILES, 'content/images/a.de.png': 'png', 'content/c.de.md': post('C', metadata) };
  expect(tagsOf(await built(files, { THEME }), page)['og:image']).toBe(expected);
});

test('a long description is cut, with or without spaces', async () => {
  const files = {
    'content/a.md': post('A', { Description: 'word '.repeat(99) }),
    'content/b.md': post('B', { Description: `A ${'語'.repeat(300)}` }),
  };
  const site = await built(files, { THEME });
  expect(tagsOf(site, 'a.html')['og:description']).toMatch(/^(?:word ){38,39}word…$/);
  expect(tagsOf(site, 'b.html')['og:description']).toBe(`A ${'語'.repeat(197)}…`);
});
