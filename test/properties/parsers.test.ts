import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeholdersOf } from '../../src/catalog/placeholders.ts';
import { parsePluralExpression } from '../../src/catalog/plural-expression.ts';
import { parsePluralForms } from '../../src/catalog/plural-forms.ts';
import { formatPo } from '../../src/catalog/po-format.ts';
import { parsePo } from '../../src/catalog/po-parse.ts';
import { newEntry } from '../../src/catalog/po.ts';
import { pseudoWords } from '../../src/catalog/pseudo.ts';
import { parseHeader } from '../../src/content/header.ts';
import { Highlighter } from '../../src/content/highlight.ts';
import { Language } from '../../src/locale/language.ts';
import { parseDate } from '../../src/locale/parse-date.ts';
import { convert } from '../../src/pelican/markdown/convert.ts';
import { KNOWN_EXTENSIONS } from '../../src/pelican/markdown/extensions.ts';
import { parseMeta } from '../../src/pelican/markdown/meta.ts';
import { fillUrl } from '../../src/site/url-pattern.ts';
import { rewriteUrls } from '../../src/support/rewrite-urls.ts';
import { oneOf, outcomeOf, seeded, soup } from './seeded.ts';

const words = (text) => [...text.split(' '), ' ', '\n'];
const holds = (...parts) => fc.assert(fc.property(...parts), seeded(2000));
const rules = (zone = 'Europe/Berlin') => ({ zone, language: GERMAN, order: null });
const GERMAN = new Language('de');

test.each([parseHeader, parseMeta])('%o reads a header or refuses it with a line', (parse) => {
  const body = soup([...words('a b: : = - [ ] { } " \' # &a *a ! | > , ? << 1 2025-01-01 ... \t'), '\n  ', '\nk: ']);
  holds(oneOf(['', '---\n', '+++\n', '\n---\n', 'Title: ']), body, oneOf(['', '\n---\n', '\n+++\n']), (...parts) => {
    const text = parts.join('');
    const { result, problem } = outcomeOf(() => parse(text));
    if (problem) expect(problem.line).toBeGreaterThan(0);
    else expect(result.end).toBeLessThanOrEqual(text.length);
  });
});

const messages = (po) => po.entries.map(({ context, id, plural, forms }) => ({ context, id, plural, forms }));

test('a catalog is refused with a line, or can be written and read again', () => {
  const start = oneOf(['', ...'msgid msgstr msgctxt msgid_plural msgstr[0] msgstr[1] # #~ #| #, #: #.'.split(' ')]);
  const text = soup(words('a \\n \\" \\\\ \\x41 \\303 \\ " msgid ,'), 3);
  const line = fc.tuple(start, text).map(([keyword, value]) => `${keyword} "${value}"`);
  const entry = fc.tuple(text, text).map(([id, form]) => `msgid "${id}"\nmsgstr "${form}"`);
  holds(fc.array(fc.oneof(line, entry), { maxLength: 5 }), (lines) => {
    const { result, problem } = outcomeOf(() => parsePo(lines.join('\n'), 'a.po'));
    if (problem) expect(problem.line).toBeGreaterThan(0);
    else expect(messages(parsePo(formatPo(result)))).toEqual(messages(result));
  });
});

test('any text survives a catalog', () => {
  const text = soup(words('word " \\ \\n \r \t \x07 \u2028 # 日本語'), 60);
  holds(fc.option(text, { nil: undefined }), text, text, (context, id, form) => {
    const po = { entries: [newEntry({ context, id, forms: [form] })], trailer: [] };
    expect(messages(parsePo(formatPo(po)))).toEqual(messages(po));
  });
});

test('a plural rule is refused, or picks a form that it has', () => {
  holds(soup(words('n n n 0 1 2 10 % / == != < >= && || ! ? : ( ) - ;'), 7), fc.nat(249), (expression, n) => {
    const forms = parsePluralForms(`nplurals=3; plural=${expression};`);
    if (forms) expect([0, 1, 2]).toContain(forms.indexOf(n) + 0);
  });
});

