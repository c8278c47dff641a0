import { icuArguments } from './icu.ts';
import type { PoEntry } from './po.ts';

/** The flags as gettext and Weblate spell them. */
export const PYTHON_FORMAT = 'python-format';
export const ICU_FORMAT = 'icu-message-format';

/** Stricter than Python, so that the `%` of "100% sure" and of "5%off" is only a percent sign. */
export const PERCENT_PLACEHOLDER =
  /%%|%\([^()%]*\)[-+ #0]*(?:[1-9]\d*)?(?:\.\d*)?[sradiuoxXeEfFgGc]|(?<!\d)%0?\d*(?:\.\d+)?[sdif]/g;

export function percentPlaceholders(text: string): string[] {
  return (text.match(PERCENT_PLACEHOLDER) ?? []).filter((placeholder) => placeholder !== '%%');
}

export function hasLonePercent(text: string): boolean {
  return text.replace(PERCENT_PLACEHOLDER, '').includes('%');
}

/** A text's placeholders, in a spelling that can be compared. It throws for an ICU message that does not parse. */
export function placeholdersOf(text: string, { flags }: Pick<PoEntry, 'flags'>): string[] {
  if (flags.includes(ICU_FORMAT)) return icuArguments(text).map((name) => `{${name}}`);
  // Those with no name are filled in order, so their places count.
  let position = 0;
  return percentPlaceholders(text).map((placeholder) =>
    placeholder.startsWith('%(')
      ? placeholder.replace(/\)[-+ #\d.]*/, ')')
      : `%${placeholder.slice(-1)} (number ${++position})`,
  );
}
