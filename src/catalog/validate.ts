import { problemsOf, type Problem } from '../support/diagnostics.ts';
import { placeholdersOf } from './placeholders.ts';
import type { PluralForms } from './plural-forms.ts';
import { isFuzzy, keyOf, messagesOf, type Po, type PoEntry } from './po.ts';

export interface Fault {
  readonly entry: PoEntry;
  readonly problem: Problem;
  /** Whether a page would be wrong if the entry were used. */
  readonly isHarmful: boolean;
}

const COUNT_NAMES = /^%\((?:num|count|n)\)/;

export function validateCatalog(po: Po, plurals: PluralForms, file: string): Fault[] {
  const seen = new Map<string, PoEntry>();
  return messagesOf(po).flatMap((entry): Fault[] => {
    const fault = (problem: Problem, isHarmful: boolean): Fault => ({
      entry,
      problem: { ...problem, file, line: entry.line },
      isHarmful,
    });
    const first = seen.get(keyOf(entry));
    if (first)
      return [
        fault(
          {
            message: `"${entry.id}" is already translated on line ${first.line ?? 0}`,
            remedy: 'Remove one of the two.',
          },
          true,
        ),
      ];
    seen.set(keyOf(entry), entry);
    if (isFuzzy(entry) || entry.forms.every((form) => form === '')) return [];
    return [
      ...checkPlaceholders(entry).map((problem) => fault(problem, true)),
      ...checkShape(entry, plurals).map((problem) => fault(problem, false)),
    ];
  });
}

/** The number of forms, and line breaks at the ends, which `msgfmt --check` holds to. */
export function checkShape({ id, plural, forms }: PoEntry, { count }: PluralForms): Problem[] {
  const filled = forms.filter((form) => form !== '');
  if (plural !== undefined && (forms.length !== count || filled.length !== count)) {
    const has = forms.length === count ? filled.length : forms.length;
    return [
      {
        message: `"${id}" has ${has} plural form${has === 1 ? '' : 's'}, and this language has ${count}`,
        remedy: `Fill msgstr[0] to msgstr[${count - 1}], and no more.`,
      },
    ];
  }
  const ends = (text: string): string => `${text.startsWith('\n')} ${text.endsWith('\n')}`;
  if (filled.every((form) => ends(form) === ends(id))) return [];
  return [
    {
      message: `"${id.trim()}" and its translation do not start and end with the same line breaks`,
      remedy: 'Add or remove the \\n.',
    },
  ];
}

export function checkPlaceholders(entry: PoEntry): Problem[] {
  const { id, plural, forms } = entry;
  try {
    const [inSingular, inPlural] = [new Set(placeholdersOf(id, entry)), placeholdersOf(plural ?? id, entry)];
    const known = new Set([...inSingular, ...inPlural]);
    const count = plural === undefined ? undefined : countAmong([...known]);
    const needed = inPlural.filter((placeholder) => placeholder !== count && inSingular.has(placeholder));
    for (const form of forms.filter(Boolean)) {
      const used = new Set(placeholdersOf(form, entry));
      const [extra, missing] = [[...used].find((one) => !known.has(one)), needed.find((one) => !used.has(one))];
      const remedy =
        known.size > 0 ? `Use exactly these: ${[...known].join(', ')}.` : 'Take it out, or write a percent sign as %%.';
      if (extra) return [{ message: `the translation of "${id}" has ${extra}, which the source does not`, remedy }];
      if (missing) return [{ message: `the translation of "${id}" lacks ${missing}`, remedy }];
    }
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

/** The placeholder that a plural form may omit, as in "one file". A catalog does not say which it is. */
function countAmong(placeholders: readonly string[]): string | undefined {
  return (
    placeholders.find((one) => COUNT_NAMES.test(one)) ??
    placeholders.find((one) => /\)[di]$|^%[di]/.test(one)) ??
    placeholders[0]
  );
}
