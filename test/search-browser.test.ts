import { afterAll, beforeAll, expect, vi } from 'vitest';
import { served } from './serve-site.ts';
import { inBrowser, serveSites, source, violationsOn } from './theme-site.ts';

vi.setConfig({ testTimeout: 90_000, hookTimeout: 120_000 });

const post = (title, body, more = '') => source(`title: ${title}\ndate: 2025-03-01\n${more}`, body);
const FILES = {
  'garden.md': post('Garden', 'Old houses stand by the river.'),
  'garden.de.md': post('Garten', 'Alte Häuser stehen am Donau&shy;ufer.', 'tags: [Wanderlust]'),
  'garden.ja.md': post('庭', '昨日は東京の図書館で日本語を勉強しました。', 'slug: niwa'),
  'garden.zh-tw.md': post('花園', '我們昨天在臺北的博物館看展覽。', 'slug: huayuan'),
  'garden.ar.md': post('الحديقة', 'تقف البيوت القديمة على ضفة النهر.', 'slug: hadiqa'),
  'english.md': post('English', 'Only porcupines.'),
  'hidden.de.md': post('Versteckt', 'Maulwurf', 'status: hidden'),
  'draft.de.md': post('Entwurf', 'Zaunkönig', 'status: draft'),
  'private.md': post('Private', 'Badger', 'search: false'),
  'private.de.md': post('Privat', 'Dachs'),
  'markup.de.md': post('"<img src=x> & Co"', 'Beispiel `<img src=x> &copy; <mark>`', 'slug: markup'),
  'pages/home.de.md': source('title: Start\nsave_as: start/index.html\nurl: start/', 'Willkommen'),
  ...Object.fromEntries(
    Array.from({ length: 10 }, (_, at) => [`walk${at}.de.md`, post(`Weg ${at}`, 'Ein Spaziergang durch den Wald.')]),
  ),
};
const BASE = { SITENAME: 'Site', SEARCH: true, I18N_SUBSITES: { de: {} }, I18N_UNTRANSLATED_ARTICLES: 'keep' };
const ALL = { ...BASE, I18N_SUBSITES: { de: {}, ja: {}, 'zh-tw': {}, ar: {} } };
const GERMAN = Object.fromEntries(Object.entries(FILES).filter(([name]) => !/\.(?:ja|zh-tw|ar)\./.test(name)));
const OWN_BASE = '<!DOCTYPE html><meta charset="utf-8">{% include "search_box.html" %}';

let all, variants;
beforeAll(async () => {
  all = await serveSites(FILES, { site: ALL });
  variants = await serveSites(
    { ...GERMAN, '../templates/base.html': OWN_BASE },
    {
      relative: {
        ...BASE,
        SITEURL: 'https://example.com',
        RELATIVE_URLS: true,
        ARTICLE_SAVE_AS: 'a/b/{slug}.html',
        ARTICLE_URL: 'a/b/{slug}.html',
      },
      hosts: (origin) => ({
        ...BASE,
        SITEURL: 'https://example.com',
        I18N_SUBSITES: { de: { SITEURL: `${origin}/german`, OUTPUT_PATH: 'public/german' } },
        THEME: 'simple',
        THEME_TEMPLATES_OVERRIDES: ['templates'],
      }),
    },
  );
});
afterAll(() => Promise.all([all?.close(), variants?.close()]));

/** Searches afresh, and gives the message and the results' URLs. */
async function find(page, query) {
  const box = page.getByRole('searchbox');
  await box.fill('');
  await page.locator('.search-box:not([data-open])').waitFor();
  await box.fill(query);
  await page.getByRole('status').filter({ hasText: /[^…]$/ }).waitFor();
  const links = await page.locator('.search-results a').evaluateAll((found) => found.map(({ href }) => href));
  return [await page.getByRole('status').textContent(), ...links];
}

const on = (path, body, options = {}) =>
  all.withPage(options, async (page) => {
    await page.goto(`${all.origin}/site/${path}`);
    await body(page, `${all.origin}/site`);
  });

inBrowser('a German word is found on /de, in any of its forms, and not on the English site', () =>
  on('de/', async (page, site) => {
    for (const word of ['Häuser', 'Häusern', 'Donauufer', 'Wanderlust'])
      expect(await find(page, word), word).toEqual(['Treffer: 1', `${site}/de/garten.html`]);
    expect(await find(page, 'Willkommen')).toEqual(['Treffer: 1', `${site}/de/start/`]);
    await page.goto(`${site}/`);
    expect(await find(page, 'Donauufer')).toEqual(['No results']);
    expect(await find(page, 'porcupine')).toEqual(['Results: 1', `${site}/english.html`]);
  }),
);

inBrowser('fallback, hidden, draft and opted-out text is not found', () =>
  on('de/', async (page) => {
    for (const word of ['porcupines', 'Maulwurf', 'Zaunkönig', 'Dachs'])
      expect(await find(page, word), word).toEqual(['Keine Treffer']);
  }),
);

inBrowser('words and phrases are found inside Japanese and Chinese sentences', () =>
  on('ja/', async (page, site) => {
    for (const word of ['図書館', '勉強', '東京の図書館'])
      expect(await find(page, word), word).toEqual(['検索結果：1件', `${site}/ja/niwa.html`]);
    expect(await find(page, '病院')).toEqual(['見つかりませんでした']);
    await page.goto(`${site}/zh-tw/`);
    for (const word of ['博物館', '展覽', '臺北的博物館'])
      expect(await find(page, word), word).toEqual(['找到 1 筆結果', `${site}/zh-tw/huayuan.html`]);
  }),
);

