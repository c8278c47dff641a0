import { expect, test } from 'vitest';
import { built, errorsOf, post, text } from './site.ts';

const FILES = {
  'content/trips/a.md': post('Alps', { Date: '2025-01-01', Tags: 'snow', Rank: 10, Featured: 'True' }),
  'content/trips/a.de.md': text({ Title: 'Über Alpen' }),
  'content/b.md': post('Bread', { Date: '2025-02-01', Cuisines: 'French', Rank: 9, Kind: 'loaf' }),
  'content/trips/c.md': post('Coast', { Date: '2025-03-01', Tags: 'sun, snow' }),
  'content/trips/c.de.md': text({ Title: 'Watt' }),
  'content/d.md': post('Draft', { Tags: 'snow', Status: 'draft' }),
  'content/pages/guide/index.md': text({ Title: 'Guide' }),
  'content/pages/guide/index.de.md': text({ Title: 'Anleitung' }),
  'content/pages/guide/setup.md': text({ Title: 'Setup' }),
  'content/pages/guide/setup/linux.md': text({ Title: 'Linux' }),
  'content/pages/guide/setup/linux.de.md': text({ Title: 'Pinguin' }),
};
const SETTINGS = {
  TAXONOMIES: { cuisines: { singular: 'cuisine' } },
  I18N_SUBSITES: {
    de: { SITENAME: 'Seite', I18N_TERMS: { tags: { snow: 'Schnee' }, categories: { trips: 'Reisen' } } },
  },
};
const index = (template) => ({ ...FILES, 'theme/templates/index.html': template });
const entries = (template) => ({
  ...FILES,
  'theme/templates/article.html': `{% set it = article %}${template}`,
  'theme/templates/page.html': `{% set it = page %}${template}`,
});

test.each([
  ['', 'Coast,Bread,Alps', 'Watt,Über Alpen'],
  ["tag='snow', sort='title'", 'Alps,Coast', 'Über Alpen,Watt'],
  ["tag=['sun', 'rain'], category='trips'", 'Coast', 'Watt'],
  ["cuisine='french'", 'Bread', ''],
  ["folder='trips/', limit=1, offset=1", 'Alps', 'Über Alpen'],
  ["kind='page', folder='pages/guide/setup'", 'Linux', 'Pinguin'],
  ["kind='all', sort='reversed-title', limit=2", 'Setup,Linux', 'Watt,Über Alpen'],
  ["sort='rank'", 'Bread,Alps,Coast', 'Über Alpen,Watt'],
  ['featured=true', 'Alps', 'Über Alpen'],
  ['rank=none', 'Coast', 'Watt'],
  ["where={'kind': 'loaf'}", 'Bread', ''],
  ['exclude=articles[0], limit=1', 'Bread', 'Über Alpen'],
])('query_entries(%s)', async (query, english, german) => {
  const site = await built(index(`{{ query_entries(${query})|join(',', 'title') }}`), SETTINGS);
  expect([site.read('index.html'), site.read('de/index.html')]).toEqual([english, german]);
});

test.each([
  ["query_entries(kind='post')", 'kind cannot be "post"'],
  ['query_entries(limit=-1)', 'limit cannot be -1'],
  ["query_entries('page')", 'only named arguments'],
  ["next_of('a')", 'only an article or page'],
  ["breadcrumbs_of('a')", 'takes an article, a page or a term'],
])('%s is an error at its line', async (call, message) => {
  const [error] = await errorsOf(index(`\n{{ ${call} }}`), SETTINGS);
  expect(error).toContain('theme/templates/index.html:2');
  expect(error).toContain(message);
});

test('previous and next stay in the language, and can be narrowed', async () => {
  const template = '{{ previous_of(it).title }}|{{ next_of(it).title }}|{{ next_of(it, category=it.category).title }}';
  const site = await built(entries(template), SETTINGS);
  const pages = ['alps.html', 'bread.html', 'de/watt.html', 'drafts/draft.html', 'pages/linux.html'];
  expect(pages.map(site.read)).toEqual(['|Bread|Coast', 'Alps|Coast|', 'Über Alpen||', '||', 'Guide|Setup|']);
});

test('breadcrumbs lead through parent pages and categories, in the language', async () => {
  const template =
    '{% for crumb in breadcrumbs_of(it) %}{{ crumb.title }}={{ "." if crumb.is_current else crumb.href[19:] }} {% endfor %}';
  const site = await built(
    { ...entries(template), 'theme/templates/tag.html': `{% set it = tag %}${template}` },
    SETTINGS,
  );
  expect(site.read('de/watt.html')).toBe('Seite=/de/ Reisen=/de/category/reisen.html Watt=.');
  expect(site.read('pages/guide.html')).toBe('Site=/ Guide=.');
  expect(site.read('de/pages/pinguin.html')).toBe(
    'Seite=/de/ Anleitung=/de/pages/anleitung.html Setup=/de/pages/setup-en.html Pinguin=.',
  );
  expect(site.read('de/tag/schnee.html')).toBe('Seite=/de/ Schnee=.');
  site.put({ 'content/pages/guide/setup.md': text({ Title: 'Setup', Status: 'draft' }) });
  expect((await site.build()).read('pages/linux.html')).toBe('Site=/ Guide=/pages/guide.html Linux=.');
});

test('a rebuild follows a new title into every page that sorted by it', async () => {
  const site = await built(entries("{{ query_entries(sort='title')[0].slug }}"), SETTINGS);
  site.put({ 'content/b.md': post('Bread', { Slug: 'bread' }) });
  await site.build();
  site.put({ 'content/b.md': post('Aaa', { Slug: 'bread' }) });
  await site.build();
  expect(['alps.html', 'coast.html', 'pages/linux.html'].map(site.read)).toEqual(['bread', 'bread', 'bread']);
});

test("the site's own names win, and entries gain no attributes", async () => {
  const site = await built(entries('{{ next_of }} {{ previous_of }} {{ it.next_article is defined }}'), {
    JINJA_GLOBALS: { next_of: 'mine' },
    PLUGINS: [{ name: 'own', globals: { previous_of: 'too' } }],
  });
  expect(site.read('alps.html')).toBe('mine too False');
});

test('a root with no language has nothing to find', async () => {
  const files = { ...FILES, 'theme/templates/redirect.html': '{{ query_entries()|length }}' };
  expect((await built(files, { I18N_SUBSITES: { en: {}, de: {} } })).read('index.html')).toBe('0');
});
