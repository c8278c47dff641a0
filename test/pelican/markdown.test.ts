import { expect, test } from 'vitest';
import { Highlighter } from '../../src/content/highlight.ts';
import { convert } from '../../src/pelican/markdown/convert.ts';
import { resolveExtensions } from '../../src/pelican/markdown/extensions.ts';
import { parseMeta } from '../../src/pelican/markdown/meta.ts';
import { built, errorsOf, post } from '../site.ts';
import { findPython, testWith } from '../tools.ts';
import { CASES } from './markdown-cases.ts';
import { askPython, normalise } from './markdown-reference.ts';

const python = findPython('markdown, pygments');
const highlighter = new Highlighter();
const toHtml = (text, extension_configs) =>
  convert(text, resolveExtensions({ extension_configs }).extensions, highlighter);
const dialect = (extension_configs) => ({ MARKDOWN: { dialect: 'python-markdown', extension_configs } });

testWith('python3-markdown', python)('gives the HTML that Python-Markdown gives', () => {
  const call =
    "markdown.markdown(case['text'], extensions=list(case['extensions']), extension_configs=case['extensions'])";
  const expected = askPython(python, 'import markdown', call, CASES);
  for (const [index, { text, extensions }] of CASES.entries()) {
    const options = { headingIds: 'toc' in extensions };
    const label = JSON.stringify([text, extensions]);
    expect.soft(normalise(toHtml(text, extensions), options), label).toBe(normalise(expected[index], options));
  }
});

test("a site gets Pelican's default extensions, and Python-Markdown's heading ids", async () => {
  const body = '##Über uns\n\n## Über uns\n\nStyled.\n{: .lead }\n\n    :::python\n    import os';
  const site = await built({ 'content/a.md': post('A', { Summary: 'One\n    *two*' }, body) }, dialect(undefined));
  expect(site.read('a.html')).toContain('<h2 id="uber-uns">Über uns</h2>\n<h2 id="uber-uns_1">');
  expect(site.read('a.html')).toContain('<p class="lead">Styled.</p>');
  expect(site.read('a.html')).toMatch(/<div class="highlight"><pre>.*<span class="k\w?">import<\/span>/);
  expect(site.read('index.html')).toContain('One\n<em>two</em>');
});

test('an unknown extension gets one warning', async () => {
  const site = await built(
    { 'content/a.md': post('A'), 'content/b.md': post('B') },
    dialect({ mdx_video: {}, toc: {} }),
  );
  expect(site.warnings).toEqual([expect.stringContaining('the extension "mdx_video" is not supported')]);
});

test('toc can keep the letters of other scripts', () => {
  expect(toHtml('# שלום עולם', { toc: { slugify: 'slugify_unicode' } })).toContain('id="שלום-עולם"');
  expect(toHtml('# a', { toc: { slugify: (text, separator) => text + separator } })).toContain('id="a-"');
});

test.each([
  [
    'Title: a\n    b\nTitle: c\nSlug: x\nSlug: y\nMore: d\n    e\n\nBody',
    { title: 'a b c', slug: 'x', more: ['d', 'e'] },
  ],
  ['---\nTitle: Tea: a #1 guide\n---\nBody', { title: 'Tea: a #1 guide' }],
  ['---\nTitle: Tea #1\n---\nBody', { title: 'Tea #1' }],
  ['---\nTitle: Never closed\n\nBody', { title: 'Never closed' }],
  ['---\ntitle: "Tea: a guide"\ntags:\n- a\n---\nBody', { title: 'Tea: a guide', tags: ['a'] }],
])('reads the header %j', (text, metadata) => {
  const header = parseMeta(text);
  expect(header.metadata).toEqual(metadata);
  expect(text.slice(header.end).trim()).toBe('Body');
});

test.each(['> ', '- ', '<div markdown="1">\n'])('refuses %j nested very deeply', async (level) => {
  const errors = await errorsOf({ 'content/a.md': post('A', {}, `${level.repeat(150)}x`) }, dialect({ extra: {} }));
  expect(errors).toEqual([expect.stringMatching(/a\.md.*nested more than 100 levels deep/)]);
});

test.each([
  ...[
    '[',
    '[a](',
    '[a]("',
    '![',
    '*a ',
    '**a',
    ' _a',
    ' __a',
    '`a``',
    '`',
    '<a ',
    '<a b="',
    '<!--',
    '<a@',
    '[^',
    '{a',
    ' ',
    'A',
  ],
  ...[
    '# a\n',
    '[a]: b\n',
    '[^a]: b\n',
    '- a\n',
    'a\n: b\n\n',
    '```a\n',
    '<p>a</p>',
    '!!! a\n',
    '    a\n\n',
    '-|-\n',
    '\n',
  ],
])('takes little time over a long run of %j', (piece) => {
  const start = performance.now();
  toHtml(`x\n\n${piece.repeat(20_000)}x`, { extra: {}, toc: {}, admonition: {}, smarty: {}, wikilinks: {} });
  expect(performance.now() - start).toBeLessThan(4000);
});
