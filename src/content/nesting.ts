import { InputError } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';

export const MAX_DEPTH = 100;
const MAX_REPEATED_VALUES = 1_000_000;
const CHARACTERS_IN_A_VALUE = 100;
const MAX_MARKERS = 200;
const MAX_COLUMNS = 500;
/** It is found much faster than the line that it may be part of. */
const MANY_MARKERS = /[-+*>\d.) \t]{32}/;
const DEEP_LINE = new RegExp(`^(?:[ \\t]*(?:>|[-+*][ \\t]|\\d+[.)][ \\t])){${MAX_MARKERS + 1}}`, 'm');
const WIDE_TABLE = new RegExp(`^[>| \\t]*(?::?-+:?[ \\t]*\\|[ \\t]*){${MAX_COLUMNS}}:?-`, 'm');

/**
 * Refuses data that would exhaust whatever walks it: too deep, holding itself, or with aliases of aliases, which are
 * small in the file and in memory and vast once printed.
 */
export function refuseExcess<T>(data: T, line: number): T {
  const sizes = new Map<object, number>();
  let repeated = 0;
  const sizeOf = (value: unknown, depth: number): number => {
    if (typeof value === 'string') return 1 + Math.floor(value.length / CHARACTERS_IN_A_VALUE);
    if (typeof value !== 'object' || value === null) return 1;
    if (depth > MAX_DEPTH)
      throw new InputError({ line, message: `this is nested over ${MAX_DEPTH} deep`, remedy: 'Flatten it.' });
    const known = sizes.get(value);
    if (known === undefined) {
      const size = Object.values(value).reduce((sum: number, item) => sum + sizeOf(item, depth + 1), 1);
      sizes.set(value, size);
      return size;
    }
    if ((repeated += known) <= MAX_REPEATED_VALUES) return known;
    const message = `the aliases here repeat over ${MAX_REPEATED_VALUES.toLocaleString('en')} values`;
    throw new InputError({ line, message, remedy: 'Let no alias stand for a list of other aliases.' });
  };
  sizeOf(data, 1);
  return data;
}

/** The work that these give a Markdown parser grows with their square. */
export function refuseExcessiveMarkdown(text: string): void {
  const deep = MANY_MARKERS.test(text) ? text.search(DEEP_LINE) : -1;
  const wide = text.includes('|') ? text.search(WIDE_TABLE) : -1;
  if (deep === -1 && wide === -1) return;
  throw new InputError({
    line: lineAt(text, deep === -1 ? wide : deep),
    message:
      deep === -1
        ? `this table has over ${MAX_COLUMNS} columns`
        : `quotes and lists are nested over ${MAX_MARKERS} deep here`,
    remedy: deep === -1 ? 'Split it.' : 'Flatten them.',
  });
}
