import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { checkSite } from 'subsites';
import { describe, expect, test } from 'vitest';
import { editElements } from '../src/support/select.ts';
import { served } from './serve-site.ts';
import { built, errorsOf, post, PROJECT, TestSite } from './site.ts';

describe('the examples of docs/plugins.md', () => {
  const blocks = fs.readFileSync(`${PROJECT}/docs/plugins.md`, 'utf8').matchAll(/```ts\n([^]*?)```/g);
  const examples = Object.fromEntries(Array.from(blocks, ([, code]) => [/export const (\w+)/.exec(code)[1], code]));
  const siteWith = (name, files = {}) => {
    const site = new TestSite(files);
    const settings = `export default { ...${JSON.stringify(site.settings)}, PLUGINS: [${name}] };`;
    return site.put({ 'sites.config.ts': examples[name] + settings });
  };

  test('are those tested here, and have sound types', { timeout: 180_000 }, () => {
    expect(Object.keys(examples).join()).toBe('shouting,news,plainText,signature,counter,externalLinks,titles');
    const compilerOptions = {
      noEmit: true,
      rootDir: '/',
      typeRoots: [`${PROJECT}/node_modules/@types`],
      paths: { subsites: [`${PROJECT}/dist/index.d.ts`] },
    };
    const site = new TestSite({
      ...Object.fromEntries(Object.entries(examples).map(([name, code]) => [`${name}.mts`, code])),
      'tsconfig.json': JSON.stringify({ extends: `${PROJECT}/tsconfig.json`, compilerOptions, include: ['*.mts'] }),
    });
    const tsc = spawnSync(process.execPath, [`${PROJECT}/node_modules/typescript/bin/tsc`], { cwd: site.root });
    expect([String(tsc.stdout), tsc.status]).toEqual(['', 0]);
  });

  test('filters and globals', async () => {
    const index = '{{ "<a"|shout }} {{ greet("you", word="Hi") }} {{ "ä"|upper_here }} {{ badge }}';
    const site = await siteWith('shouting', { 'theme/templates/index.html': index }).build();
    expect(site.read('de/index.html')).toBe('&lt;A! Hi, you Ä <b>de</b>');
  });

  test('added content is paired and borrowed like files', async () => {
    const site = await siteWith('news').build();
    expect(site.hreflang('we-are-open.html')).toBe(
      'en=/we-are-open.html de=/de/wir-haben-geoffnet.html x-default=/we-are-open.html',
    );
    expect(site.read('fr/drafts/we-are-open-en.html')).toContain('<em>Hooray.</em>');
    expect((await site.put({ 'content/news/opening.de.md': '# Offen' }).build()).files(/^de\/(offen|wir)/)).toEqual([
      'de/offen.html',
    ]);
  });

  test('a reader', async () => {
    const files = { 'content/pages/a.txt': 'Note\r\n1 < 2', 'content/pages/a.de.TXT': 'Notiz\nx' };
    const site = await siteWith('plainText', files).build();
    expect(site.read('pages/note.html')).toContain('<pre>1 &lt; 2</pre>');
    expect(site.hreflang('pages/note.html')).toContain('de=/de/pages/notiz.html');
    expect(await site.put({ 'content/b.txt': '' }).errors()).toEqual([
      expect.stringContaining('b.txt:1  this is empty'),
    ]);
  });

  test('a source transform', async () => {
    const a = '---\ntitle: A\ndate: 2025-03-01\nsigned: true\n---\nNote: text.';
    const files = { 'content/a.md': a, 'content/a.de.md': '# B', 'content/c.md': post('C') };
    const site = await siteWith('signature', files).build();
    expect(site.read('a.html')).toMatch(/<p>Note: text.<\/p>\s*<p><em>Yours, Site<\/em>/);
    expect(['de/b.html', 'c.html'].map((page) => site.read(page).includes('Yours'))).toEqual([true, false]);
  });

  test('a generator', async () => {
    const site = await siteWith('counter', {
      'content/a.md': post('Old'),
      'content/images/x.psd': 'x',
      'content/images/x.png': 'x',
      'theme/templates/oldest.html': '<head></head>{{ oldest.shouted_title if oldest }}',
    }).build();
    expect(['count.txt', 'de/count.txt', 'languages.txt'].map(site.read)).toEqual(['en 1', 'de 0', 'en,de,fr']);
    expect(site.read('oldest.html')).toMatch(/OLD$/);
    expect(site.hreflang('oldest.html')).toContain('fr=/fr/oldest.html');
    expect(site.files(/^images/)).toEqual(['images/x.png']);
  });

  test('a page transform', async () => {
    const files = { 'content/a.md': post('A', {}, '[out](https://example.org/) [in](a.md)') };
    expect((await siteWith('externalLinks', files).build()).read('a.html')).toContain(
      '<a href="https://example.org/" rel="external">out ↗</a> <a href="https://example.com/a.html">in</a>',
    );
  });

  test('a check and a command', async () => {
    const site = siteWith('titles', { 'content/a.md': post('A'.repeat(61)), 'content/a.de.md': '# Kurz' });
    expect((await checkSite({ cwd: site.root })).errors).toMatchObject([
      { kind: 'titles', file: site.path('content/a.md') },
    ]);
    expect(site.run(['titles', 'de', '-s', 'sites.config.ts'])).toMatchObject({ stderr: '', stdout: 'Kurz\n' });
    expect(site.run(['title'])).toMatchObject({ status: 2, stderr: expect.stringContaining('"subsites titles"') });
    expect(site.has('')).toBe(false);
  });
});

