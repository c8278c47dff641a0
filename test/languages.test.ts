import { describe, expect, test } from 'vitest';
import { built, errorsOf, post, text } from './site.ts';

const SWITCHER =
  "{% for l in languages %}{{ l.code }}={{ l.href[19:] }}{{ '*' if l.is_current }}{{ '?' if not l.is_translated }} {% endfor %}";

describe('pairing', () => {
  test.each([
    ['a suffix', 'a.de.md', {}],
    ['a folder', 'de/a.md', {}],
    ['a marker in capitals', 'a.DE.md', {}],
    ['a hyphen, when lang agrees', 'a-de.md', { Lang: 'de' }],
    ['an underscore, when lang agrees', 'a_de.md', { Lang: 'DE' }],
    ['a file named for its language', 'a/de.md', { Lang: 'de' }],
    ['translation_id', 'other/name.md', { Lang: 'de', Translation_id: 'x' }],
    ['another format', 'a.de.html', {}],
  ])('by %s', async (_, name, metadata) => {
    const site = await built({
      'content/a.md': post('Bread', { Translation_id: 'x' }),
      [`content/${name}`]: text({ Title: 'Brot', ...metadata }),
    });
    expect(site.hreflang('de/brot.html')).toBe('en=/bread.html de=/de/brot.html x-default=/bread.html');
    expect(site.hreflang('bread.html')).toBe(site.hreflang('de/brot.html'));
  });

  test('by slug, unless that is ambiguous', async () => {
    const site = await built(
      {
        'content/one.md': post('Tea', { Slug: 'tea' }),
        'content/eins.md': post('Tee', { Slug: 'tea', Lang: 'de' }),
        'content/x.md': post('News', { Date: '2024-01-01' }),
        'content/y.md': post('News'),
        'content/z.md': post('News', { Lang: 'de' }),
      },
      {
        ARTICLE_SAVE_AS: '{date:%Y}/{slug}.html',
        ARTICLE_URL: '{date:%Y}/{slug}.html',
        I18N_UNTRANSLATED_ARTICLES: 'remove',
      },
    );
    expect(site.hreflang('2025/tea.html')).toContain('de=/de/2025/tea.html');
    expect(site.hreflang('de/2025/news.html')).toBe('de=/de/2025/news.html');
  });

  test('a name that only looks like a marker is none', async () => {
    const site = await built({ 'content/just-do-it.md': post('Just do it') }, { I18N_SUBSITES: { it: {} } });
    expect(site.files(/just/)).toEqual(['it/drafts/just-do-it-en.html', 'just-do-it.html']);
  });

  test('one translation_id twice in a language is an error', async () => {
    const [error] = await errorsOf({
      'content/a.md': post('A', { Translation_id: 'x' }),
      'content/b.md': post('B', { Translation_id: 'x' }),
    });
    expect(error).toMatch(/^content\/b.md:3 {2}translation_id "x" is also that of content\/a.md/);
  });

  test('a translation inherits all but its words and its address, and a marker is no category', async () => {
    const site = await built({
      'theme/templates/article.html':
        '{{ article.date.year }} {{ article.tags|join }} {{ article.mood }} {{ article.category }} {{ article.summary|striptags }}',
      'content/food/a.md': post('A', { Tags: 'x', Mood: 'calm', Summary: 'English', Save_as: 'chosen.html' }),
      'content/food/de/a.md': text({ Title: 'B', Mood: 'ruhig' }, 'Deutsch.'),
    });
    expect(site.read('de/b.html')).toBe('2025 x ruhig food Deutsch.');
  });

  test('with translation: true on the main version, another is the original', async () => {
    const site = await built({
      'theme/templates/article.html': '{{ article.date.year }} {{ article.original.title }}',
      'content/a.md': text({ Title: 'English', Translation: 'true' }),
      'content/a.fr.md': post('Français', { Date: '2020-01-01' }),
    });
    expect(site.read('english.html')).toBe('2020 Français');
  });
});

