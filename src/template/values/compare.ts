import { COMPARE, EQUALS, Markup } from '../../support/template-values.ts';
import { fail } from '../errors.ts';
import { deeper } from '../limits.ts';
import { isList, isMapping, isObject, isTemplateObject, isText, kindOf, numberOf, WholeFloat } from './kinds.ts';
import { entriesOf } from './text.ts';

export type TextOrder = (a: string, b: string) => number;

/** Markup and whole floats as the primitives that they equal. */
export function unwrap(value: unknown): unknown {
  if (value instanceof Markup) return value.html;
  return value instanceof WholeFloat ? value.value : value;
}

function claimsToEqual(value: unknown, other: unknown): boolean {
  return isTemplateObject(value) && (value[EQUALS]?.(other) ?? false);
}

function claimedOrder(value: unknown, other: unknown): number | undefined {
  return isTemplateObject(value) ? value[COMPARE]?.(unwrap(other)) : undefined;
}

/** Whether a value can equal another that is not the same one. */
export function hasOwnEquality(value: unknown): boolean {
  if (isTemplateObject(value) && EQUALS in value) return true;
  return isList(value) || isMapping(value) || value instanceof Date;
}

/** Python's `==`. */
export function equals(left: unknown, right: unknown): boolean {
  return equalsAt(0, left, right);
}

function equalsAt(depth: number, left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left === 'string' && typeof right === 'string') return false;
  const a = unwrap(left);
  const b = unwrap(right);
  if (!isObject(a) && !isObject(b)) return a === b || (numberOf(a) ?? NaN) === numberOf(b);
  if (claimsToEqual(a, b) || claimsToEqual(b, a)) return true;
  if (isList(a) && isList(b))
    return a.length === b.length && a.every((item, index) => equalsAt(deeper(depth), item, b[index]));
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isMapping(a) || !isMapping(b)) return false;
  const [ours, theirs] = [entriesOf(a), entriesOf(b)];
  if (ours.length !== theirs.length) return false;
  // Only a key that is equal without being the same, such as a tuple, has to be searched for.
  const byKey = new Map(theirs);
  return ours.every(([key, value]) =>
    byKey.has(key)
      ? equalsAt(deeper(depth), value, byKey.get(key))
      : theirs.some((other) => equalsAt(depth, [key, value], other)),
  );
}

/** JavaScript's `<` goes by UTF-16 unit, which puts emoji before some letters. */
function byCodePoint(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Python's order: negative, zero or positive. Values that have none are an error. */
export function compare(a: unknown, b: unknown, textOrder: TextOrder = byCodePoint): number {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return x === y ? 0 : x - y;
  if (isText(a) && isText(b)) return textOrder(a.toString(), b.toString());
  const forward = claimedOrder(a, b);
  if (forward !== undefined) return forward;
  const backward = claimedOrder(b, a);
  if (backward !== undefined) return -backward;
  if (isList(a) && isList(b)) return compareLists(a, b, textOrder);
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  return fail(
    `cannot compare ${kindOf(a)} with ${kindOf(b)}`,
    'Make sure that both are set and of one kind, for example with |default, |int or |string.',
  );
}

function compareLists(a: readonly unknown[], b: readonly unknown[], textOrder: TextOrder): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = equals(a[index], b[index]) ? 0 : compare(a[index], b[index], textOrder);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