const fail = () => {
  throw new Error('no luck');
};

test.each([
  ['setup', { setup: fail }],
  ['a filter', { filters: { own: fail } }],
  ['a global', { globals: { own: fail } }],
  ['an attribute', { generate: (site) => site.addAttribute('own', fail) }],
  ['a reader', { readers: [{ extensions: ['md'], read: fail }] }],
  ['wantsSource', { wantsSource: fail, transformSource: () => '' }],
  ['transformSource', { transformSource: fail }],
  ['a folder', { generate: (site) => site.addFolder({ path: 'x', render: fail }) }],
  ['transformPage', { transformPage: fail }],
])('an error in %s names the plugin', async (name, hooks) => {
  const template = name === 'a filter' ? '{{ 1|own }}' : '{{ own() if own }}{{ article.own }}';
  const files = { 'content/a.md': post('A'), 'theme/templates/article.html': template };
  expect((await errorsOf(files, { PLUGINS: [{ name: 'mine', ...hooks }] }))[0]).toContain(
    'the plugin "mine" failed: no luck',
  );
});

test('faults in what a plugin adds name it too', async () => {
  const setup = (site) => site.isMain && site.addContent({ path: 'a.md', metadata: { title: 'A', date: 'soon' } });
  const interlink = (build) => build.addFolder({ path: 'x', render: () => new Map([['../y', '']]) });
  expect(await errorsOf({}, { PLUGINS: [{ name: 'mine', setup, interlink }] })).toEqual([
    expect.stringContaining('a.md ("en", from the plugin "mine"): date "soon" is not a date'),
    expect.stringContaining('the plugin "mine" failed: "../y" is not a file in the folder x'),
  ]);
});

test("a plugin's folder is written, cleaned and served", async () => {
  let name = 'one.js';
  const PLUGINS = [
    { name: 'p', generate: (site) => site.addFolder({ path: 'x', render: () => new Map([[name, site.lang]]) }) },
  ];
  const site = await built({}, { PLUGINS });
  name = 'deep/two.js';
  expect((await site.build()).files(/^de\/x/)).toEqual(['de/x/deep/two.js']);
  const { get } = await served({}, { PLUGINS });
  expect(await get('/de/x/deep/two.js')).toMatchObject({ body: 'de', headers: { 'content-type': /javascript/ } });
  expect((await get('/de/x/one.js')).status).toBe(404);
});

test('cached bytes last while their version does', async () => {
  let [version, made] = ['1', 0];
  const interlink = (build) =>
    build.addRoute({ path: 'n', render: () => build.cached('n', version, () => Buffer.from(String(++made))) });
  const site = await built({}, { PLUGINS: [{ name: 'p', interlink }] });
  expect((await site.build()).read('n')).toBe('1');
  version = '2';
  expect((await site.build()).read('n')).toBe('2');
  expect((await site.build({ ignoreCache: true })).read('n')).toBe('3');

  const server = await served({}, site.settings);
  expect(await server.body('/n')).toBe('4');
  server.site.put({ 'content/a.md': post('A') });
  expect([await server.body('/n'), server.site.files(/./, '')]).toEqual(['4', ['content/a.md']]);
});

test("a package is loaded from the site's folder, or named as missing", async () => {
  const interlink = async (build) => {
    const { word } = await build.importPackage('only-here', 'this test');
    build.addRoute({ path: 'word', render: () => word });
  };
  const site = new TestSite({}, { PLUGINS: [{ name: 'p', interlink }] });
  expect(await site.errors()).toEqual([
    expect.stringMatching(/needs the package "only-here"\n.*npm install only-here/),
  ]);
  site.put({
    'node_modules/only-here/package.json': '{ "type": "module", "exports": { "import": "./a.js" } }',
    'node_modules/only-here/a.js': 'export const word = "found";',
  });
  expect((await site.build()).read('word')).toBe('found');
});

test.each([
  ['<P CLASS=a  id=b>x</P >', 'p', (e) => e.setAttribute('class', '"'), '<P class="&#34;"  id=b>x</P >'],
  ['<img src=a/ alt="a>b"/>', 'img', (e) => e.setAttribute('alt', null), '<img src=a/ />'],
  ['<img src="a">!', 'img', (e) => (e.before('<b>'), e.after('</b>')), '<b><img src="a"></b>!'],
  ['<ul><li>a<li><b>b</b></ul>', 'li', (e) => e.append('!'), '<ul><li>a!<li><b>b</b>!</ul>'],
  ['<i><i>a</i></i><i></i>', 'i', (e) => (e.before('['), e.after(']')), '[<i>[<i>a</i>]</i>][<i></i>]'],
  ['<b>1<b>2</b></b>', 'b', (e) => e.replaceWith(e.text), '12'],
  ['<p>a &amp; b</p>', 'p', (e) => e.setText(`<${e.text}`), '<p>&lt;a &amp; b</p>'],
  ['<!-- <p> --><script>"<p>"</script></p>', 'p', (e) => e.setHtml('x'), '<!-- <p> --><script>"<p>"</script></p>'],
  ['<h2>a</h2><p>b</p><p>c</p>', 'h2 + p', (e) => e.prepend(e.innerHtml), '<h2>a</h2><p>bb</p><p>c</p>'],
])('select changes only what it is asked to: %s', (html, selector, visit, expected) => {
  expect(editElements(html, selector, visit)).toBe(expected);
});