describe('untranslated content', () => {
  const files = {
    'content/a.md': post('A', {}, '[P]({filename}/pages/p.md)'),
    'content/pages/p.md': text({ Title: 'P' }),
  };
  const policy = (name) => ({
    I18N_SUBSITES: { de: { I18N_UNTRANSLATED_ARTICLES: name, I18N_UNTRANSLATED_PAGES: name } },
  });

  test('hide writes an unlisted copy that links lead to', async () => {
    const site = await built(files, policy('hide'));
    expect(site.links('de/drafts/a-en.html')).toContain('/de/pages/p-en.html');
    expect(site.links('de/index.html').join()).not.toMatch(/-en\.html/);
    expect(site.read('de/pages/p-en.html')).toContain('content="noindex"');
    expect(site.canonical('de/drafts/a-en.html')).toBe('/a.html');
  });

  test('keep lists the copy, and keeps it out of hreflang and the sitemap', async () => {
    const site = await built(files, policy('keep'));
    expect(site.links('de/index.html')).toEqual(expect.arrayContaining(['/de/a-en.html', '/de/pages/p-en.html']));
    expect([site.canonical('de/a-en.html'), site.hreflang('de/a-en.html')]).toEqual(['/a.html', '']);
    expect(site.hreflang('a.html')).toBe('en=/a.html x-default=/a.html');
    expect(site.read('sitemap.xml') + site.read('de/a-en.html')).not.toMatch(/<loc>[^<]*-en\.html|noindex/);
  });

  test('remove writes nothing, and links go to the subsite that has it', async () => {
    const site = await built(
      { ...files, 'content/a.de.md': text({ Title: 'B' }, '[P](pages/p.md)') },
      policy('remove'),
    );
    expect(site.files(/^de.*-en/)).toEqual([]);
    expect(site.links('de/b.html')).toContain('/pages/p.html');
  });

  test('the first version along the chain is borrowed, else the main one, else the original', async () => {
    const site = await built(
      {
        'content/a.md': post('A'),
        'content/a.pt.md': text({ Title: 'A' }),
        'content/b.md': post('B'),
        'content/c.de.md': post('C'),
      },
      {
        I18N_UNTRANSLATED_ARTICLES: 'keep',
        I18N_SUBSITES: { de: {}, pt: {}, 'pt-br': { I18N_FALLBACK_LANGS: ['PT'] } },
      },
    );
    expect(site.files(/^pt-br\/.-/)).toEqual(['pt-br/a-pt.html', 'pt-br/b-en.html', 'pt-br/c-de.html']);
    expect(site.canonical('c-de.html')).toBe('/de/c.html');
  });

  test('a copy is never more visible than its source', async () => {
    const site = await built(
      {
        'content/d.md': post('D', { Status: 'draft' }),
        'content/h.md': post('H', { Status: 'hidden' }),
        'content/s.md': post('S', { Status: 'skip' }),
        'content/s.de.md': text({ Title: 'S' }),
      },
      policy('keep'),
    );
    expect(site.files(/^de\/(drafts\/)?.(-en)?\.html/)).toEqual(['de/drafts/d-en.html', 'de/h-en.html']);
    expect(site.read('de/index.html') + site.read('sitemap.xml')).not.toMatch(/\/[dh](-en)?\.html/);
  });

  test('a draft translation is no translation, and does not take over the home page', async () => {
    const home = { Save_as: 'index.html', Url: '' };
    const site = await built({
      'content/pages/home.md': text({ Title: 'Home', ...home }, 'Welcome'),
      'content/pages/home.de.md': text({ Title: 'Start', Status: 'draft', ...home }, 'Halbfertig'),
    });
    expect(site.read('de/index.html')).toContain('Welcome');
    expect(site.read('de/drafts/pages/start.html')).toContain('Halbfertig');
    expect(site.read('index.html')).not.toContain('start.html');
  });

  test('a language with no subsite is written in each, and is real only in the main one', async () => {
    const site = await built({ 'content/a.md': post('A'), 'content/a.es.md': text({ Title: 'A', Lang: 'es' }) });
    expect(site.files(/a-es/)).toEqual(['a-es.html', 'de/a-es.html', 'fr/a-es.html']);
    expect(site.hreflang('a.html')).toBe('en=/a.html es=/a-es.html x-default=/a.html');
    expect(site.canonical('de/a-es.html')).toBe('/a-es.html');
    expect(site.links('index.html')).not.toContain('/a-es.html');
  });

  test('unmarked content can belong to every subsite', async () => {
    const site = await built({ 'content/pages/legal.md': text({ Title: 'Legal' }) }, { I18N_UNMARKED_CONTENT: 'all' });
    expect(site.files(/legal/)).toEqual(['de/pages/legal.html', 'fr/pages/legal.html', 'pages/legal.html']);
  });
});

