/** A record puts keys that are numbers, such as years, first and ascending. So it carries the order that was written. */
const ORDER = Symbol('order');

type Ordered<Value> = Readonly<Record<string, Value>> & { readonly [ORDER]?: readonly string[] };

export function orderedRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const given = new Map(entries);
  const record = Object.fromEntries(given);
  const order = [...given.keys()];
  const isInOrder = Object.keys(record).every((key, index) => key === order[index]);
  return isInOrder ? record : Object.defineProperty(record, ORDER, { value: order });
}

export function hasOwnOrder(record: object): boolean {
  return ORDER in record;
}

export function keysInOrder(record: Ordered<unknown>): string[] {
  const written = record[ORDER]?.filter((key) => Object.hasOwn(record, key));
  return written ? [...new Set([...written, ...Object.keys(record)])] : Object.keys(record);
}

export function entriesInOrder<Value>(record: Ordered<Value>): [string, Value][] {
  return hasOwnOrder(record) ? keysInOrder(record).map((key) => [key, record[key] as Value]) : Object.entries(record);
}
