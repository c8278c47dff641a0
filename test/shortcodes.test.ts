import { describe, expect, test } from 'vitest';
import { eachUnit } from './model-server.ts';
import { built, errorsOf, post, text } from './site.ts';
import { article, shout, translatedSite } from './translate/translated-site.ts';

const THEME = { 'theme/templates/page.html': '{{ page.content }}' };
const page = (body: string, header = 'jinja: true\n') => `---\ntitle: A\n${header}---\n${body}\n`;
const rendered = async (body: string, files = {}, settings = {}) =>
  (await built({ ...THEME, 'content/pages/a.md': page(body), ...files }, { N: 12, ...settings })).read('pages/a.html');

describe('templates in Markdown', () => {
  test.each([
    ['', false, '{{ 1 + 1 }}'],
    ['jinja: true\n', false, '2'],
    ['', true, '2'],
    ['jinja: false\n', true, '{{ 1 + 1 }}'],
    ['jinja: no\n', true, '{{ 1 + 1 }}'],
  ])('%j with JINJA_CONTENT %s', async (header, JINJA_CONTENT, shown) => {
    const files = { 'content/pages/a.md': page('{{ 1 + 1 }}', header) };
    expect(await rendered('', files, { JINJA_CONTENT })).toBe(`<p>${shown}</p>`);
  });

  test("a translation inherits it, and has its own language's settings and data", async () => {
    const body = '{{ page.title }} {{ page.mood }} {{ page.lang }} {{ DEFAULT_LANG }} {{ data.shop.motto }}';
    const site = await built({
      ...THEME,
      'data/shop.yaml': 'motto: <Fresh>',
      'data/shop.de.yaml': 'motto: Frisch',
      'content/pages/a.md': text({ Title: 'A', Jinja: 'True', Mood: 'calm' }, body),
      'content/pages/a.de.md': text({ Title: 'B' }, body),
    });
    expect(site.read('pages/a.html')).toBe('<p>A calm en en &lt;Fresh&gt;</p>');
    expect(site.read('de/pages/b.html')).toBe('<p>B calm de de Frisch</p>');
  });

  test.each([
    '`{{ N }}` and ``a ` {% if %}``',
    '```\n{{ N }} {# a\n```',
    '~~~~\n```\n{% endraw %}\n~~~~',
    '    {{ N }}',
    '- item\n\n  ```\n  {{ N }}\n  ```',
    '> ```\n> {{ N }}\n> ```',
    '<pre>\n{{ N }}\n\n<code>a</code> {{ N }}\n</pre>',
    'A <CODE class="a">{{ N }}</CODE>.',
    '## Title {#own-id}',
  ])('%j is left alone', async (code) => {
    const plain = await rendered('', { 'content/pages/a.md': page(`12\n\n${code}\n\n12`, '') });
    expect(await rendered(`{{ N }}\n\n${code}\n\n{{ N }}`)).toBe(plain);
  });

  test.each([
    ['{{ "`"|length }} {{ N }} `{{ N }}`', '<p>1 12 <code>{{ N }}</code></p>'],
    ['{% set a = [\n\n    "{{", {"b": {"c": 1}}\n] %}{{ a|join|length > 2 }}', '<p>True</p>'],
    ['{% raw %}{{ N }} `{{ N }}`{% endraw %} {# `note #}{{ N }}`', '<p>{{ N }} <code>{{ N }}</code> 12`</p>'],
    ['{% for n in [1, 2] -%}\n- `{{` {{ n }}\n{% endfor %}', '<li><code>{{</code> 1</li>\n<li><code>{{</code> 2</li>'],
    ['{% macro twice(n) %}**{{ n * 2 }}**{% endmacro %}{{ twice(N) }}', '<strong>24</strong>'],
  ])('%j', async (body, html) => {
    expect(await rendered(body)).toContain(html);
  });

  test("the site's delimiters apply", async () => {
    const JINJA_ENVIRONMENT = { variable_start_string: '[[', variable_end_string: ']]' };
    const files = { 'theme/templates/page.html': '[[ page.content ]]' };
    expect(await rendered('[[ N ]] {{ N }} `[[ N ]]`', files, { JINJA_ENVIRONMENT })).toBe(
      '<p>12 {{ N }} <code>[[ N ]]</code></p>',
    );
  });

  test('an include may hold Markdown and links, and a rebuild follows it', async () => {
    const site = await built({
      ...THEME,
      'content/pages/a.md': page('{% include "!content/parts/sign.txt" %}'),
      'content/pages/b.md': '# B',
      'content/parts/sign.txt': '*{{ page.title }}* [b](b.md)',
    });
    expect(site.read('pages/a.html')).toBe('<p><em>A</em> <a href="https://example.com/pages/b.html">b</a></p>');
    expect((await site.put({ 'content/parts/sign.txt': 'New' }).build()).read('pages/a.html')).toBe('<p>New</p>');
  });

  test.each(['{{ nothing.here }}', '{% if %}', '{{ unknown() }}', '{{ 1 $ }}'])('%s has its line', async (tag) => {
    const errors = await errorsOf({
      'theme/templates/shortcodes.html': '{% macro a() %}\n{% endmacro %}',
      'content/pages/a.md': page(`\n\`\`\`\n{{ a }}\n\`\`\`\n\n${tag}`),
    });
    expect(errors).toEqual([expect.stringMatching(/^content\/pages\/a.md:10 /)]);
  });
});

