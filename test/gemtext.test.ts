import { expect, test } from 'vitest';
import { built } from './site.ts';

const THEME = { 'theme/templates/page.html': '{{ page.title }}\n{{ page.content }}' };
const ON = { PLUGINS: ['gemtext'] };

test('each kind of line becomes HTML, and the first heading is the title', async () => {
  const gemtext = [
    ...['```a "map"', '# <kept>', '', '=> kept', '```', '# Tea & cake', '', 'Some *text* <b>.', '##Part'],
    ...['* one', '* two', '> Said', '=> gemini://example.org/?a&b', '=>https://example.org\tThe web', '```', 'open'],
  ];
  const site = await built({ ...THEME, 'content/pages/a.gmi': gemtext.join('\r\n') }, ON);
  expect(site.warnings).toEqual([]);
  expect(site.read('pages/tea-cake.html')).toBe(`Tea &amp; cake
<pre aria-label="a &quot;map&quot;"><code># &lt;kept>

=> kept</code></pre>
<p>Some *text* &lt;b>.</p>
<h2 id="part">Part</h2>
<ul>
<li>one</li>
<li>two</li>
</ul>
<blockquote>Said</blockquote>
<p><a href="gemini://example.org/?a&amp;b">gemini://example.org/?a&amp;b</a></p>
<p><a href="https://example.org">The web</a></p>
<pre><code>open</code></pre>`);
});

test("a header gives metadata, and links lead to the reader's language", async () => {
  const site = await built(
    {
      ...THEME,
      'content/news.gmi': '---\nTitle: News\ndate: 2025-03-01\ntags: tea, cake\n---\n# Heading',
      'content/news.de.gmi': '# Neues',
      'content/pages/a.gmi': '# A\n=> ../news.gmi News',
      'content/pages/a.de.gmi': '# A\n=> ../news.gmi Neues',
    },
    ON,
  );
  expect([site.links('pages/a.html'), site.links('de/pages/a.html')]).toEqual([['/news.html'], ['/de/neues.html']]);
  expect(site.links('de/tag/cake.html')).toContain('/de/neues.html');
  expect(site.read('news.html')).toContain('<h1 id="heading">Heading</h1>');
});

test('without the plugin, or outside the articles, the files are static', async () => {
  for (const settings of [{}, { ...ON, ARTICLE_EXCLUDES: ['capsule'] }]) {
    const site = await built({ 'content/capsule/a.gmi': '# A' }, { STATIC_PATHS: ['capsule'], ...settings });
    expect(site.read('capsule/a.gmi')).toBe('# A');
  }
});
