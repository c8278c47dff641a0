import { acceptTranslations, checkSite, resolveSettings, translationStatus, updateCatalogs } from 'subsites';
import { expect, test } from 'vitest';
import { served } from './serve-site.ts';
import { built, errorsOf, post, TestSite } from './site.ts';

const FILES = {
  'content/a.md': post('Blog', {}, '[manual](/docs/guide.html)'),
  'content/a.de.md': '# Tagebuch',
  'content/manual/a.md': post('Guide', {}, '![]({static}x.png)'),
  'content/manual/a.de.md': '# Anleitung',
  'content/manual/x.png': 'x',
};
const SUBSITES = { docs: { SITENAME: 'Manual', PATH: 'content/manual' } };

test('a named subsite has its own content, in the same languages', async () => {
  const site = await built(FILES, { SUBSITES });
  expect(site.warnings).toEqual([]);
  expect(site.files(/(blog|tagebuch|guide|anleitung|\/x)\.\w+$/)).toEqual([
    'blog.html',
    'de/tagebuch.html',
    'docs/de/anleitung.html',
    'docs/guide.html',
    'docs/x.png',
  ]);
  expect(site.hreflang('docs/guide.html')).toBe(
    'en=/docs/guide.html de=/docs/de/anleitung.html x-default=/docs/guide.html',
  );
  expect(site.links('docs/fr/drafts/guide-en.html')).toContain('/docs/x.png');
  expect(site.files(/sitemap/)).toEqual(['sitemap.xml']);
  expect(site.read('sitemap.xml')).toMatch(/tagebuch[^]*docs\/de\/anleitung/);
  expect(await checkSite({ cwd: site.root, settings: site.settings })).toMatchObject({ errors: [] });

  await site.put({ 'content/manual/a.md': post('Renamed') }).build();
  expect(site.warnings).toEqual([expect.stringContaining('content/a.md:4  link to /docs/guide.html')]);
  delete site.settings.SUBSITES;
  expect((await site.build()).has('docs')).toBe(false);
});

test('its languages, theme and host can differ', async () => {
  const index =
    '{{ SITENAME }}:{% for one in subsites %} {{ one.name }}={{ one.href }}{{ "*" if one.is_current }}{% endfor %}';
  const site = await built(
    { 'own/templates/index.html': index, 'content/manual/a.md': post('A'), 'shop/a.md': post('B') },
    {
      I18N_SUBSITES: { de: { SITENAME: 'Seite', SITEURL: 'https://example.de' }, fr: {} },
      SUBSITES: {
        docs: { ...SUBSITES.docs, THEME: 'own', I18N_SUBSITES: { de: {}, ja: { SITENAME: '手引き' } } },
        shop: { PATH: 'shop', SITEURL: 'https://shop.example.com', I18N_SUBSITES: {} },
      },
    },
  );
  expect(site.files(/index.html/).map((name) => name.replace('index.html', ''))).toEqual([
    'de/docs/',
    'de/',
    'docs/',
    'docs/ja/',
    'fr/',
    '',
    'shop/',
  ]);
  expect(site.read('de/docs/index.html')).toBe(
    'Manual: =https://example.de/ docs=https://example.de/docs/* shop=https://shop.example.com/',
  );
  expect(site.read('docs/ja/index.html')).toMatch(/^手引き: =https:\/\/example.com\/ /);
  expect(site.read('shop/sitemap.xml')).toContain('https://shop.example.com/b.html');
});

test('one that shares the content is rebuilt and served with its own settings', async () => {
  const settings = { SUBSITES: { mirror: { SLUGIFY_SOURCE: 'basename' } } };
  const site = await built({ 'content/a.md': post('Title') }, settings);
  await site.put({ 'content/a.md': post('Title', {}, 'Edited.') }).build();
  expect(site.result.cached).toBeGreaterThan(0);
  for (const page of ['title.html', 'mirror/a.html']) expect(site.read(page)).toContain('Edited.');

  const server = await served({ 'content/a.md': post('Title') }, settings);
  for (const Tags of ['', 'x']) {
    server.site.put({ 'content/a.md': post('Title', Tags ? { Tags } : {}, `Saved${Tags}.`) });
    for (const page of ['/title.html', '/mirror/a.html']) expect(await server.body(page)).toContain(`Saved${Tags}.`);
  }
});

test('builds of single languages add up, named subsites included', async () => {
  const [whole, parts] = [await built(FILES, { SUBSITES }), new TestSite(FILES, { SUBSITES })];
  await parts.build({ languages: ['de'] });
  expect(parts.files(/^(?!(docs\/)?de\/|\.subsites)/)).toEqual([]);
  expect((await parts.build({ languages: ['en', 'fr'] })).snapshot()).toEqual(whole.snapshot());
});

test('its ledgers are apart, and its theme is in the shared catalogs', async () => {
  const site = new TestSite(
    { ...FILES, 'own/templates/index.html': '{{ _("Only here") }}' },
    { SUBSITES: { docs: { ...SUBSITES.docs, THEME: 'own' } } },
  );
  const options = { cwd: site.root, settings: site.settings };
  await acceptTranslations({ ...options, subsite: 'docs' });
  expect(site.files(/json/, 'locales')).toEqual(['de/content-docs/a.md.json']);
  expect(JSON.stringify(await translationStatus(options))).toContain('"untracked":1');
  await updateCatalogs(options);
  expect(site.source('locales/de/LC_MESSAGES/messages.po')).toContain('Only here');
  expect(site.run(['status', '--subsite', 'doc']).stderr).toContain(
    '"doc" is not a key of SUBSITES\n  Use one of docs.',
  );
});

test.each([
  [{ de: {} }, '"de" is a language too'],
  [{ '../x': {} }, 'is not a usable key'],
  [{ docs: { DEFAULT_PAGINATION: 'many' } }, "SUBSITES.docs.DEFAULT_PAGINATION cannot be 'many'"],
])('a faulty one is refused: %j', async (faulty, message) => {
  expect(await errorsOf({}, { SUBSITES: faulty })).toEqual([expect.stringContaining(message)]);
});

test('a profile is laid over the settings, and -e over that', async () => {
  const PROFILES = { prod: { SITENAME: 'Live', LINKS: [], I18N_SUBSITES: { de: { AUTHOR: 'Redaktion' } } } };
  const site = new TestSite({}, { LINKS: [['a', 'b']], PROFILES });
  const { base, subsites } = await resolveSettings({ settings: site.settings, profile: 'prod' });
  expect([base.LINKS, Object.keys(subsites), subsites.de.AUTHOR]).toEqual([[], ['de', 'fr'], 'Redaktion']);
  const nameWith = (...args) => site.run(['build', ...args, '--print-settings', 'SITENAME']).stdout;
  expect(nameWith()).toContain('"Site"');
  expect(nameWith('--profile', 'prod')).toContain('"Live"');
  expect(nameWith('-e', 'SITENAME="E"', '--profile', 'prod')).toContain('"E"');
  expect(site.run(['build', '--profile', 'pro'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('sites.config.ts:1  there is no profile "pro"\n  Use one of prod'),
  });
});