describe('shortcodes', () => {
  const macro = (name: string, body: string) => `{% macro ${name}() %}${body}{% endmacro %}`;

  test('they come from the whole theme chain, and the nearest wins', async () => {
    const files = {
      'theme/theme.json': '{ "parent": "../base" }',
      'base/templates/shortcodes.html': macro('a', 'base-a') + macro('b', 'base-b') + macro('_own', ''),
      'base/templates/shortcodes/more.html': macro('c', '{{ page.title }}{{ N }}{{ b() }}'),
      'theme/templates/shortcodes.html': macro('b', 'child-b') + macro('d', 'child-d'),
      'mine/shortcodes.html': macro('d', 'my-d'),
    };
    expect(await rendered('{{ a() }} {{ c() }} {{ d() }}', files, { THEME_TEMPLATES_OVERRIDES: ['mine'] })).toBe(
      '<p>base-a A12child-b my-d</p>',
    );
  });

  test('a body is Markdown, and the words of a shortcode are translated', async () => {
    const body = '{% call note() %}\n*Hot* `{{ N }}`\n{% endcall %}';
    const site = await built({
      ...THEME,
      'theme/templates/shortcodes/note.html': macro(
        'note',
        '<aside title="{{ _("Note") }}">\n{{ caller() }}\n</aside>',
      ),
      'locales/de/LC_MESSAGES/messages.po': 'msgid "Note"\nmsgstr "Hinweis"\n',
      'content/pages/a.md': page(body),
      'content/pages/a.de.md': page(body, ''),
    });
    expect(site.read('de/pages/a.html')).toBe(
      '<aside title="Hinweis">\n<p><em>Hot</em> <code>{{ N }}</code></p>\n</aside>',
    );
  });

  test('an error in one names its file', async () => {
    const errors = await errorsOf({
      'theme/templates/shortcodes.html': `\n${macro('a', '{{ nothing.here }}')}`,
      'content/pages/a.md': page('{{ a() }}'),
    });
    expect(errors).toEqual([expect.stringMatching(/^theme\/templates\/shortcodes.html:2 /)]);
  });
});

describe('machine translation', () => {
  // Every tag mentions "secret", and «marks» the prose.
  test.each([
    '«Pay» {{ secret|round }} «or» {{ secret*2 }} «and» {{ secret*3 }}.',
    '{% if secret %}\n«One.»\n{% else %}\n«Two.»\n{% endif %}',
    '{% call note(\n    secret="a *b* [c](d) <i>",\n\n    other="secret %} `x`",\n) %}\n«Text.»\n{% endcall %}',
    '«See» {{ figure(\n  "secret.png",\n\n  {"a": {"b": "secret"}}) }} «here.»',
    '{# a secret\n\n# secret too #}\n\n«Text.»',
    '{% for secret in all -%}\n- «Item» {{ secret }}\n{% endfor %}\n«After.»',
    '| «Name» | «Price» |\n|-|-|\n{% for secret in all -%}\n| {{ secret|upper }} | «Only» {{ secret|int }} |\n{% endfor %}',
    '[«Home»]({{ secret }}/a.html "«Go» {{ f("secret") }}") ![«Map» {{ secret["a"] }}]({{ f("secret") }})',
    '<div class="{{ f("secret") }}" title="«Hi» {{ f("secret") }}">\n{% if secret > 1 %}\n«Text.»\n{% endif %}\n</div>',
    '> {% if secret %}{% set a = secret %}\n> «Quoted.»\n> {% endif %}',
    '## «About» {{ secret }} {#own-id}',
    '{% raw %}\n«Type» {{ secret }}.\n{% endraw %}',
    '«It is» {% if secret %}«open»{% else %}«shut»{% endif %}.',
  ])('%j keeps its tags, and sends none', async (marked) => {
    const site = await translatedSite({ 'content/a.md': article(marked.replace(/[«»]/g, ''), 'jinja: true\n') });
    const { requests, errors, warnings } = await site.translate();
    expect([...errors, ...warnings]).toEqual([]);
    expect(JSON.stringify(requests)).not.toMatch(/secret|\{[{%#]|[%#]\}/);
    expect(site.body()).toBe(marked.replace(/«(.*?)»/g, (_, words) => words.toUpperCase()));
    expect((await site.translate()).sent).toEqual([]);
  });

  test('a changed statement reaches the translation with no request', async () => {
    const site = await translatedSite({ 'content/a.md': article('{% if N %}\nOne.\n{% endif %}', 'jinja: true\n') });
    await site.translate();
    expect((await site.edit('content/a.md', 'if N', 'if not N').translate()).sent).toEqual([]);
    expect(site.body()).toBe('{% if not N %}\nONE.\n{% endif %}');
    expect((await site.build()).read('de/tea.html')).toContain('<p>ONE.</p>');
  });

  test.each([
    ['reorders statements', 'IT IS <x2/>OPEN<x1/>.'],
    ['adds a tag', 'IT IS <x1/>{{ OPEN }}<x2/>.'],
  ])('a reply that %s is asked for again', async (_, reply) => {
    const files = { 'content/a.md': article('It is {% if a %}open{% endif %}.') };
    const model = eachUnit((words, unit) => (words.includes('open') && !unit.problem ? reply : shout(words)));
    const site = await translatedSite(files, {}, model);
    await site.translate();
    expect(site.body()).toBe('IT IS {% if a %}OPEN{% endif %}.');
  });
});

test('a URL that a tag prints links to where it says', async () => {
  const body = '{{ URL }} <{{ URL }}> [a]({{ URL }}) <a href="{{ URL }}">a</a>';
  const site = await built(
    { 'content/a.md': post('A', { Jinja: true }, body) },
    { URL: 'https://example.org/?a=1&b=2' },
  );
  expect(site.links('a.html').filter((url) => url.includes('example.org'))).toEqual(Array(4).fill(site.settings.URL));
});
