import { describe, expect, test } from 'vitest';
import { built, post, TestSite, text } from './site.ts';

const TITLE = 'Q&A "<1>"';
const FILES = {
  'content/a.md': post(TITLE, { Slug: 'a', Tags: 'x', Author: 'Kim' }, '[b](b.md) [top](#top) ![i](images/i.png)'),
  'content/a.de.md': text({ Title: 'Größe', Slug: 'a' }, '[b](b.md)'),
  'content/b.md': post('B', { Date: '2025-01-01' }),
  'content/b.de.md': text({ Title: 'Be' }),
  'content/b.it.md': text({ Title: 'Bi', Lang: 'it', Slug: 'b', Date: '2025-01-01' }),
  'content/c.md': post('C', { Status: 'draft' }),
  'content/images/i.png': 'png',
};

describe('JSON Feed', () => {
  test('is off by default', async () => {
    expect((await built(FILES)).files(/\.json$/)).toEqual([]);
  });

  test('is written and announced for each language, with complete links', async () => {
    const site = await built(FILES, { FEED_JSON: 'feed.json', FEED_ALL_JSON: 'all-{lang}.json', RELATIVE_URLS: true });
    const [english, german, all] = ['feed.json', 'de/feed.json', 'all-en.json'].map((name) =>
      JSON.parse(site.read(name)),
    );
    expect(german).toMatchObject({
      version: 'https://jsonfeed.org/version/1.1',
      language: 'de',
      home_page_url: 'https://example.com/de/',
      feed_url: 'https://example.com/de/feed.json',
      items: [
        { title: 'Größe', content_html: '<p><a href="https://example.com/de/be.html">b</a></p>' },
        { title: 'Be' },
      ],
    });
    expect(english.items[0]).toMatchObject({
      id: 'tag:example.com,2025-03-01:/a.html',
      title: TITLE,
      date_published: '2025-03-01T00:00:00+00:00',
      authors: [{ name: 'Kim', url: 'https://example.com/author/kim.html' }],
      tags: ['misc', 'x'],
      content_html: expect.stringMatching(
        /"https:\/\/example.com\/a.html#top".*"https:\/\/example.com\/images\/i.png"/,
      ),
    });
    expect(all.items.map(({ language }) => language)).toEqual(['en', 'en', 'it']);
    expect(site.read('de/index.html')).toMatch(/application\/feed\+json[^>]*"https:\/\/example.com\/de\/feed.json"/);
  });

  test('takes a URL and a limit, and follows edits', async () => {
    const site = await built(FILES, { FEED_JSON: 'f/index.json', FEED_JSON_URL: 'f/', FEED_MAX_ITEMS: 1 });
    await site.put({ 'content/a.de.md': text({ Title: 'Größe', Slug: 'a' }, 'Anders.') }).build();
    const feed = JSON.parse(site.read('de/f/index.json'));
    expect(feed).toMatchObject({ feed_url: 'https://example.com/de/f/', items: [{ summary: 'Anders.' }] });
    expect(site.warnings).toEqual([]);
  });
});

describe('templates as JSON and text', () => {
  test('are written for each subsite, with no entities and no link pass', async () => {
    const site = await built(
      {
        ...FILES,
        'content/list.json':
          '{% set a = articles[0] %}{{ [a.title, a.date.isoformat(), a.date, a.tags, a.category, a.content]|tojson if a else "[]" }}',
        'content/list.txt': '{{ articles|join(",", "title") }} <a href="/de/../a.html">',
      },
      { TEMPLATE_PAGES: { 'list.json': 'list.json', 'list.txt': 'list.txt' } },
    );
    expect(JSON.parse(site.read('list.json'))).toEqual([
      TITLE,
      '2025-03-01T00:00:00+00:00',
      '2025-03-01 00:00:00+00:00',
      ['x'],
      'misc',
      expect.stringContaining('<a href="https://example.com/b.html">'),
    ]);
    expect(site.read('list.txt')).toBe(`${TITLE},B <a href="/de/../a.html">`);
    expect(site.read('de/list.txt')).toContain('Größe,Be');
  });

  test('are written beside each entry that readers are led to', async () => {
    const site = await built(
      {
        ...FILES,
        'content/pages/p.md': text({ Title: 'P', save_as: 'p/index.html' }),
        'theme/templates/article.json': '{{ {"title": article.title}|tojson }}',
        'theme/templates/page.txt': '{{ page.title }}',
        'theme/templates/article.html': '{{ article.output_hrefs[".json"] }}',
      },
      { ARTICLE_OUTPUTS: { 'article.json': '.json' }, PAGE_OUTPUTS: { 'page.txt': '.txt' } },
    );
    expect(site.files(/(?:\b[ac](?:-en)?\.json|index\.txt)$/)).toEqual(['a.json', 'de/a.json', 'p/index.txt']);
    expect(JSON.parse(site.read('a.json'))).toEqual({ title: TITLE });
    expect(site.read('de/a.html')).toBe('https://example.com/de/a.json');
  });
});

describe('robots.txt', () => {
  test("is at the root of each host, and names that host's sitemap", async () => {
    const site = await built({}, { I18N_SUBSITES: { en: {}, de: { SITEURL: 'https://example.de' }, fr: {} } });
    expect(site.files(/robots/)).toEqual(['de/robots.txt', 'robots.txt']);
    expect(site.read('de/robots.txt')).toBe('User-agent: *\nDisallow:\n\nSitemap: https://example.de/sitemap.xml');
  });

  test.each([{ ROBOTS_TXT: false }, { SITEURL: 'https://example.com/blog' }, { SITEURL: '' }])(
    'is not written with %j',
    async (settings) => expect((await built({}, settings)).files(/robots/)).toEqual([]),
  );

  test('takes rules, and a later build replaces its own file', async () => {
    const site = await built();
    Object.assign(site.settings, { ROBOTS_TXT: 'User-agent: *\nDisallow: /', SITEMAP_SAVE_AS: null });
    expect((await site.build()).read('robots.txt')).toBe('User-agent: *\nDisallow: /');
  });

  test('gives way to a static file', async () => {
    expect((await built({ 'content/robots.txt': 'mine' }, { STATIC_PATHS: ['robots.txt'] })).read('robots.txt')).toBe(
      'mine',
    );
  });

  test('gives way to a file that was put in the output, unless that is to be deleted', async () => {
    const site = new TestSite({ 'output/robots.txt': 'mine' });
    await site.build();
    expect((await site.build()).read('robots.txt')).toBe('mine');
    site.settings.DELETE_OUTPUT_DIRECTORY = true;
    expect((await site.build()).read('robots.txt')).toContain('Sitemap:');
  });
});
