import type { Entry } from './entry.ts';

/** Keeps what is costly to make from an entry's title or wording, for as long as they stay the same. */
export class Derived<T> {
  readonly #known = new Map<Entry, readonly [revision: number, value: T]>();

  of(entry: Entry, make: () => T): T {
    const revision = entry.source.revision + entry.group.original.revision;
    const known = this.#known.get(entry);
    if (known?.[0] === revision) return known[1];
    const value = make();
    this.#known.set(entry, [revision, value]);
    return value;
  }
}
