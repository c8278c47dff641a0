/** Values as JSON. The other half is python/subsites_bridge/values.py. */
import { DateTime } from '../../locale/date-time.ts';
import type { Language } from '../../locale/language.ts';
import { entriesInOrder } from '../../support/ordered-record.ts';
import { ATTRIBUTE, Markup } from '../../support/template-values.ts';
import { Dict, isList, isMapping, tuple, Tuple, WholeFloat } from '../../template/values/kinds.ts';
import { decodeDate, encodeDate, type WireDate } from './dates.ts';

/** An object that stays in Python. */
export interface Reference {
  readonly kind: 'python';
  readonly id: number;
  readonly name: string;
  readonly callable: boolean;
}

export type Wire =
  | null
  | boolean
  | number
  | string
  | Wire[]
  | WireDate
  | Reference
  | { readonly kind: 'undefined' }
  | { readonly kind: 'float' | 'markup'; readonly text: string }
  | { readonly kind: 'tuple'; readonly items: Wire[]; readonly fields?: string[] }
  | { readonly kind: 'dict'; readonly items: [Wire, Wire][] }
  | { readonly kind: 'node'; readonly id: number };

/** Objects that cannot be copied cross as numbers, and come back as themselves. */
export class Codec {
  readonly #language: Language;
  readonly #wrap: (reference: Reference, label: string | undefined) => unknown;
  readonly #lent: unknown[] = [];
  readonly #ids = new Map<unknown, number>();
  readonly #references = new WeakMap<object, Reference>();

  /** `wrap` makes what stands for a Python object here. Its `label` is the key that the object was found under. */
  constructor(language: Language, wrap: (reference: Reference, label: string | undefined) => unknown) {
    this.#language = language;
    this.#wrap = wrap;
  }

  encode(value: unknown): Wire {
    if (value === undefined) return { kind: 'undefined' };
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (typeof value === 'number' || value instanceof WholeFloat) return { kind: 'float', text: `${Number(value)}` };
    if (value instanceof Markup) return { kind: 'markup', text: value.html };
    if (value instanceof DateTime) return encodeDate(value, this.#lend(value));
    if (value instanceof Date) return this.encode(DateTime.inZone(value.getTime(), 'UTC', this.#language));
    if (isList(value) || value instanceof Set) {
      const items = [...value].map((item) => this.encode(item));
      return value instanceof Tuple ? { kind: 'tuple', items } : items;
    }
    if (isMapping(value)) {
      const entries = value instanceof Map ? [...value] : entriesInOrder(value);
      return { kind: 'dict', items: entries.map(([key, item]) => [this.encode(key), this.encode(item)]) };
    }
    return this.#references.get(value) ?? { kind: 'node', id: this.#lend(value) };
  }

  decode(wire: Wire, label?: string): unknown {
    if (wire === null || typeof wire !== 'object') return wire;
    if (Array.isArray(wire)) return wire.map((item) => this.decode(item));
    switch (wire.kind) {
      case 'undefined':
        return undefined;
      case 'float':
        return Number(wire.text);
      case 'markup':
        return new Markup(wire.text);
      case 'date':
        return decodeDate(wire, this.#language);
      case 'node':
        return this.#lent[wire.id];
      case 'tuple':
        return withFields(tuple(wire.items.map((item) => this.decode(item))), wire.fields ?? []);
      case 'dict':
        return this.#decodeDict(wire.items);
      case 'python': {
        const wrapped = this.#wrap(wire, label) as object;
        this.#references.set(wrapped, wire);
        return wrapped;
      }
    }
  }

  /** An object would put keys such as 2024 in numerical order, and make text of them. */
  #decodeDict(items: readonly [Wire, Wire][]): unknown {
    const entries = items.map(
      ([key, item]) => [this.decode(key), this.decode(item, typeof key === 'string' ? key : undefined)] as const,
    );
    const fitsObject = entries.every(([key]) => typeof key === 'string' && !/^\d+$/.test(key));
    return fitsObject ? Object.fromEntries(entries) : new Dict(entries);
  }

  #lend(value: unknown): number {
    const id = this.#ids.get(value) ?? this.#lent.push(value) - 1;
    this.#ids.set(value, id);
    return id;
  }
}

/** A named tuple's items are its attributes too. */
function withFields(items: Tuple, fields: readonly string[]): Tuple {
  if (fields.length === 0) return items;
  return Object.defineProperty(items, ATTRIBUTE, { value: (name: string) => items[fields.indexOf(name)] });
}
