/** What Python does with strings, lists and dicts alike. */
import { keysInOrder } from '../../support/ordered-record.ts';
import { fail } from '../errors.ts';
import { equals, hasOwnEquality, unwrap } from './compare.ts';
import {
  Dict,
  isList,
  isMapping,
  isNothing,
  isObject,
  isText,
  kindOf,
  type Mapping,
  requireInteger,
  requireText,
  Tuple,
  tuple,
} from './kinds.ts';
import { entriesOf, mapText, toText } from './text.ts';

/** Not there at all, as opposed to there and undefined. */
export const MISSING: unique symbol = Symbol('missing');

const MAX_ITEMS = 10_000_000;

/** Guards what builds a list or string from a number, where a slip would exhaust memory. */
export function limitSize(size: number): number {
  return size <= MAX_ITEMS ? size : fail(`${size} items are too many`, `Keep it to ${MAX_ITEMS}.`);
}

/** Text that can be indexed by code point. Most text already can. */
export function characters(text: string): string | string[] {
  return /[\ud800-\udfff]/.test(text) ? Array.from(text) : text;
}

export function isIterable(value: unknown): boolean {
  return value === undefined || isText(value) || isMapping(value) || (isObject(value) && Symbol.iterator in value);
}

/** What a loop over the value sees. A list is returned as it is, so the result must not be changed. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  if (value === undefined) return [];
  if (isText(value)) return Array.from(value.toString());
  if (isMapping(value)) return value instanceof Map ? [...value.keys()] : keysInOrder(value);
  if (isIterable(value)) return [...(value as Iterable<unknown>)];
  return fail(`expected a list, a dict or a string, got ${kindOf(value)}`, 'Check it with "if" first.');
}

export function lengthOf(value: unknown): number {
  if (isText(value)) return characters(value.toString()).length;
  return value instanceof Map || value instanceof Set ? value.size : itemsOf(value).length;
}

export function unpack(value: unknown, count: number): readonly unknown[] {
  const items = itemsOf(value);
  if (items.length === count) return items;
  return fail(
    `expected ${count} values to unpack, got ${items.length}`,
    'Give one name for each value. To loop over the pairs of a dict, use .items().',
  );
}

/** The key under which a Map holds `key`. Keys that are objects may equal it without being it. */
function storedKey(map: ReadonlyMap<unknown, unknown>, key: unknown): unknown {
  const plain = unwrap(key);
  if (map.has(plain) || !(hasOwnEquality(plain) || isObject(map.keys().next().value))) return plain;
  for (const candidate of map.keys()) if (equals(candidate, plain)) return candidate;
  return plain;
}

/** The keys of a plain object are strings, so a number or an object that equals one finds it too. */
function propertyKey(key: unknown): string | undefined {
  const plain = unwrap(key);
  return typeof plain === 'number' || equals(plain, toText(plain)) ? toText(plain) : undefined;
}

export function getEntry(mapping: Mapping, key: unknown): unknown {
  if (mapping instanceof Map) {
    const stored = storedKey(mapping, key);
    return mapping.has(stored) ? mapping.get(stored) : MISSING;
  }
  const name = typeof key === 'string' ? key : propertyKey(key);
  if (name === undefined || !Object.hasOwn(mapping, name)) return MISSING;
  // A key of this name is data, unless the object is the prototype of a class.
  return name !== 'constructor' || Object.keys(mapping).includes(name) ? mapping[name] : MISSING;
}

export function setEntry(mapping: Mapping, key: unknown, value: unknown): void {
  if (mapping instanceof Map) mapping.set(storedKey(mapping, key), value);
  // An assignment to "__proto__" would replace the prototype.
  else Object.defineProperty(mapping, toText(key), { value, writable: true, enumerable: true, configurable: true });
}

export function deleteEntry(mapping: Mapping, key: unknown): void {
  if (mapping instanceof Map) mapping.delete(storedKey(mapping, key));
  else Reflect.deleteProperty(mapping, toText(key));
}

/** Python's `dict.update`: each source is a dict or a list of pairs. */
export function updateMapping<Target extends Mapping>(target: Target, sources: readonly unknown[]): Target {
  for (const source of sources) {
    const pairs = isMapping(source) ? entriesOf(source) : itemsOf(source).map((pair) => unpack(pair, 2));
    for (const [key, value] of pairs) setEntry(target, key, value);
  }
  return target;
}

export function dict(...sources: unknown[]): Dict {
  return updateMapping(new Dict(), sources);
}

export function requireMapping(value: unknown): Mapping {
  return isMapping(value) ? value : fail(`expected a dict, got ${kindOf(value)}`, 'Check it with "is mapping" first.');
}

/** Python's `item in container`. */
export function isIn(item: unknown, container: unknown): boolean {
  if (isText(container)) return container.toString().includes(requireText(item));
  if (isMapping(container)) return getEntry(container, item) !== MISSING;
  return itemsOf(container).some((candidate) => equals(candidate, item));
}

/** Python's `value[start:stop:step]`. */
export function slice(value: unknown, start?: unknown, stop?: unknown, step?: unknown): unknown {
  if (isText(value)) return mapText(value, (text) => sliceText(text, start, stop, step));
  if (!isList(value)) return fail(`cannot slice ${kindOf(value)}`, 'Check it with "if", or convert it with |list.');
  const items = sliceItems(value, start, stop, step);
  return value instanceof Tuple ? tuple(items) : items;
}

export function sliceText(text: string, start?: unknown, stop?: unknown, step?: unknown): string {
  const units = characters(text);
  if (typeof units !== 'string' || !isNothing(step)) return sliceItems(Array.from(units), start, stop, step).join('');
  return units.slice(bound(start), bound(stop));
}

function bound(value: unknown): number | undefined {
  return isNothing(value) ? undefined : requireInteger(value);
}

function sliceItems<Item>(items: readonly Item[], start: unknown, stop: unknown, step: unknown): Item[] {
  const stride = bound(step) ?? 1;
  if (stride === 0) fail('the step of a slice cannot be 0', 'Leave the step out, or use another number.');
  // Going backwards is going forwards through the reversed list, where index i becomes -1 - i.
  const index = (value: unknown): number | undefined =>
    stride > 0 || isNothing(value) ? bound(value) : -1 - requireInteger(value);
  const span = (stride > 0 ? items : items.toReversed()).slice(index(start), index(stop));
  return Math.abs(stride) === 1 ? span : span.filter((_, position) => position % stride === 0);
}
