import { fail } from '../errors.ts';
import { deeper } from '../limits.ts';
import { limitSize } from '../values/collections.ts';
import { compare } from '../values/compare.ts';
import {
  isList,
  isMapping,
  isNothing,
  isTemplateObject,
  isText,
  kindOf,
  numberOf,
  requireInteger,
} from '../values/kinds.ts';
import { entriesOf, toText } from '../values/text.ts';

/** JSON as Jinja2 writes it: sorted keys, only ASCII, and safe inside a script or a single-quoted attribute. */
export function toJson(value: unknown, indent: unknown): string {
  const step =
    isNothing(indent) || isText(indent)
      ? indent?.toString()
      : ' '.repeat(limitSize(Math.max(requireInteger(indent), 0)));
  return write(value, step, '\n', 0).replace(
    /[<>&'\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function write(value: unknown, step: string | undefined, newline: string, depth: number): string {
  const inner = newline + (step ?? '');
  const enclose = (open: string, parts: readonly string[], close: string): string =>
    step === undefined || parts.length === 0
      ? open + parts.join(', ') + close
      : open + inner + parts.join(`,${inner}`) + newline + close;

  if (isList(value)) {
    const items = value.map((item) => write(item, step, inner, deeper(depth)));
    return enclose('[', items, ']');
  }
  if (!isMapping(value)) return writeScalar(value);
  const members = entriesOf(value)
    .sort(([a], [b]) => compare(a, b))
    .map(([key, item]) => `${writeScalar(key).replace(/^[^"].*/, '"$&"')}: ${write(item, step, inner, deeper(depth))}`);
  return enclose('{', members, '}');
}

function writeScalar(value: unknown): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (isText(value) || (isTemplateObject(value) && !Array.isArray(value)) || value instanceof Date)
    return JSON.stringify(toText(value));
  const number = numberOf(value);
  if (number !== undefined) return Number.isFinite(number) ? toText(value) : String(number);
  return fail(`cannot write ${kindOf(value)} as JSON`, 'Give it a value with |default, or convert it with |string.');
}
