/** A record whose keys stay in the given order. A plain one puts those that are numbers, such as years, first and ascending. */
export function orderedRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const given = new Map(entries);
  const record = Object.fromEntries(given);
  const order = [...given.keys()];
  if (Object.keys(record).every((key, index) => key === order[index])) return record;
  return new Proxy(record, {
    ownKeys: (target) => [
      ...new Set([...order.filter((key) => Object.hasOwn(target, key)), ...Reflect.ownKeys(target)]),
    ],
  });
}
