/** How a query tests and orders entries by one field. */
import { DateTime } from '../../locale/date-time.ts';
import type { Language } from '../../locale/language.ts';
import type { Entry } from '../../site/entry.ts';
import { ATTRIBUTE } from '../../support/template-values.ts';
import { toText } from '../../template/environment.ts';
import { equals } from '../../template/values/compare.ts';
import { isNothing } from '../../template/values/kinds.ts';

const NUMBER = /^-?\d+(?:\.\d+)?$/;

/** Whether any of the field's values is any of those wanted. */
export function matches(entry: Entry, field: string, wanted: unknown): boolean {
  const value = entry[ATTRIBUTE](field);
  const choices = [wanted].flat();
  if (isNothing(value)) return choices.some((choice) => choice === null || choice === false);
  return [value].flat().some((one) => choices.some((choice) => isSame(one, choice)));
}

/** In Pelican's header, numbers and truth values are text. */
function isSame(value: unknown, choice: unknown): boolean {
  if (typeof value === 'string' && (typeof choice === 'number' || typeof choice === 'boolean'))
    return value.toLowerCase() === String(choice);
  return equals(value, choice);
}

/** Ties keep their order, and entries that lack the field come last. */
export function sortBy(entries: readonly Entry[], field: string, isReversed: boolean, language: Language): Entry[] {
  const all = entries.map((entry) => ({ entry, value: entry[ATTRIBUTE](field) }));
  const keyed = all
    .filter(({ value }) => !isNothing(value))
    .map(({ entry, value }) => ({ entry, key: value instanceof DateTime ? String(value.instant) : toText(value) }));
  const compare = keyed.every(({ key }) => NUMBER.test(key))
    ? (a: string, b: string): number => Number(a) - Number(b)
    : language.compare;
  keyed.sort((a, b) => compare(a.key, b.key) * (isReversed ? -1 : 1));
  return [...keyed, ...all.filter(({ value }) => isNothing(value))].map(({ entry }) => entry);
}
