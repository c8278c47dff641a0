import { afterAll, beforeAll, expect, test } from 'vitest';
import { inBrowser, serveSites, source, violationsOn } from './theme-site.ts';

const NOTES = 'One[^a], again[^a].\n\n`aria-label="Back to reference 1"`\n\n[^a]: The note.';
const FILES = {
  'notes.md': source('title: Notes\ndate: 2025-03-03', NOTES),
  'sea.md': source('title: Sea\ndate: 2025-03-01'),
  'sea.de.md': source('title: Meer\nis_machine_translated: true\nis_outdated: true'),
};
const SETTINGS = { SITENAME: 'Site', I18N_UNTRANSLATED_ARTICLES: 'keep' };
const subsites = (...codes) => Object.fromEntries(codes.map((code) => [code, {}]));

let origin, read, withPage, close;

beforeAll(async () => {
  ({ origin, read, withPage, close } = await serveSites(FILES, {
    default: { ...SETTINGS, I18N_SUBSITES: subsites('de', 'en', 'ar', 'zh-hans', 'zh-hant', 'pt-br', 'pt') },
    simple: { ...SETTINGS, THEME: 'simple', RELATIVE_URLS: true, I18N_SUBSITES: subsites('de', 'en', 'ar') },
    unprefixed: { ...SETTINGS, I18N_SUBSITES: subsites('de', 'ar') },
  }));
});

afterAll(() => close?.());

/** Playwright's `locale` gives only one language. */
const prefer = (page, languages) =>
  page.addInitScript(`Object.defineProperty(navigator, 'languages', {
    configurable: true, value: ${JSON.stringify(languages)} })`);

/** Relative links name the file. */
const homeOf = (site, code) => `${origin}/${site}/${code}/${site === 'simple' ? 'index.html' : ''}`;

async function expectRedirect(page, site, code, suffix = '') {
  await page.goto(`${origin}/${site}/${suffix}`, { waitUntil: 'commit' });
  await expect.poll(() => page.url(), { timeout: 10_000 }).toBe(homeOf(site, code) + suffix);
  await page.waitForLoadState();
}

inBrowser('the root page picks by exact tag, then by language and script, then the main language', () =>
  withPage({}, async (page) => {
    for (const [languages, code] of [
      [['pt-BR'], 'pt-br'],
      [['pt-PT'], 'pt'],
      [['de-AT', 'en'], 'de'],
      [['zh-TW'], 'zh-hant'],
      [['zh'], 'zh-hans'],
      [['sw', 'not a tag', 'ar-EG', 'de'], 'ar'],
      [['sw'], 'en'],
    ]) {
      const script = await prefer(page, languages);
      await expectRedirect(page, 'default', code);
      await script.dispose();
    }
  }),
);

for (const site of ['default', 'simple']) {
  inBrowser(`the ${site} root page keeps query and fragment, and stays out of the history`, () =>
    withPage({ locale: 'de' }, async (page) => {
      await page.goto(`${origin}/${site}/en/`);
      await expectRedirect(page, site, 'de', '?from=mail#top');
      await page.goBack();
      expect(page.url()).toBe(`${origin}/${site}/en/`);
    }),
  );

  inBrowser(`the ${site} root page prefers what the reader chose in the switcher`, () =>
    withPage({ locale: 'de' }, async (page) => {
      await expectRedirect(page, site, 'de');
      if (site === 'default') await page.locator('.languages summary').click();
      await page.getByRole('link', { name: 'العربية' }).click();
      await page.waitForURL(homeOf(site, 'ar'));
      await expectRedirect(page, site, 'ar');
    }),
  );

  inBrowser(`the ${site} root page is a list of links without JavaScript`, () =>
    withPage({ locale: 'de', javaScriptEnabled: false }, async (page) => {
      await page.goto(`${origin}/${site}/`);
      expect(page.url()).toBe(`${origin}/${site}/`);
      await page.getByRole('link', { name: 'العربية' }).click();
      await page.waitForURL(homeOf(site, 'ar'));
    }),
  );
}

inBrowser('the root page and the switcher work when storage is blocked', () =>
  withPage({ locale: 'de' }, async (page) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.addInitScript(`Object.defineProperty(window, 'localStorage', { get() { throw new Error('Denied'); } })`);
    await expectRedirect(page, 'simple', 'de');
    await page.getByRole('link', { name: 'English' }).click();
    await page.waitForURL(homeOf('simple', 'en'));
    expect(errors).toEqual([]);
  }),
);

