import { findCode } from '../content/markdown-tree.ts';
import type { Source } from '../content/source.ts';
import { InputError } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';

/** A run would take both sides for one text, and replace one of them. A code sample may show such markers. */
export function refuseMergeConflict({ file, text }: Source): void {
  const starts = Array.from(text.matchAll(/^<{7} /gm), ({ index }) => index);
  if (starts.length === 0 || !/^>{7} /m.test(text)) return;
  const code = findCode(text);
  const conflict = starts.find((offset) => !code.some(({ start, end }) => start < offset && offset < end));
  if (conflict === undefined) return;
  const message = 'this file has a merge conflict, so it was left out';
  throw new InputError({ file, line: lineAt(text, conflict), message, remedy: 'Resolve it, and run this again.' });
}
