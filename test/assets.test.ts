import { describe, expect, test } from 'vitest';
import { PATIENT, served } from './serve-site.ts';
import { built, errorsOf, post, TestSite } from './site.ts';

const linking = (...names) => ({
  'theme/templates/index.html': names.map((name) => `<link href="{{ asset('${name}') }}">`).join('\n'),
});
const plain = (names) => names.map((name) => name.replace(/\.[0-9a-f]{10}(?=\.|$)/, '.#'));
const written = (site) => plain(site.files(/(^|\/)assets\//));
const first = (site, page = 'index.html') => site.read(site.links(page)[0].slice(1));

const SASS = {
  ...linking('css/site.scss'),
  'theme/static/css/site.scss': '@use "parts/colours";\na { b { color: colours.$ink; } }',
  'theme/static/css/parts/_colours.scss': '$ink: #ff0000;\n@font-face { src: url("../../fonts/a b.woff2?v=1#x"); }',
  'theme/static/fonts/a b.woff2': 'font',
};

describe('style sheets', () => {
  test('Sass is compiled and written once with its fonts, and its sources are not published', async () => {
    const site = await built({ ...SASS, ...linking('css/site.scss', 'fonts/a b.woff2') });
    const [, font] = site.links('index.html');
    expect(first(site)).toBe(`@font-face{src:url(${font.replace('/assets/', '')}?v=1#x)}a b{color:red}`);
    expect(written(site)).toEqual(['assets/a-b.#.woff2', 'assets/site.#.css']);
    expect(site.links('de/index.html')).toEqual(site.links('index.html'));
    expect([site.files(/scss/), site.warnings]).toEqual([[], []]);
  });

  test("imports and URLs go through the site's folder and the theme chain", async () => {
    const site = await built({
      ...linking('a.css'),
      'theme/theme.json': '{ "parent": "../base" }',
      'base/templates/page.html': '',
      'base/static/a.css': '@import "b.css"; @import "kit/kit.css"; a { b: url(/x.png) url(data:,x) url(#f) }',
      'base/static/b.css': 'b { top: 1px }',
      'base/static/dot.png': 'dot',
      'assets/b.css': 'b { background: url(dot.png) }',
      'node_modules/kit/kit.css': 'i { top: 0 }',
    });
    expect(plain([first(site)])).toEqual(['b{background:url(dot.#.png)}i{top:0}a{b:url(/x.png) url(data:,x) url(#f)}']);
  });

  test.each([
    ['css/parts/_colours.scss', '\n\n$ink: $none;', 'css/parts/_colours.scss:3  Undefined variable.'],
    ['css/parts/_colours.scss', '$ink: 0;\na { b: url(no.png) }', '_colours.scss:2  url(no.png) leads to no file'],
  ])('a fault in %s has its line', async (name, text, error) => {
    expect(await errorsOf({ ...SASS, [`theme/static/${name}`]: text })).toEqual([expect.stringContaining(error)]);
  });

  test('a warning is repeated when the result comes from the cache', async () => {
    const site = await built({ ...linking('a.css'), 'assets/a.css': 'a {}\nb { color red }' });
    expect(site.warnings).toEqual([expect.stringContaining('assets/a.css:2  Expected ":"')]);
    expect((await site.build()).warnings).toHaveLength(1);
  });
});

describe('scripts', () => {
  const SCRIPT = {
    ...linking('js/app.ts'),
    'theme/static/js/app.ts': 'import { twice } from "./maths";\nimport n from "kit";\nreport(twice(n));',
    'theme/static/js/maths.ts': 'export const twice = (someNumber: number): number => someNumber * 2;',
    'node_modules/kit/index.js': 'module.exports = 21;',
  };

  test('TypeScript is bundled and minified, to the same bytes in any folder', async () => {
    const [site, other] = [await built(SCRIPT), await built(SCRIPT)];
    const reported = [];
    new Function('report', first(site))((value) => reported.push(value));
    expect(reported).toEqual([42]);
    expect(first(site)).not.toMatch(/someNumber|maths|node_modules/);
    expect(other.links('index.html')).toEqual(site.links('index.html'));
    expect(site.files(/\.ts$/)).toEqual([]);
  });

  test('a classic script keeps its globals, a module is bundled, and a minified one is untouched', async () => {
    const site = await built({
      ...linking('old.js', 'new.js', 'top.mjs', 'lib.min.js'),
      'assets/old.js': 'function openMenu ( ) { return 1 }',
      'assets/new.js': 'import { word } from "./word.js"; alert(word)',
      'assets/word.js': 'export const word = "hello"',
      'assets/top.mjs': 'export const x = await 1',
      'assets/lib.min.js': 'var  a',
    });
    expect(site.links('index.html').map((url) => site.read(url.slice(1)))).toEqual([
      'function openMenu(){return 1}',
      expect.stringContaining('"hello"'),
      expect.stringContaining('export{'),
      'var  a',
    ]);
  });

  test.each([
    ['\nconst = 1', 'maths.ts:2  Expected identifier'],
    ['\n\nimport "./none"', 'maths.ts:3  Could not resolve "./none"'],
    ['import "./a.css"', 'maths.ts:1  a script cannot import a style sheet'],
  ])('the fault in %j has its line', async (text, error) => {
    const files = { ...SCRIPT, 'theme/static/js/maths.ts': text, 'theme/static/js/a.css': '' };
    expect(await errorsOf(files)).toEqual([expect.stringContaining(error)]);
  });
});

describe('names', () => {
  test('a file for a language replaces the plain one', async () => {
    const site = await built({ ...linking('logo.svg'), 'assets/logo.svg': 'all', 'assets/logo.de.svg': 'de' });
    expect(['', 'de/', 'fr/'].map((prefix) => first(site, `${prefix}index.html`))).toEqual(['all', 'de', 'all']);
  });

  test('a computed name needs ASSETS', async () => {
    const files = {
      'theme/templates/index.html': '\n<img src="{{ asset("flags/" ~ DEFAULT_LANG ~ ".svg") }}">',
      ...Object.fromEntries(['en', 'de', 'fr'].map((code) => [`assets/flags/${code}.svg`, code])),
    };
    expect((await errorsOf(files))[0]).toMatch(
      /index.html:2 {2}the asset "flags\/en.svg" was not prepared.*\n.*ASSETS/,
    );
    const site = await built(files, { ASSETS: ['flags/*.svg', 'none/*'] });
    expect(first(site, 'de/index.html')).toBe('de');
    expect(site.warnings).toEqual([expect.stringContaining('"none/*" in ASSETS matches no file')]);
  });

  test('a name that is no file is an error at its call', async () => {
    expect(await errorsOf({ ...linking('logo.svg', 'lego.svg'), 'assets/logo.svg': '' })).toEqual([
      'theme/templates/index.html:2  there is no asset "lego.svg"\n  Did you mean "logo.svg"?',
    ]);
    expect(await errorsOf({ ...linking('../secret.txt'), 'secret.txt': '' })).toEqual([
      expect.stringContaining('there is no asset "../secret.txt"'),
    ]);
  });

  test("a theme's own macro of that name is left alone", async () => {
    const site = await built({
      'theme/templates/index.html': '{% macro asset(name) %}/theme/{{ name }}{% endmacro %}{{ asset("a.scss") }}',
      'theme/static/a.scss': 'not Sass',
    });
    expect([site.read('index.html'), site.has('theme/a.scss'), written(site)]).toEqual(['/theme/a.scss', true, []]);
  });

  test('a macro that a source calls can use it', async () => {
    const transformSource = ({ body, renderTemplate }) => renderTemplate(`{% import "parts.html" as parts %}${body}`);
    const site = await built(
      {
        'theme/templates/parts.html': '{% macro logo() %}<img src="{{ asset("logo.svg") }}">{% endmacro %}',
        'assets/logo.svg': 'logo',
        'content/a.md': post('A', {}, '{{ parts.logo() }}'),
      },
      { PLUGINS: [{ name: 'templates', transformSource }] },
    );
    expect(plain(site.links('a.html'))).toContain('/assets/logo.#.svg');
    expect(written(site)).toEqual(['assets/logo.#.svg']);
  });
});

describe('subsites', () => {
  test('another theme has its own bundle, at the root', async () => {
    const site = await built(
      {
        ...SASS,
        'other/templates/index.html': SASS['theme/templates/index.html'],
        'other/static/css/site.scss': 'i { top: 0 }',
        'docs/a.md': post('A'),
      },
      { SUBSITES: { docs: { PATH: 'docs', THEME: 'other' } } },
    );
    expect(first(site, 'docs/index.html')).toBe('i{top:0}');
    expect(written(site)).toEqual(['assets/a-b.#.woff2', 'assets/site.#.css', 'assets/site.#.css']);
    expect(site.files(/scss/)).toEqual([]);
  });

  test('another host has its own copy, and single-language builds add up', async () => {
    const settings = { I18N_SUBSITES: { en: {}, de: { SITEURL: 'https://example.de' }, fr: {} } };
    const site = await built(SASS, settings);
    expect(plain(['de', 'fr'].map((lang) => site.links(`${lang}/index.html`)[0]))).toEqual([
      'https://example.de/assets/site.#.css',
      '/assets/site.#.css',
    ]);
    expect(written(site).join(' ')).toBe(
      'assets/a-b.#.woff2 assets/site.#.css de/assets/a-b.#.woff2 de/assets/site.#.css',
    );
    const parts = new TestSite(SASS, settings);
    for (const lang of ['de', 'fr', 'en']) await parts.build({ languages: [lang] });
    expect(parts.snapshot()).toEqual(site.snapshot());
  });

  test('RELATIVE_URLS', async () => {
    const site = await built(SASS, { RELATIVE_URLS: true });
    expect(plain(site.links('de/index.html'))).toContain('../assets/site.#.css');
  });
});

test('a rebuild follows every file that a bundle came from', async () => {
  const site = await built({ ...SASS, 'theme/static/css/site.scss': '@use "ink";', 'assets/_ink.scss': 'a{top:1px}' });
  const after = async (files) => first(await site.put(files).build(), 'de/index.html');
  expect(await after({ 'assets/_ink.scss': '@use "more";', 'assets/_more.scss': 'a{top:2px}' })).toBe('a{top:2px}');
  expect(await after({ 'assets/_more.scss': 'a{b:url(x.png)}', 'assets/x.png': '1' })).toContain('url(x.');
  const before = await after({});
  expect(site.result.files.written).toBe(0);
  expect(await after({ 'assets/x.png': '2' })).not.toBe(before);
  expect(await after({ 'assets/css/_ink.scss': 'a{top:3px}' })).toBe('a{top:3px}');
  expect(written(site)).toEqual(['assets/site.#.css']);
});

test('serve follows an edit to a partial', async () => {
  const { site, body, get } = await served(SASS);
  const css = async () => get(/\/assets\/[^"]+/.exec(await body('/de/'))?.[0] ?? '/');
  expect((await css()).headers['content-type']).toContain('text/css');
  site.put({ 'theme/static/css/parts/_colours.scss': '$ink: tan;' });
  await expect.poll(async () => (await css()).body.trim(), PATIENT).toBe('a b{color:tan}');
});

test('{% assets %} minifies when a filter asks, and warns if it cannot', async () => {
  const tag = (filters, output, file) =>
    `{% assets filters="${filters}", output="${output}", "${file}" %}{{ ASSET_URL }}{% endassets %}`;
  const site = await built(
    {
      'theme/templates/index.html':
        tag('scss,cssmin', 'all.css', 'a.scss') + tag('rjsmin', 'all.js', 'a.js') + tag('jsmin', 'bad.js', 'b.js'),
      'theme/static/a.scss': 'a { b { top: 0px } }',
      'theme/static/a.js': 'function go ( ) { }',
      'theme/static/b.js': 'var = 1',
    },
    { PLUGINS: ['assets'] },
  );
  expect(['all.css', 'all.js', 'bad.js'].map((name) => site.read(`theme/${name}`))).toEqual([
    'a b{top:0}',
    'function go(){}',
    'var = 1',
  ]);
  expect(site.warnings).toEqual([expect.stringContaining('b.js  bad.js is not minified: Expected identifier')]);
});