inBrowser('the root page is accessible, and remembers a click on its links', () =>
  withPage({ locale: 'de', viewport: { width: 320, height: 640 } }, async (page) => {
    // A browser stays where it is when the answer has no content.
    await page.route(`${origin}/default/de/`, (route) => route.fulfill({ status: 204 }));
    await page.goto(`${origin}/default/`, { waitUntil: 'commit' });
    await page.waitForFunction('document.readyState === "complete"');
    expect(await violationsOn(page)).toEqual([]);
    await page.getByRole('link', { name: 'العربية' }).click();
    await page.waitForURL(homeOf('default', 'ar'));
    await expectRedirect(page, 'default', 'ar');
  }),
);

test('a site with no root page to read the choice stores none', () => {
  expect(read('unprefixed/de/index.html')).not.toContain('<script');
});

inBrowser('the root 404 page leads with the language of the URL, then the chosen one, then the browser’s', () =>
  withPage({ locale: 'zh-TW' }, async (page) => {
    const offerAt = async (url) => {
      expect((await page.goto(`${origin}/${url}`)).status()).toBe(404);
      const href = await page.locator('.homes > .offered:first-child a').getAttribute('href');
      return [await page.locator('h1').textContent(), href.slice(origin.length)];
    };
    expect(await offerAt('default/gone/deep.html')).toEqual(['找不到頁面', '/default/zh-hant/']);
    expect(await offerAt('unprefixed/gone')).toEqual(['Page not found', '/unprefixed/']);
    await page.goto(`${origin}/simple/en/`);
    await page.getByRole('link', { name: 'Deutsch' }).click();
    await page.waitForURL(homeOf('simple', 'de'));
    expect(await offerAt('default/article')).toEqual(['Seite nicht gefunden', '/default/de/']);
    expect(await offerAt('unprefixed/gone')).toEqual(['Seite nicht gefunden', '/unprefixed/de/']);
    expect(await offerAt('default/ar/gone')).toEqual(['الصفحة غير موجودة', '/default/ar/']);
    expect(await violationsOn(page)).toEqual([]);
  }),
);

inBrowser('without JavaScript, the root 404 page links to each home page in its language', () =>
  withPage({ javaScriptEnabled: false }, async (page) => {
    await page.goto(`${origin}/unprefixed/gone/deep.html`);
    expect(await page.locator('.homes span').allTextContents()).toEqual([
      'Go to the home page',
      'Zur Startseite',
      'الانتقال إلى الصفحة الرئيسية',
    ]);
    await page.getByRole('link', { name: 'Zur Startseite' }).click();
    await page.waitForURL(homeOf('unprefixed', 'de'));
  }),
);

test('a subsite’s 404 page is in its language alone', () => {
  expect(read('default/de/404.html')).toContain('>Seite nicht gefunden</h1>');
  expect(read('default/de/404.html')).not.toContain('Go to the home page');
});

inBrowser('a fallback page says so in the reader’s language', () =>
  withPage({}, async (page) => {
    for (const [code, notice] of [
      ['de', 'Dieser Text wurde noch nicht übersetzt. Zur Quelle (English)'],
      ['ar', 'لم يُترجم هذا النص بعد. الانتقال إلى المصدر (English)'],
    ]) {
      await page.goto(`${origin}/default/${code}/notes-en.html`);
      expect(await page.locator('.notice').innerText()).toBe(notice);
      expect(await violationsOn(page)).toEqual([]);
    }
  }),
);

test('footnotes are labelled in the reader’s language, and code that looks like a label is kept', () => {
  const html = read('default/de/notes-en.html');
  expect(html).toContain('id="footnote-label" lang="de">Fußnoten</h2>');
  expect(html).toContain(' lang="de" aria-label="Zurück zu Verweis 1" ');
  expect(html).toContain(' lang="de" aria-label="Zurück zu Verweis 1-2" ');
  expect(html.split('<body>')[1].match(/Back to reference/g)).toHaveLength(1);
});

test('a machine’s or an outdated translation says so, and links to its original', () => {
  const html = read('default/de/meer.html');
  expect(html).toContain('Dieser Text wurde maschinell übersetzt.');
  expect(html).toContain('Das Original wurde seit dieser Übersetzung geändert.');
  expect(html).toContain(`<a href="${origin}/default/en/sea.html" hreflang="en">Original lesen (`);
  expect(read('default/en/sea.html')).not.toContain('class="notice');
});
