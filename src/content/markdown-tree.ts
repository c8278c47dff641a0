import type { Nodes, Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { InputError } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
}

// The transforms would find bare URLs a second time, in nodes that have no offsets.
const OPTIONS = {
  extensions: [gfm()],
  mdastExtensions: gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] })),
};
/** The parser's work grows with the square of such a run. */
const MAX_RUN = 500;
const LONG_RUN = new RegExp(`(?<![*_])[*_]{${MAX_RUN + 1},}[^\\s*_]`);
const CODE_ELEMENT = /<!--[^]*?-->|<(\/?)(?:pre|code)(?=[\s>])[^>]*>/gi;

/** The structure of some Markdown, with the offsets of each node. */
export function parseTree(markdown: string): Root {
  const run = markdown.search(LONG_RUN);
  if (run === -1) return fromMarkdown(markdown, OPTIONS);
  const message = `this has over ${MAX_RUN} marks of emphasis in a row`;
  throw new InputError({ line: lineAt(markdown, run), message, remedy: 'Put a space after them, or remove some.' });
}

export function rangeOf({ position }: Nodes): Range {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

export function rangesOf(node: Nodes, ...types: readonly Nodes['type'][]): Range[] {
  if (types.includes(node.type)) return [rangeOf(node)];
  return 'children' in node ? node.children.flatMap((child: Nodes) => rangesOf(child, ...types)) : [];
}

/** Fenced, indented and inline code, and what `<pre>` and `<code>` hold. */
export function findCode(markdown: string): Range[] {
  const tree = parseTree(markdown);
  const code = rangesOf(tree, 'code', 'inlineCode');
  const open: number[] = [];
  for (const { start, end } of rangesOf(tree, 'html')) {
    for (const { 0: tag, 1: slash, index } of markdown.slice(start, end).matchAll(CODE_ELEMENT)) {
      if (slash === '') open.push(start + index + tag.length);
      else if (slash === '/') code.push({ start: open.pop() ?? start + index, end: start + index });
    }
  }
  return [...code, ...open.map((start) => ({ start, end: markdown.length }))];
}