describe('the switcher', () => {
  test('stays on articles, copies that are listed, terms and archives', async () => {
    const names = ['article', 'tag', 'period_archives', 'archives'];
    const site = await built(
      {
        ...Object.fromEntries(names.map((name) => [`theme/templates/${name}.html`, SWITCHER])),
        'content/a.md': post('Trip', { Tags: 'Travel' }),
        'content/a.de.md': text({ Title: 'Reise', Tags: 'Reisen' }),
        'content/b.md': post('Solo'),
      },
      {
        YEAR_ARCHIVE_SAVE_AS: '{date:%Y}/index.html',
        I18N_SUBSITES: {
          de: { I18N_TERMS: { tags: { travel: 'Reisen' } } },
          fr: { I18N_UNTRANSLATED_ARTICLES: 'keep' },
        },
      },
    );
    expect(site.read('trip.html')).toBe('en=/trip.html* de=/de/reise.html fr=/fr/trip-en.html?');
    expect(site.read('solo.html')).toBe('en=/solo.html* de=/de/? fr=/fr/solo-en.html?');
    expect(site.read('de/tag/reisen.html')).toBe('en=/tag/travel.html de=/de/tag/reisen.html* fr=/fr/tag/travel.html');
    expect(site.read('de/2025/index.html')).toBe('en=/2025/ de=/de/2025/* fr=/fr/2025/');
    expect(site.read('fr/archives.html')).toBe('en=/archives.html de=/de/archives.html fr=/fr/archives.html*');
  });

  test('takes tags from LOCALE, which is not inherited, and names each language in itself', async () => {
    const site = await built(
      { 'theme/templates/index.html': '{% for l in languages %}{{ l.tag }} {{ l.name }} {{ l.dir }};{% endfor %}' },
      {
        LOCALE: 'en_GB.UTF-8',
        I18N_SUBSITES: { cz: { LOCALE: ['csy', 'cs_CZ.UTF-8'] }, ar: {}, pt_br: {}, zzz: { I18N_LANG_NAME: 'Zed' } },
      },
    );
    expect(site.read('index.html')).toBe(
      'en-GB English ltr;cs-CZ čeština ltr;ar العربية rtl;pt-BR português (Brasil) ltr;zzz Zed ltr;',
    );
  });

  test("the plugin's variables are there too", async () => {
    const template =
      "{{ main_lang }} {{ main_siteurl }} {{ lang_siteurls.fr }} {{ extra_siteurls|join }} {{ relpath_to_site('de', 'fr') }} {{ relpath_to_site('en', 'de') }}";
    const site = await built({ 'theme/templates/index.html': template });
    expect(site.read('de/index.html')).toBe('en https://example.com https://example.com/fr enfr ../fr de');
  });
});

