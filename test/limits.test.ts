import fs from 'node:fs';
import { translationStatus, updateCatalogs } from 'subsites';
import { describe, expect, test } from 'vitest';
import { built, errorsOf, post, TestSite } from './site.ts';
import { findPython, testWith } from './tools.ts';

const withHeader = (lines) => `---\ntitle: A\ndate: 2025-03-01\n${lines}\n---\n`;
const aliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join('\n');
const USES_DATA = { 'theme/templates/index.html': '{{ data.deep }}' };

describe('limits', () => {
  test.each(
    [
      ['content/a.md', post('A', {}, '>'.repeat(200_000)), ':4  quotes and lists are nested over 200 deep'],
      ['content/a.md', post('A', {}, `${'- '.repeat(100_000)}a`), ':4  quotes and lists are nested over 200 deep'],
      [
        'content/a.md',
        post('A', {}, `${'|a'.repeat(501)}\n${'|-'.repeat(501)}`),
        ':5  this table has over 500 columns',
      ],
      ['content/a.md', withHeader(`a0: &a0 [x]\n${aliases}`), ':2  the aliases here repeat over 1,000,000 values'],
      ['content/a.md', withHeader('a: &a [*a]'), ':2  this is nested over 100 deep'],
      ['content/a.md', withHeader(`a: ${'['.repeat(50_000)}`), ':4  this YAML is over a limit'],
      ['data/deep.json', '['.repeat(50_000) + ']'.repeat(50_000), ':1  this is nested over 100 deep'],
      ['data/deep.toml', `${'a.'.repeat(500)}a = 1`, ':1  this is nested over 100 deep'],
    ].map(([file, text, message]) => [file, message, text]),
  )('%s%s', async (file, message, text) => {
    const files = { [file]: text, ...(file.startsWith('data') && USES_DATA) };
    expect(await errorsOf(files)).toEqual([expect.stringContaining(file + message)]);
  });

  test('a run of emphasis marks is not taken apart', async () => {
    const marks = '*'.repeat(10_000);
    expect(await errorsOf({ 'content/a.md': post('A', { Jinja: true }, `${marks}{{ 1 }} \`a\`${marks}`) })).toEqual([
      expect.stringContaining('this has over 500 marks of emphasis in a row'),
    ]);
  });

  test('a text file that is too large is not read', async () => {
    const site = new TestSite({ 'content/a.md': post('A') });
    fs.truncateSync(site.path('content/a.md'), 3 * 2 ** 30);
    expect(await site.errors()).toEqual([
      expect.stringContaining('this file has 3072 MB, and a text file can have 64'),
    ]);
  });

  test.each([
    ['minified code', `\`\`\`markdown\n${'* ['.repeat(50_000)}\n\`\`\``, 'language-markdown">* [* ['],
    ['200 quotes', `${'>'.repeat(200)} deep`, '<p>deep</p>'],
  ])('below them, %s build', async (_, body, expected) => {
    const site = await built({ 'content/a.md': post('A', {}, body) }, { I18N_SUBSITES: {} });
    expect(site.read('a.html').includes(expected)).toBe(true);
  });

  test('a loop of links ends, and a maze of them is refused', async () => {
    const site = new TestSite({ 'content/x/a.md': post('A') });
    fs.symlinkSync('..', site.path('content/x/up'));
    fs.symlinkSync('self', site.path('content/self'));
    expect((await site.build()).result.sites[0].articles).toBe(1);
    const names = [...'abcdefghijkl'];
    for (const from of names) {
      fs.mkdirSync(site.path(`content/${from}`));
      for (const to of names) fs.symlinkSync(`../${to}`, site.path(`content/${from}/${to}`));
    }
    expect(await site.errors()).toEqual([expect.stringContaining('links lead to this folder in over 100 ways')]);
  });
});

