import { decodeHTML } from 'entities/decode';
import { expandTabs } from '../../support/lines.ts';
import { Markup } from '../../support/template-values.ts';
import { fail } from '../errors.ts';
import { formatBraces } from './brace-format.ts';
import { itemsOf, lengthOf, requireMapping, sliceText } from './collections.ts';
import { isList, isNothing, isTruthy, requireInteger, requireText, Tuple, tuple } from './kinds.ts';
import { type Callee, define, type Definition, table, variadic } from './signature.ts';
import * as strings from './strings.ts';
import { joinMarkup, represent, toHtml, toText } from './text.ts';

type Body = (text: string, ...args: unknown[]) => unknown;

/** A method that returns no part of the string. */
function query(parameters: string, run: Body): Definition {
  return define(`self ${parameters}`, (self, ...args) => run(toText(self), ...args));
}

/** A method that returns a string, or several. Those made from Markup are Markup. */
function edit(parameters: string, run: Body, insertedArgument?: number): Definition {
  return define(`self ${parameters}`, (self, ...args) => {
    if (!(self instanceof Markup)) return run(toText(self), ...args);
    const escaped = args.map((value, index) =>
      index === insertedArgument && !isNothing(value) ? toHtml(value) : value,
    );
    const result = run(self.html, ...escaped);
    if (!isList(result)) return new Markup(toText(result));
    const parts = result.map((part) => new Markup(toText(part)));
    return result instanceof Tuple ? tuple(parts) : parts;
  });
}

const matches = (pattern: RegExp): Definition => query('', (text) => pattern.test(text));
const stripper = (side: strings.Side): Definition => edit('chars?', (text, chars) => strings.strip(text, chars, side));
const justifier = (padded: strings.Side): Definition =>
  edit('width fillchar?', (text, width, fill = ' ') => strings.justify(text, width, requireText(fill), padded), 1);

function affixTest(method: 'startsWith' | 'endsWith'): Definition {
  return query('affix start? end?', (text, affix, start, end) => {
    const part = sliceText(text, start, end);
    return (isList(affix) ? affix : [affix]).some((candidate) => part[method](requireText(candidate)));
  });
}

function finder(method: 'indexOf' | 'lastIndexOf', onAbsent: (sought: unknown) => number): Definition {
  return query('sub start? end?', (text, sought, start, end) => {
    const part = sliceText(text, start, end);
    const index = part[method](requireText(sought));
    return index < 0 ? onAbsent(sought) : lengthOf(sliceText(text, 0, start ?? 0) + part.slice(0, index));
  });
}

function rejectAbsent(sought: unknown): never {
  return fail(`${represent(sought)} is not in the string`, 'Test with "in" first, or use find(), which gives -1.');
}

function partitioner(method: 'indexOf' | 'lastIndexOf'): Definition {
  return edit('sep', (text, separator) => {
    const mark = strings.requireSeparator(separator);
    const index = text[method](mark);
    if (index < 0) return tuple(method === 'indexOf' ? [text, '', ''] : ['', '', text]);
    return tuple([text.slice(0, index), mark, text.slice(index + mark.length)]);
  });
}

function titleCase(text: string): string {
  return text.replace(/\p{Cased}+/gu, strings.capitalize);
}

const DEFINITIONS: Readonly<Record<string, Definition>> = {
  capitalize: edit('', strings.capitalize),
  casefold: edit('', (text) => text.toUpperCase().toLowerCase()),
  lower: edit('', (text) => text.toLowerCase()),
  upper: edit('', (text) => text.toUpperCase()),
  title: edit('', titleCase),
  swapcase: edit('', (text) => text.replace(/./gsu, (x) => (strings.isUpper(x) ? x.toLowerCase() : x.toUpperCase()))),

  strip: stripper('both'),
  lstrip: stripper('start'),
  rstrip: stripper('end'),
  center: justifier('both'),
  ljust: justifier('end'),
  rjust: justifier('start'),
  zfill: edit('width', (text, width) =>
    text.replace(/^([-+]?)(.*)/s, (_, sign: string, digits: string) => {
      return sign + strings.justify(digits, requireInteger(width) - sign.length, '0', 'start');
    }),
  ),
  expandtabs: edit('tabsize?', (text, size = 8) => expandTabs(text, requireInteger(size))),
  removeprefix: edit('prefix', (text, prefix) =>
    text.startsWith(requireText(prefix)) ? text.slice(toText(prefix).length) : text,
  ),
  removesuffix: edit('suffix', (text, suffix) =>
    text.endsWith(requireText(suffix)) ? text.slice(0, text.length - toText(suffix).length) : text,
  ),
  replace: edit(
    'old new count?',
    (text, a, b, count) => strings.replace(text, requireText(a), requireText(b), count),
    1,
  ),

  split: edit('sep? maxsplit?', strings.split),
  rsplit: edit('sep? maxsplit?', strings.splitFromEnd),
  splitlines: edit('keepends?', (text, keepsEnds) => strings.splitLines(text, isTruthy(keepsEnds))),
  partition: partitioner('indexOf'),
  rpartition: partitioner('lastIndexOf'),
  join: define('self iterable', (self, items) =>
    self instanceof Markup ? joinMarkup(itemsOf(items), self) : itemsOf(items).map(toText).join(toText(self)),
  ),
  format: variadic(([self, ...args], keywords) => formatBraces(self as string | Markup, args, keywords)),
  format_map: define('self mapping', (self, values) =>
    formatBraces(self as string | Markup, [], requireMapping(values)),
  ),

  startswith: affixTest('startsWith'),
  endswith: affixTest('endsWith'),
  find: finder('indexOf', () => -1),
  rfind: finder('lastIndexOf', () => -1),
  index: finder('indexOf', rejectAbsent),
  rindex: finder('lastIndexOf', rejectAbsent),
  count: query('sub start? end?', (text, sought, start, end) => {
    const part = sliceText(text, start, end);
    return requireText(sought) === '' ? lengthOf(part) + 1 : part.split(toText(sought)).length - 1;
  }),

  isalnum: matches(/^[\p{L}\p{N}]+$/u),
  isalpha: matches(/^\p{L}+$/u),
  isascii: matches(/^\p{ASCII}*$/u),
  isdecimal: matches(/^\p{Nd}+$/u),
  isdigit: matches(/^[\p{Nd}²³¹⁰⁴-⁹₀-₉]+$/u),
  isidentifier: matches(/^[_\p{XID_Start}]\p{XID_Continue}*$/u),
  isnumeric: matches(/^\p{N}+$/u),
  isprintable: matches(/^(?: |[^\p{C}\p{Z}])*$/u),
  isspace: matches(/^\s+$/),
  islower: query('', strings.isLower),
  isupper: query('', strings.isUpper),
  istitle: query('', (text) => /\p{Cased}/u.test(text) && text === titleCase(text)),
};

export const STRING_METHODS: ReadonlyMap<string, Callee> = table(DEFINITIONS);

export const MARKUP_METHODS: ReadonlyMap<string, Callee> = table({
  ...DEFINITIONS,
  striptags: query('', strings.stripTags),
  unescape: query('', (html) => decodeHTML(html)),
});