describe('where subsites are', () => {
  const files = {
    'content/a.md': post('A', {}, '![]({static}/images/x.png)'),
    'content/a.de.md': text({ Title: 'B' }, '![]({static}/images/x.png)'),
    'content/images/x.png': 'x',
  };

  test('on another host, with its own sitemap', async () => {
    const site = await built(
      {
        ...files,
        'theme/templates/article.html':
          '{% for t in article.translations %}<a href="{{ SITEURL }}/{{ t.url }}">{% endfor %}<img src="/images/x.png">',
      },
      { I18N_SUBSITES: { de: { SITEURL: 'https://example.de/' } } },
    );
    expect(site.links('a.html')).toEqual(['https://example.de/b.html', '/images/x.png']);
    expect(site.read('de/b.html')).toBe(
      '<a href="https://example.com/a.html"><img src="https://example.com/images/x.png">',
    );
    expect(site.read('de/sitemap.xml')).toContain('<loc>https://example.de/b.html</loc>');
    expect(site.read('sitemap.xml')).not.toContain('<loc>https://example.de');
  });

  test('the main language under a prefix, with a root that leads to each', async () => {
    const site = await built(files, { I18N_SUBSITES: { en: {}, de: {} } });
    expect(site.files(/^[^./][^/]*$|png/)).toEqual(['images/x.png', 'index.html', 'robots.txt', 'sitemap.xml']);
    expect(site.links('index.html')).toEqual(expect.arrayContaining(['/en/', '/de/']));
    expect(site.hreflang('de/b.html')).toBe('en=/en/a.html de=/de/b.html x-default=/en/a.html');
    expect(site.warnings).toEqual([]);
  });

  test('or with a copy of it at the root', async () => {
    const site = await built(files, { I18N_ROOT: 'copy', I18N_SUBSITES: { en: {}, de: {} } });
    expect([site.canonical('a.html'), site.canonical('index.html')]).toEqual(['/en/a.html', '/en/']);
    expect(site.read('sitemap.xml')).not.toContain('example.com/a.html');
  });

  test.each(['', '/blog', 'https://example.com/blog'])('under SITEURL "%s"', async (SITEURL) => {
    const site = await built(files, { SITEURL });
    const base = SITEURL.replace('https://example.com', '');
    expect(site.links('de/b.html')).toEqual(
      expect.arrayContaining([`${base}/a.html`, `${base}/images/x.png`, `${base}/de/`]),
    );
    expect(site.warnings).toEqual(base === SITEURL ? [expect.stringContaining('SITEURL names no host')] : []);
  });

  test('with content and output folders of its own', async () => {
    const site = await built(
      { 'content/a.md': post('A'), 'deutsch/a.md': text({ Title: 'B' }) },
      { I18N_SUBSITES: { de: { PATH: 'deutsch', OUTPUT_PATH: 'public-de' } } },
    );
    expect(site.hreflang('a.html')).toContain('de=/de/b.html');
    expect(site.files(/^b\./, 'public-de')).toEqual(['b.html']);
  });
});

describe('outputs that are switched off', () => {
  test('with drafts off, no subsite writes a copy of one, nor the files that it links to', async () => {
    const site = await built(
      { 'content/s.md': post('Secret', { Status: 'draft' }, '![]({attach}plan.png)'), 'content/plan.png': 'x' },
      { DRAFT_SAVE_AS: '' },
    );
    expect(site.files(/secret|plan/)).toEqual([]);
  });

  test('a kept article with no copy is listed with a link to its own subsite', async () => {
    const site = await built(
      { 'content/a.md': post('A') },
      { I18N_UNTRANSLATED_ARTICLES: 'keep', ARTICLE_LANG_SAVE_AS: '' },
    );
    expect(site.links('de/index.html')).toContain('/a.html');
  });

  test('a link to a skipped original leads to its published translation', async () => {
    const site = await built({
      'content/a.md': post('A', { Status: 'skip' }),
      'content/a.de.md': text({ Title: 'A', Status: 'published' }),
      'content/b.de.md': post('B', {}, '[a](a.md)'),
    });
    expect(site.links('de/b.html')).toContain('/de/a.html');
  });
});

describe('home pages', () => {
  const home = { 'content/pages/home.md': text({ Title: 'Home', Save_as: 'index.html' }) };

  test('are alternates of each other when one is a page and the others are listings', async () => {
    const site = await built(home, { I18N_UNTRANSLATED_PAGES: 'remove' });
    expect(site.hreflang('de/index.html')).toBe('en=/ de=/de/ fr=/fr/ x-default=/');
  });

  test('a translation that does not take that place gets a warning', async () => {
    const site = await built({ ...home, 'content/pages/home.de.md': '# Start' });
    expect(site.warnings).toEqual([expect.stringContaining('Add "save_as: index.html"')]);
  });
});

test('a root with no language gets the template pages that are not HTML', async () => {
  const site = await built(
    { 'content/r.j2': '{{ SITEURL }}' },
    { I18N_SUBSITES: { en: {} }, TEMPLATE_PAGES: { 'r.j2': 'robots.txt' } },
  );
  expect(site.read('robots.txt')).toBe('https://example.com');
});

test("a translation outside any folder takes its original's folder as its category", async () => {
  const site = await built({ 'content/news/b.md': post('B'), 'content/eins.md': text({ Title: 'B', Lang: 'de' }) });
  expect(site.files(/^de\/category/)).toEqual(['de/category/news.html']);
});

test('a slip in a fallback chain gets a warning', async () => {
  expect((await built({}, { I18N_FALLBACK_LANGS: ['frx'] })).warnings).toEqual([
    expect.stringContaining('Did you mean fr?'),
  ]);
});
