import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { markdownToHtml } from 'satteri';
import { expect, test } from 'vitest';
import { FEATURES, loadSatteri } from '../src/content/readers/satteri.ts';
import { parseAnyYaml, parseYaml } from '../src/content/yaml.ts';
import { Language } from '../src/locale/language.ts';
import { parseDate } from '../src/locale/parse-date.ts';
import { findPython, testWith } from './tools.ts';

const rules = (code = 'en', order = null) => ({ zone: 'Europe/Berlin', language: new Language(code), order });

test.each([
  ['2025-07-01', '2025-07-01T00:00:00+02:00'],
  ['2025/3/4 9:05', '2025-03-04T09:05:00+01:00'],
  ['2025-03-04T09:05:07.250Z', '2025-03-04T09:05:07.250000+00:00'],
  ['2025-03-04 09:05 -0530', '2025-03-04T09:05:00-05:30'],
  ['Tue, 04 Mar 2025 09:05:00 GMT', '2025-03-04T09:05:00+00:00'],
  ['Tue, 04 Mar 2025 09:05:00 PST', '2025-03-04T09:05:00-08:00'],
  ['2025-07-01 09:05 CET', '2025-07-01T09:05:00+02:00'],
  ['2025-01-02 09:05 EET', '2025-01-02T09:05:00+02:00'],
  ['March 4th, 2025 at 12:30 am', '2025-03-04T00:30:00+01:00'],
  ['4. März 2025', '2025-03-04T00:00:00+01:00'],
  ['3.4.2025', '2025-04-03T00:00:00+02:00'],
  ['12/24/2025 3pm', '2025-12-24T15:00:00+01:00'],
  ['2025年3月4日', '2025-03-04T00:00:00+01:00'],
  ['2025-10-26 02:30', '2025-10-26T02:30:00+02:00'],
  ['2025-10-26 03:30', '2025-10-26T03:30:00+01:00'],
])('the date %s', (written, expected) => {
  expect(parseDate(written, rules('de')).isoformat()).toBe(expected);
});

test.each(['2025-02-30', '0025-03-01', '2025-01-01 25:00', 'someday', 'next March 2025', '03/04/2025', '1/2/3'])(
  '%s is refused',
  (written) => {
    expect(() => parseDate(written, rules())).toThrow(`"${written}" `);
  },
);

test('DATE_ORDER settles an ambiguous date', () => {
  expect(['DMY', 'MDY'].map((order) => parseDate('03/04/2025', rules('en', order)).month)).toEqual([4, 3]);
});

test.each([
  ['ru', '%-d %B|%OB', '3 марта|март'],
  ['fr', '%A %d %B', 'lundi 03 mars'],
  ['ja', '%Y年%B%-d日(%a)', '2025年3月3日(月)'],
  ['fa', '%d %B %Y', '03 مارس 2025'],
  ['zzz', '%B %q', 'March %q'],
])('strftime in %s', (code, format, expected) => {
  expect(parseDate('2025-03-03', rules(code)).strftime(format)).toBe(expected);
});

const python = findPython('zoneinfo');
testWith('python3', python)("strftime gives what Python's does", () => {
  const format = [...'aAbBCdDeFgGHIjklmMpRsSTuUVwWyYzZ%'].map((code) => `%${code}`).join('|') + '|%-d|%_m|%^b';
  const dates = fc
    .sample(fc.date({ min: new Date('1990-01-01'), max: new Date('2035-01-01'), noInvalidDate: true }), {
      seed: 1,
      numRuns: 200,
    })
    .map((date) => date.toISOString().slice(0, 19));
  const script = `import sys, datetime, zoneinfo
for line in sys.stdin: print(datetime.datetime.fromisoformat(line.strip()).replace(tzinfo=zoneinfo.ZoneInfo("Europe/Berlin")).strftime(sys.argv[1]))`;
  const env = { ...process.env, LC_ALL: 'C', TZ: 'Europe/Berlin' };
  const { stdout } = spawnSync(python, ['-c', script, format], { input: dates.join('\n'), encoding: 'utf8', env });
  expect(dates.map((date) => parseDate(date, rules()).strftime(format))).toEqual(stdout.trimEnd().split('\n'));
});

test('the quick way through a flat YAML header gives what the full parser does', () => {
  const piece = fc.constantFrom(
    ...'a b é 1 0 . - : # , [ ] { } " \' \\ & * ! | > % @ ? ~ / ( true null 日'.split(' '),
    ' ',
    ' ',
    '\t',
    '\u00a0',
  );
  const words = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const value = fc.oneof(
    words,
    words.map((text) => `[${text}]`),
    words.map((text) => `"${text}"`),
    words.map((text) => `'${text}'`),
  );
  const line = fc
    .tuple(fc.constantFrom('a', 'b', 'c-d', 'null', 'constructor'), value)
    .map(([key, text]) => `${key}: ${text}\n`);
  const outcome = (parse, text) => {
    try {
      return parse(text, 1);
    } catch {
      return 'refused';
    }
  };
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      expect(outcome(parseYaml, lines.join(''))).toEqual(outcome(parseAnyYaml, lines.join('')));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test('the short way into Satteri gives what its entry point does', async () => {
  const convert = await loadSatteri();
  for (const markdown of ['---\na: b\n---\n# A {#b}', '| a |\n|-|\n~~b~~[^1] www.c.org\n\n[^1]: "D" $e$\n- [x] f'])
    expect(convert(markdown)).toBe(markdownToHtml(markdown, { features: FEATURES }).html);
});

test('the usual form of a date gives what the other spellings do', () => {
  const berlin = rules();
  const dates = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(
      dates,
      fc.constantFrom(10, 16, 19),
      fc.constantFrom('T', ' '),
      fc.boolean(),
      (date, length, gap, isUtc) => {
        const usual = date.toISOString().slice(0, length).replace('T', gap) + (isUtc && length > 10 ? 'Z' : '');
        expect(parseDate(usual, berlin)).toEqual(parseDate(usual.replaceAll('-', '/'), berlin));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
