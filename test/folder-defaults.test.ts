import { expect, test } from 'vitest';
import { PATIENT, served } from './serve-site.ts';
import { built, errorsOf, post, text } from './site.ts';
import { article, translatedSite } from './translate/translated-site.ts';

const THEME = { 'theme/templates/article.html': '{{ article.mood }} {{ article.author }}' };

test('the nearest folder wins, then its language, and a header wins over all', async () => {
  const site = await built(
    {
      ...THEME,
      'content/_defaults.yaml': 'Mood: calm\nauthor: Staff',
      'content/_defaults.de.yaml': 'author: Redaktion\nmood: ruhig',
      'content/news/_defaults.yml': 'mood: urgent\ndate: 2025-01-02',
      'content/fr/news/_defaults.yaml': 'mood: pressé',
      'content/news/a.md': '# A',
      'content/de/news/a.md': '# A',
      'content/news/a.fr.md': '# A',
      'content/newsroom/b.md': post('B', { Author: 'Guest' }),
      'content/newsroom/b.de.md': '# B',
    },
    { DEFAULT_METADATA: { mood: 'none' } },
  );
  expect(['a', 'de/a', 'fr/a', 'b', 'de/b'].map((name) => site.read(`${name}.html`))).toEqual([
    'urgent Staff',
    'urgent Redaktion',
    'pressé Staff',
    'calm Guest',
    'ruhig Guest',
  ]);
});

test("a language with its own PATH has the main folder's too", async () => {
  const site = await built(
    {
      ...THEME,
      'content/_defaults.yaml': 'mood: calm\nauthor: Staff',
      'content/a.md': post('A'),
      'german/_defaults.yaml': 'mood: ruhig',
      'german/a.md': '# A',
    },
    { I18N_SUBSITES: { de: { PATH: 'german' } } },
  );
  expect([site.read('a.html'), site.read('de/a.html')]).toEqual(['calm Staff', 'ruhig Staff']);
});

test('a language can be held back in a folder that is published', async () => {
  const site = await built(
    {
      'content/_defaults.yaml': 'status: published',
      'content/_defaults.de.yaml': 'status: draft',
      'content/a.md': post('A'),
      'content/a.de.md': text({ Title: 'Entwurf' }),
    },
    { DEFAULT_METADATA: { status: 'draft' } },
  );
  expect(site.has('a.html')).toBe(true);
  expect(site.files(/entwurf/)).toEqual(['de/drafts/entwurf.html']);
});

test('they are never published', async () => {
  const site = await built({
    'content/images/_defaults.yaml': 'mood: calm',
    'content/a.md': post('A', {}, '[x]({static}images/_defaults.yaml)'),
  });
  expect(site.files(/_defaults/)).toEqual([]);
});

test('a rebuild and the server follow a file that is added, edited and removed', async () => {
  const { site, body } = await served({ ...THEME, 'content/a.md': post('A', { Author: 'Staff' }) });
  await site.build();
  for (const mood of ['calm', 'wild', '']) {
    await site.put({ 'content/_defaults.yaml': mood ? `mood: ${mood}` : null }).build();
    expect(site.read('a.html')).toBe(`${mood} Staff`.trim());
    await expect.poll(() => body('/a.html'), PATIENT).toBe(`${mood} Staff`);
  }
});

test.each([
  ['a: 1\nstatus: drafted', ':2  status "drafted" is not known'],
  ['a: 1\nslug: same', ':2  "slug" cannot be set for a folder'],
  ['- a', ':1  this holds no keys'],
  ['a: 1\na: 2', ':2  this is not valid YAML'],
])('%j is refused', async (yaml, error) => {
  const errors = await errorsOf({
    'content/_defaults.yaml': yaml,
    'content/a.md': post('A'),
    'content/a.de.md': '# A',
  });
  expect(errors).toEqual([expect.stringContaining(`content/_defaults.yaml${error}`)]);
});

test('they keep a folder from machine translation', async () => {
  const site = await translatedSite({
    'content/a.md': article('Public.'),
    'content/legal/_defaults.yaml': 'translate: false',
    'content/legal/b.md': article('Terms.', 'slug: b\n'),
    'content/old/_defaults.yaml': 'status: skip',
    'content/old/c.md': article('Old.', 'slug: c\n'),
  });
  await site.translate();
  expect(site.files(/\.de\./, 'content')).toEqual(['a.de.md']);
});