test("plural expressions have C's precedence, which JavaScript shares", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      oneOf(['n', '0', '1', '11', 'n % 10', '!n']),
      fc.tuple(tie('expression'), oneOf('+ - * < <= > >= == !='.split(' ')), tie('expression')).map((x) => x.join(' ')),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  holds(expression, fc.nat(120), (source, n) => {
    expect(parsePluralExpression(source)(n) + 0).toBe(Number(new Function('n', `return ${source}`)(n)) + 0);
  });
});

test('a pseudo-language keeps the placeholders of any message', () => {
  holds(soup(words('%s %d %(name)s %(n)05.1f %% % ( ) word 5 <b> .')), oneOf(['accented', 'rtl']), (text, style) => {
    const of = (message) => placeholdersOf(message, { flags: [] });
    expect(of(pseudoWords(text, style))).toEqual(of(text));
  });
});

test('an ICU message gives its arguments or is refused', () => {
  const pieces = [
    ...words("{ } {n} , ' # :: other{ one{ =0{ offset:1 <b> a"),
    '{n, plural, ',
    '{n, number, ',
    '{n, date, ',
  ];
  holds(soup(pieces, 8), (text) => {
    const { result, problem } = outcomeOf(() => placeholdersOf(text, { flags: ['icu-message-format'] }));
    if (problem) expect(problem.message).toContain('ICU message');
    else for (const name of result) expect(text).toContain(name.slice(1, -1));
  });
});

test('a URL pattern gives an escaped URL or names its setting', () => {
  const values = new Map([
    ['slug', 'a "b" <c>'],
    ['number', 3],
    ['date', parseDate('2025-03-04', rules())],
  ]);
  const pieces = words('{ } {{ }} {slug {number {date {slug} : :0 > 2 99999999999 d %Y %-d %B % . year / ? #');
  holds(soup(pieces, 8), (pattern) => {
    const { result, problem } = outcomeOf(() => fillUrl(pattern, (name) => values.get(name), 'ARTICLE_URL'));
    if (problem) expect(problem.message).toContain('ARTICLE_URL');
    else expect(result).not.toMatch(/[\s"<>]/);
  });
});

test('a date is refused, or can be written and read again', () => {
  const pieces = words('2025 0000 9999 1 03 12 31 60 - - / . : , T Z + h pm UTC März March Tue th 年 月');
  holds(oneOf(['', '2025-03-04', '1850-03-04 10:', '4 March ']), soup(pieces, 7), (start, rest) => {
    const { result, problem } = outcomeOf(() => parseDate(start + rest, rules()));
    if (problem) expect(problem.remedy).toContain('Write it as');
    else expect(parseDate(result.isoformat(), rules('UTC')).instant).toBe(result.instant);
  });
});

test('a time with no offset stays the same on the clock, in any zone', () => {
  const date = fc.date({ min: new Date('1800-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
  holds(date, oneOf(['Europe/Berlin', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'America/St_Johns']), (when, zone) => {
    const written = when.toISOString().slice(0, 19);
    expect(parseDate(written, rules(zone)).strftime('%FT%T')).toBe(written);
  });
});

test('Python-Markdown converts any text, and leaves none of its own marks in it', () => {
  const extensions = Object.fromEntries(KNOWN_EXTENSIONS.map((name) => [name, {}]));
  const inline = words(
    'a * ** _ ` ``` [ ] ( ) ![ [a] [^a] [[ ]] < > <b> </div> <!-- --> \\ " & | {: } # [TOC] <a@b> <http://',
  );
  const starts = [
    '',
    '    ',
    '- ',
    '1. ',
    '> ',
    '# ',
    ': ',
    '[a]: ',
    '[^a]: ',
    '*[a]: ',
    '!!! a',
    '-|-',
    '<div markdown>',
  ];
  const highlighter = new Highlighter();
  holds(soup([...inline, '\n\n', ...starts.map((start) => `\n${start}`)], 30), (text) => {
    expect(convert(text, extensions, highlighter)).not.toMatch(/[\ufdd0-\ufdd2]/);
  });
});

test('the link pass changes no byte of a page whose URLs it leaves', () => {
  const pieces = words('<a <img <style> </style> <script> <!-- --> href= srcset= style= url( ) " \' > x , &amp;');
  holds(soup(pieces), (html) => {
    expect(rewriteUrls(html, () => undefined)).toBe(html);
  });
});
