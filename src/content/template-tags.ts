/** Tells the template tags in Markdown from what only looks like them. Rendering and translation have to agree on it. */
import type { Settings } from '../settings/schema.ts';
import { escapeRegExp } from '../support/escape.ts';
import { findCode, type Range } from './markdown-tree.ts';

const KINDS = ['block', 'variable', 'comment'] as const;
type Kind = (typeof KINDS)[number];

export type Delimiters = Readonly<Record<Kind, readonly [start: string, end: string]>>;

export interface TemplateTag extends Range {
  readonly kind: Kind;
}

export interface FoundTags {
  readonly tags: readonly TemplateTag[];
  /** The opening delimiters that start no tag: those in code, and that of a heading's `{#id}`. */
  readonly literals: readonly TemplateTag[];
}

export const JINJA_DELIMITERS: Delimiters = { block: ['{%', '%}'], variable: ['{{', '}}'], comment: ['{#', '#}'] };

const OWN_ID = /^\{#[^\s{}#][^{}\n]*(?<!#)\}/;
/** A string, or one character that an expression can hold. */
const TOKEN = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[^"'`$\\#?;&@]/y;

export function delimitersOf({ JINJA_ENVIRONMENT: options }: Settings): Delimiters {
  const pair = (kind: Kind): Delimiters[Kind] => [
    options[`${kind}_start_string`] || JINJA_DELIMITERS[kind][0],
    options[`${kind}_end_string`] || JINJA_DELIMITERS[kind][1],
  ];
  return { block: pair('block'), variable: pair('variable'), comment: pair('comment') };
}

export function findTemplateTags(text: string, delimiters: Delimiters): FoundTags {
  const kinds = KINDS.toSorted((a, b) => delimiters[b][0].length - delimiters[a][0].length);
  const opening = new RegExp(kinds.map((kind) => escapeRegExp(delimiters[kind][0])).join('|'), 'g');
  const [tags, literals]: [TemplateTag[], TemplateTag[]] = [[], []];
  let code: Range[] | undefined;
  let isRaw = false;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const { 0: opener, index: start } = match;
    const kind = kinds.find((one) => delimiters[one][0] === opener) ?? 'comment';
    code ??= findCode(mask(text, tags));
    if (code.some((range) => range.start <= start && start < range.end) || OWN_ID.test(text.slice(start))) {
      literals.push({ kind, start, end: opening.lastIndex });
      continue;
    }
    const closer = delimiters[kind][1];
    const close =
      kind === 'comment' ? text.indexOf(closer, opening.lastIndex) : closeOf(text, opening.lastIndex, closer);
    if (close === -1) continue;
    const inner = text.slice(opening.lastIndex, close);
    const word = kind === 'block' ? /^[-+]?\s*(\w+)\s*[-+]?$/.exec(inner)?.[1] : undefined;
    if (isRaw && word !== 'endraw') continue;
    isRaw = word === 'raw';
    opening.lastIndex = close + closer.length;
    tags.push({ kind, start, end: opening.lastIndex });
    // What was inside it may have been taken for the start of some code.
    if (/[`<\n]/.test(opener + inner)) code = undefined;
  }
  return { tags, literals };
}

/** Where an expression ends, or -1 if this is none. */
function closeOf(text: string, start: number, closer: string): number {
  const token = new RegExp(TOKEN);
  let depth = 0;
  for (token.lastIndex = start; depth > 0 || !text.startsWith(closer, token.lastIndex);) {
    const found = token.exec(text)?.[0];
    if (found === undefined) return -1;
    if (found === '{') depth++;
    else if (found === '}' && --depth < 0) return -1;
  }
  return token.lastIndex;
}

/** Puts other text in the place of each range. By default it is a word of the same length, which keeps every offset. */
export function mask<R extends Range>(
  text: string,
  ranges: readonly R[],
  fill: (range: R) => string = ({ start, end }) => 'x'.repeat(end - start),
): string {
  const pieces = ranges.map((range, index) => text.slice(ranges[index - 1]?.end ?? 0, range.start) + fill(range));
  return pieces.join('') + text.slice(ranges.at(-1)?.end ?? 0);
}
