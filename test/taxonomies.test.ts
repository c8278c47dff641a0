import { checkSite } from 'subsites';
import { expect, test } from 'vitest';
import { built, errorsOf, post, text } from './site.ts';

const TAXONOMIES = { cuisines: { singular: 'cuisine' } };
const de = { I18N_TERMS: { cuisines: { French: 'Französisch' } }, TAXONOMIES: { cuisines: { title: 'Küchen' } } };
const SETTINGS = { TAXONOMIES, I18N_SUBSITES: { de, fr: {} } };
const FILES = {
  'content/a.md': post('Soup', { Cuisines: 'French, Thai & <Lao>' }),
  'content/a.de.md': text({ Title: 'Suppe' }),
  'content/b.md': '---\ntitle: Tart\ndate: 2025-03-02\ncuisines: [French]\n---\nText.',
  'content/c.md': post('Secret', { Cuisines: 'Greek', Status: 'draft' }),
};

test.each(['simple', 'default'])('terms get translated, paginated pages in the %s theme', async (THEME) => {
  const site = await built(FILES, { ...SETTINGS, THEME, DEFAULT_PAGINATION: 1 });
  expect(site.files(/^(de\/)?cuisine/)).toEqual([
    'cuisine/french.html',
    'cuisine/french2.html',
    'cuisine/thai.html',
    'cuisines.html',
    'de/cuisine/franzosisch.html',
    'de/cuisine/thai.html',
    'de/cuisines.html',
  ]);
  expect(site.links('cuisine/french.html')).toEqual(
    expect.arrayContaining(['/tart.html', '/cuisine/french2.html', '/de/cuisine/franzosisch.html']),
  );
  expect(site.hreflang('de/cuisine/franzosisch.html')).toBe(
    'en=/cuisine/french.html de=/de/cuisine/franzosisch.html x-default=/cuisine/french.html',
  );
  expect(site.read('de/cuisine/franzosisch.html')).toMatch(/Küchen[^]*Französisch[^]*Suppe/);
  expect(site.read('de/cuisines.html')).toMatch(/Küchen[^]*franzosisch.html[^]*Thai &amp; &lt;Lao&gt;/);
  expect(site.hreflang('cuisines.html')).toContain('de=/de/cuisines.html');
  expect(site.warnings).toEqual([]);
  expect((await checkSite({ cwd: site.root, settings: site.settings })).errors).toEqual([]);
});

test("an article's terms are shown by the simple theme, and by the default theme's include", async () => {
  const site = await built(FILES, SETTINGS);
  expect(site.links('de/suppe.html')).toContain('/de/cuisine/franzosisch.html');
  site.put({ 'own/article.html': '{% include "taxonomy_links.html" %}' });
  Object.assign(site.settings, { THEME: 'default', THEME_TEMPLATES_OVERRIDES: ['own'] });
  expect((await site.build()).links('tart.html')).toEqual(['/cuisine/french.html']);
});

test('a theme that knows only tags shows terms as it does tags, without their feeds', async () => {
  const site = await built(
    {
      ...FILES,
      'theme/templates/base.html': '{% if TAG_FEED_ATOM and tag %}feed {% endif %}[{% block content %}{% endblock %}]',
      'theme/templates/tag.html':
        '{% extends "base.html" %}{% block content %}{{ tag }}: {{ articles|join(",", "title") }}{% endblock %}',
    },
    { ...SETTINGS, TAG_FEED_ATOM: 'feeds/{slug}.tag.xml' },
  );
  expect(site.read('cuisine/french.html')).toBe('[French: Tart,Soup]');
  expect(site.links('cuisines.html')).toContain('/cuisine/french.html');
});

test('a taxonomy has its own templates and URLs, and a chosen path wins over its list', async () => {
  const site = await built(
    {
      ...FILES,
      'content/pages/all.md': text({ Title: 'Mine', save_as: 'food/index.html' }),
      'theme/templates/cuisines_term.html': '{{ cuisine }} {{ term.href }} {{ taxonomy.href }}',
      'theme/templates/cuisines_list.html': '{{ cuisines|length }}',
      'theme/templates/page.html': '{{ page.title }} {{ page.cuisines is defined }}',
    },
    { TAXONOMIES: { cuisines: { singular: 'cuisine', url: 'food/{slug}/', listUrl: 'food/' } } },
  );
  expect(site.read('food/french/index.html')).toBe('French https://example.com/food/french/ https://example.com/food/');
  expect(site.read('food/index.html')).toBe('Mine False');
});

test('a named subsite has its own taxonomies, and pages can be switched off', async () => {
  const own = { PATH: 'docs', TAXONOMIES: { cuisines: { singular: 'cuisine', listSaveAs: false } } };
  const site = await built({ ...FILES, 'docs/x.md': post('X', { Cuisines: 'Thai' }) }, { SUBSITES: { docs: own } });
  expect(site.files(/cuisine/)).toEqual(['docs/cuisine/thai.html']);
});

test.each([
  [{ tags: {} }, '"tags" is built in'],
  [{ languages: {} }, 'the singular of TAXONOMIES.languages is "languages", which is in use'],
  [{ Cuisines: {} }, 'a word in lower case'],
  [{ cuisines: { url: 'food.html' } }, 'all terms of TAXONOMIES.cuisines would be written to food.html'],
])('TAXONOMIES %j is refused', async (bad, message) => {
  expect(await errorsOf({}, { TAXONOMIES: bad })).toEqual([expect.stringContaining(message)]);
});

test('a value that is no list is told once, where it is written', async () => {
  const files = { ...FILES, 'content/a.md': '---\ntitle: A\ndate: 2025-03-01\ncuisines: {a: 1}\n---\n' };
  expect(await errorsOf(files, SETTINGS)).toEqual([
    expect.stringContaining('content/a.md:4  cuisines cannot be {"a":1}'),
  ]);
});
