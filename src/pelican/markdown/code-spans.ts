import { endOf, nextByText, replaceFrom } from './finder.ts';
import { escapeCode, type Stash } from './stash.ts';
import { literal } from './tree.ts';

export function codeSpans(text: string, stash: Stash): string {
  if (!text.includes('`')) return text;
  const closingOf = nextByText(text, /(`+)/g);
  const lengths = new Set(text.match(/`+/g)?.map((run) => run.length));
  return replaceFrom(text, /\\[\\`]|`+/g, (match) => {
    if (match[0].startsWith('\\')) return undefined;
    // Backticks that find no match of their number become part of the code.
    for (let length = match[0].length; length > 0; length--) {
      if (!lengths.has(length)) continue;
      const closing = closingOf(match[0].slice(0, length), endOf(match))?.index;
      if (closing === undefined) continue;
      const code = escapeCode(text.slice(match.index + length, closing).trim());
      return { end: closing + length, text: stash.element(literal('code', code)) };
    }
    return undefined;
  });
}
