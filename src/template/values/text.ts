/** How values print. */
import { escapeHtml } from '../../support/escape.ts';
import { entriesInOrder } from '../../support/ordered-record.ts';
import { Markup } from '../../support/template-values.ts';
import { deeper } from '../limits.ts';
import { isList, isMapping, isObject, isTemplateObject, isText, type Mapping, Tuple, WholeFloat } from './kinds.ts';

/** Python's `str`. An undefined value gives the empty string. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === undefined) return '';
  if (value instanceof Markup) return value.html;
  return represent(value);
}

/** Text that is safe in HTML. */
export function toHtml(value: unknown): string {
  if (typeof value === 'string') return escapeHtml(value);
  return value instanceof Markup ? value.html : escapeHtml(toText(value));
}

export function toMarkup(value: unknown): Markup {
  return value instanceof Markup ? value : new Markup(toHtml(value));
}

export function markupIf(isSafe: boolean, text: string): string | Markup {
  return isSafe ? new Markup(text) : text;
}

/** Changes a value's text, and keeps it safe if it was. */
export function mapText(value: unknown, change: (text: string) => string): string | Markup {
  return markupIf(value instanceof Markup, change(toText(value)));
}

/** Joins values under autoescape: if one is safe, the others are escaped and the result is safe. */
export function joinMarkup(items: readonly unknown[], separator: unknown = ''): string | Markup {
  return separator instanceof Markup || items.some((item) => item instanceof Markup)
    ? new Markup(items.map(toHtml).join(toHtml(separator)))
    : items.map(toText).join(toText(separator));
}

export function entriesOf(mapping: Mapping): [unknown, unknown][] {
  return mapping instanceof Map ? [...mapping] : entriesInOrder(mapping);
}

/** Python's `repr`. `listEntries` decides the order in which dicts print. */
export function represent(value: unknown, listEntries = entriesOf): string {
  return representAt(0, value, listEntries);
}

function representAt(depth: number, value: unknown, listEntries: typeof entriesOf): string {
  if (typeof value === 'number') return Number.isInteger(value) ? formatInteger(value) : formatFloat(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (value === undefined) return 'Undefined';
  if (isText(value)) return typeof value === 'string' ? quote(value) : `Markup(${quote(value.html)})`;
  if (typeof value === 'function') return '<function>';
  if (value instanceof WholeFloat) return formatFloat(value.value);
  // The usual text of a date depends on the machine's time zone.
  if (value instanceof Date && !isTemplateObject(value)) return value.toISOString();

  const inner = (item: unknown): string => representAt(deeper(depth), item, listEntries);
  const list = (items: Iterable<unknown>): string => Array.from(items, inner).join(', ');
  if (value instanceof Tuple) return `(${list(value)}${value.length === 1 ? ',' : ''})`;
  if (isList(value)) return `[${list(value)}]`;
  if (value instanceof Set) return value.size === 0 ? 'set()' : `{${list(value)}}`;
  if (isMapping(value)) {
    const pairs = listEntries(value).map((pair) => pair.map(inner).join(': '));
    return `{${pairs.join(', ')}}`;
  }
  if (isObject(value) && value.toString === Object.prototype.toString) return '<object>';
  return (value as { toString(): string }).toString();
}

function formatInteger(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : BigInt(value).toString();
}

export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value < 0 ? '-inf' : 'inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return padExponent(value.toExponential());
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Python writes at least two digits in an exponent. */
export function padExponent(text: string): string {
  return text.replace(/(?<=e[+-])\d$/, '0$&');
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(/\\|(?! )[\p{C}\p{Z}]/gu, (found) => NAMED_ESCAPES[found] ?? escapeCharacter(found));
  return mark + escaped.replaceAll(mark, `\\${mark}`) + mark;
}

function escapeCharacter(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  if (digits.length <= 2) return `\\x${digits.padStart(2, '0')}`;
  return digits.length <= 4 ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}

/** Python's `ascii`. */
export function representInAscii(value: unknown): string {
  return represent(value).replace(/\P{ASCII}/gu, escapeCharacter);
}
