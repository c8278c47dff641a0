import { isFuzzy, isHeader, keyOf, type PoEntry } from '../catalog/po.ts';

/** What became of the text in an entry that is no longer asked for. `unknown` when its source could not be examined. */
export type Fate = 'imported' | 'unused' | 'unknown';

/**
 * The entries of a new export, with what a translator has written in the `old` one and nobody has imported.
 * What is no longer asked for stays as an obsolete entry.
 */
export function withUnimported(
  wanted: readonly PoEntry[],
  old: readonly PoEntry[],
  fateOf: (entry: PoEntry) => Fate,
): PoEntry[] {
  const written = old.filter((entry) => !isHeader(entry) && entry.forms.some(Boolean));
  const byKey = new Map(written.map((entry) => [keyOf(entry), entry]));
  const entries = wanted.map((entry): PoEntry => {
    const theirs = byKey.get(keyOf(entry));
    if (!theirs) return entry;
    const { forms, comments } = theirs;
    return isFuzzy(theirs)
      ? { ...entry, forms, comments, flags: ['fuzzy'] }
      : { ...entry, forms, comments, flags: [], previous: undefined };
  });
  const keys = new Set(wanted.map(keyOf));
  const others = written
    .filter((entry) => !keys.has(keyOf(entry)))
    .flatMap((entry): PoEntry[] => {
      const fate = fateOf(entry);
      if (fate === 'imported') return [];
      return [fate === 'unknown' ? entry : { ...entry, references: [], isObsolete: true }];
    });
  return [...entries, ...others];
}
