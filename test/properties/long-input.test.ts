/** Each input is so long that work in the square of its length would run into the timeout. */
import { describe, expect, test } from 'vitest';
import { placeholdersOf } from '../../src/catalog/placeholders.ts';
import { parsePluralForms } from '../../src/catalog/plural-forms.ts';
import { parsePo } from '../../src/catalog/po-parse.ts';
import { Language } from '../../src/locale/language.ts';
import { parseDate } from '../../src/locale/parse-date.ts';
import { built, post } from '../site.ts';
import { problemOf, render } from '../template/render.ts';

const long = (piece, length = 1_000_000) => piece.repeat(length / piece.length);

describe.each(['gfm', 'python-markdown'])('a site in %s builds', (dialect) => {
  const build = (body) =>
    built(
      { 'content/a.md': post('A', {}, body) },
      { I18N_SUBSITES: {}, MARKDOWN: { dialect }, TYPOGRIFY: dialect !== 'gfm' },
    );

  test.each(['<a ', '<a a="', '<!--', '<script>', '<style>url(', '<meta content=x '])(
    'with HTML full of %j',
    async (piece) => {
      expect((await build(`<div>\n${long(piece)}`)).read('a.html').length).toBeGreaterThan(999_000);
    },
  );

  test.each([
    ['unclosed headings', `<div>\n${long('<h1>')}`],
    ['equal headings', long('## a\n', 300_000)],
    ['stray end tags', `<div>${long('<i>', 500_000)}${long('</b>', 500_000)}`],
  ])('with %s', async (_, body) => {
    expect((await build(body)).read('a.html').length).toBeGreaterThan(body.length);
  });

  test('with brackets nested in each other', async () => {
    expect((await build(`${long('[', 200_000)}inner${long(']', 200_000)}`)).read('a.html').includes('[inner]')).toBe(
      true,
    );
  });

  test.each(['"', '[', '{{', '*', '(', '`', ' '])('with a paragraph full of %j', async (piece) => {
    expect((await build(`First ${long(piece, 300_000)} last`)).read('a.html')).toMatch(/First[^]*last/);
  });
});

test.each(['{{', '{%', '{#', '{{ "\\', '{% raw %}'])('a template full of %j is refused', (piece) => {
  expect(problemOf(long(piece))).toMatchObject({ file: 'page', line: 1 });
});

test.each(['a', 'a.', '.', ')'])('urlize leaves a word full of %j', (piece) => {
  const word = `x${long(piece)}y`;
  expect(render('{{ word|urlize == word }}', { word })).toBe('True');
});

test('large dicts are compared', () => {
  const table = () => new Map(Array.from({ length: 100_000 }, (_, key) => [key, key]));
  expect(render('{{ a == b }}', { a: table(), b: table() })).toBe('True');
});

test('long comments in a catalog are read', () => {
  const [{ flags, references }] = parsePo(`#, a${long(' ')}b\n#: ${long('a ')}\nmsgid "a"\nmsgstr ""`).entries;
  expect([flags.length, references.length]).toEqual([1, 500_000]);
});

test('what only starts like a placeholder, a plural rule or a date is none', () => {
  const message = `%(a)${long('0')}`;
  expect(placeholdersOf(message, { flags: [] })).toEqual([]);
  expect(render('{{ _(message) == message }}', { message })).toBe('True');
  expect(problemOf('{{ format % 1 }}', { format: long('%(') }).message).toContain('is not a placeholder');
  expect(parsePluralForms(`nplurals=2; plural=${long(' ')};;`)).toBeUndefined();
  const rules = { zone: 'UTC', language: new Language('en'), order: null };
  expect(() => parseDate(`2025${long(' ')}x`, rules)).toThrow('it has over 200 characters');
});