describe('confinement', () => {
  const withLink = (link, target, files = {}) => {
    const outside = new TestSite({ 'secret.md': post('Secret'), 'folder/secret.txt': 'secret' });
    const site = new TestSite({ ...files, [link]: '' });
    fs.rmSync(site.path(link));
    fs.symlinkSync(outside.path(target), site.path(link));
    return { site, outside };
  };

  test.each([
    ['content/a.md', 'secret.md'],
    ['content/images/a.png', 'secret.md'],
    ['content/images', 'folder'],
    ['content/_defaults.yaml', 'secret.md'],
    ['theme/templates/index.html', 'secret.md'],
    ['theme/static/fonts', 'folder'],
    ['data/a.yaml', 'secret.md'],
    ['assets/a.css', 'secret.md'],
    ['locales/de', 'folder'],
  ])('a link at %s does not lead out', async (link, target) => {
    const { site } = withLink(link, target);
    expect(await site.errors()).toEqual([expect.stringMatching(`^${link}  this leads to .*outside the site's own`)]);
    expect(site.has('')).toBe(false);
  });

  test('nor for the commands that write catalogs and ledgers', async () => {
    const { site, outside } = withLink('locales/de', 'folder', { 'theme/templates/index.html': '{{ _("A") }}' });
    for (const job of [updateCatalogs, translationStatus])
      await expect(job({ cwd: site.root, settings: site.settings })).rejects.toThrow("outside the site's own");
    expect(outside.files(/./, 'folder')).toEqual(['secret.txt']);
  });

  test('nor to .env, nor through a static link or an include', async () => {
    const site = new TestSite({ '.env': 'KEY=1', 'content/images/.keep': '' });
    fs.symlinkSync('../../.env', site.path('content/images/a.png'));
    expect(await site.errors()).toEqual([expect.stringContaining('content/images/a.png  this leads to .env')]);

    const linked = withLink('content/x.txt', 'secret.md', {
      'content/a.md': post('A', {}, '[a]({static}x.txt) [b]({static}../sites.txt) [c]({attach}/../sites.txt)'),
      'sites.txt': 'secret',
    }).site;
    expect([(await linked.build()).files(/(x|sites)\.txt/), linked.warnings.length]).toEqual([[], 2]);
    for (const name of ['!content/x.txt', '../../sites.txt', linked.path('sites.txt')]) {
      linked.put({ 'own/index.html': `{% include "${name}" %}` });
      const errors = await linked.errors({ overrides: { THEME_TEMPLATES_OVERRIDES: ['own'] } });
      expect(errors).toEqual([expect.stringMatching(/outside the site's own|there is no template/)]);
    }
  });

  test('ALLOWED_PATHS lets it', async () => {
    const { site, outside } = withLink('content/a.md', 'secret.md');
    expect((await site.build({ overrides: { ALLOWED_PATHS: [outside.root] } })).has('secret.html')).toBe(true);
  });

  test.each([
    [{ Slug: '../../x' }, {}],
    [{ Slug: '..\\..\\x' }, {}],
    [{ Save_as: 'C:/x.html' }, {}],
    [{ Save_as: '.subsites/en.files' }, {}],
    [{ Lang: '../x' }, {}],
    [{}, { I18N_SUBSITES: { '../x': {} } }],
  ])('%j %j is refused', async (metadata, settings) => {
    const site = new TestSite({ 'content/a.md': post('A', metadata) }, settings);
    expect((await site.errors()).length).toBeGreaterThan(0);
    expect(site.files(/./, '')).toEqual(['content/a.md']);
  });

  testWith('Docutils', findPython('docutils'))('reST includes stay inside, and off the network', async () => {
    const outside = new TestSite({ 'secret.txt': 'secret' });
    const article = (body) => ({ 'content/a.rst': `A\n=\n\n:date: 2025-03-01\n\n${body}\n` });
    const site = new TestSite(article(`.. include:: ${outside.path('secret.txt')}`));
    expect(await site.errors()).toEqual([expect.stringMatching(/^content\/a.rst:6 {2}an include leads to/)]);
    await site.put(article('.. include:: <isonum.txt>\n\n.. raw:: html\n   :url: http://127.0.0.1:1/')).build();
    expect(site.warnings).toEqual([expect.stringContaining('a build does not use the network')]);
  });

  test('paths that differ only in case are reported', async () => {
    const site = await built(
      {
        'content/a.md': post('A', { Slug: 'Same' }),
        'content/b.md': post('B', { Slug: 'same' }),
        'content/images/One/a.png': 'a',
        'content/images/one/a.png': 'b',
      },
      { I18N_SUBSITES: {} },
    );
    expect(site.warnings).toEqual([
      expect.stringContaining('content/b.md  output/same.html and output/Same.html differ only in case'),
      expect.stringContaining('output/images/one and output/images/One differ only in case'),
    ]);
  });
});