inBrowser('markup in a title or a text is shown as text', () =>
  on('de/', async (page) => {
    await find(page, 'Beispiel');
    expect(await page.locator('.search-results a').textContent()).toBe('<img src=x> & Co');
    expect(await page.locator('.search-results li p').textContent()).toContain('<img src=x> &copy; <mark>');
    expect(await page.locator('.search-results mark').allTextContents()).toEqual(['Beispiel']);
    expect(await page.locator('.search-results img').count()).toBe(0);
  }),
);

inBrowser('nothing is loaded until the box is used, and then every file is there', () =>
  all.withPage({}, async (page) => {
    const answers = [];
    page.on('response', (answer) => answer.url().includes('pagefind') && answers.push(answer.status()));
    await page.goto(`${all.origin}/site/de/`, { waitUntil: 'networkidle' });
    expect(answers).toEqual([]);
    await find(page, 'Häuser');
    expect(new Set(answers)).toEqual(new Set([200]));
  }),
);

inBrowser('the keyboard reaches every result, and closes the list', () =>
  on('de/', async (page) => {
    const links = page.locator('.search-results a');
    const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
    expect(await find(page, 'Spaziergang')).toHaveLength(1 + 8);
    await page.keyboard.press('ArrowDown');
    expect(await hasFocus(links.first())).toBe(true);
    await page.getByRole('button', { name: 'Mehr anzeigen' }).press('Enter');
    await links.nth(9).waitFor();
    expect(await hasFocus(links.nth(8))).toBe(true);
    expect(await page.getByRole('button').count()).toBe(0);

    await page.keyboard.press('Escape');
    expect([await links.count(), await hasFocus(page.getByRole('searchbox'))]).toEqual([0, true]);
    await page.keyboard.press('Enter');
    await links.first().waitFor();
    await page.keyboard.press('Shift+Tab');
    expect(await links.count()).toBe(0);
  }),
);

for (const [path, word, colorScheme, width] of [
  ['de/', 'Spaziergang', 'light', 1200],
  ['ar/', 'النهر', 'dark', 320],
]) {
  inBrowser(`open results pass axe and fit the screen on /${path} at ${width}px`, () =>
    on(
      path,
      async (page) => {
        expect((await find(page, word)).length).toBeGreaterThan(1);
        expect(await violationsOn(page)).toEqual([]);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      },
      { colorScheme, viewport: { width, height: 700 } },
    ),
  );
}

inBrowser('without JavaScript there is no box', () =>
  on('de/', async (page) => expect(await page.locator('.search-box').isVisible()).toBe(false), {
    javaScriptEnabled: false,
  }),
);

for (const file of ['box.js', 'pagefind-entry.json']) {
  inBrowser(`it says so when ${file} does not load, and recovers`, () =>
    on('de/', async (page) => {
      await page.route(`**/${file}*`, (route) => route.abort());
      await page.getByRole('searchbox').fill('Häuser');
      await page.getByText('Die Suche ist zurzeit nicht verfügbar.').waitFor();
      await page.unrouteAll();
      await page.getByRole('searchbox').blur();
      expect((await find(page, 'Häuser'))[0]).toBe('Treffer: 1');
    }),
  );
}

inBrowser('results are right with RELATIVE_URLS, and in another theme on a host of its own', () =>
  variants.withPage({}, async (page) => {
    const { origin } = variants;
    for (const path of ['de/', 'de/a/b/weg-1.html']) {
      await page.goto(`${origin}/relative/${path}`);
      expect(await find(page, 'Häuser')).toEqual(['Treffer: 1', `${origin}/relative/de/a/b/garten.html`]);
    }
    await page.goto(`${origin}/german/`);
    expect(await find(page, 'Häuser')).toEqual(['Treffer: 1', `${origin}/german/garten.html`]);
  }),
);

inBrowser('serve searches each language, and follows an edit', async () => {
  const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`content/${name}`, text]));
  const { site, origin } = await served(files, { ...ALL, THEME: 'default' });
  await all.withPage({}, async (page) => {
    await page.goto(`${origin}/`);
    expect(await find(page, 'Donauufer')).toEqual(['No results']);
    await page.goto(`${origin}/ja/`);
    expect(await find(page, '図書館')).toEqual(['検索結果：1件', `${origin}/ja/niwa.html`]);
    await page.goto(`${origin}/de/garten.html`);
    expect(await find(page, 'Donauufer')).toEqual(['Treffer: 1', `${origin}/de/garten.html`]);
    for (const word of ['porcupines', 'Maulwurf', 'Zaunkönig'])
      expect(await find(page, word), word).toEqual(['Keine Treffer']);

    site.put({ 'content/garden.de.md': post('Garten', 'Neue Leuchttürme.', 'tags: [Wanderlust]') });
    await page.getByText('Neue Leuchttürme.').waitFor();
    expect(await find(page, 'Leuchttürme')).toEqual(['Treffer: 1', `${origin}/de/garten.html`]);
  });
  expect(site.has('')).toBe(false);
});
