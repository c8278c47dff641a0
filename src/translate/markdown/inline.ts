import type { Nodes, PhrasingContent } from 'mdast';
import { rangeOf } from '../../content/markdown-tree.ts';
import { findTags, htmlMarks } from './html-tags.ts';
import { around, oneLine, opaque, pair, toParts, type Mark, type Range, type Scope } from './marks.ts';
import { join, type Part } from './unit.ts';

type Piece = Range & { readonly parts: readonly Part[] };

const EMPHASIS = { emphasis: ['em', 1], strong: ['strong', 2], delete: ['del', 0] } as const;

/** The marks of some inline Markdown. */
export function inlineMarks(scope: Scope, nodes: readonly PhrasingContent[]): Mark[] {
  const tags = nodes.flatMap((node) => (node.type === 'html' ? htmlTagOf(scope, rangeOf(node)) : []));
  return [...htmlMarks(scope, tags), ...nodes.flatMap((node) => marksOf(scope, node))];
}

function htmlTagOf({ masked }: Scope, range: Range): ReturnType<typeof findTags> {
  return [{ name: '', isEnd: false, ...findTags(masked, range)[0], ...range }];
}

function marksOf(scope: Scope, node: PhrasingContent): Mark[] {
  const { text } = scope;
  const range = rangeOf(node);
  const raw = text.slice(range.start, range.end);
  switch (node.type) {
    case 'text':
    case 'html':
      return [];
    case 'emphasis':
    case 'strong':
    case 'delete': {
      const [key, fixed] = EMPHASIS[node.type];
      const length = fixed || (raw.startsWith('~~') ? 2 : 1);
      const [opening, closing] = [
        { ...range, end: range.start + length },
        { ...range, start: range.end - length },
      ];
      return [
        ...pair(key, opening, closing, raw.slice(0, length), [raw.slice(-length)]),
        ...inlineMarks(scope, node.children),
      ];
    }
    case 'link':
    case 'linkReference':
      return linkMarks(scope, node);
    case 'image':
    case 'imageReference': {
      const alt = { start: range.start + 2, end: range.start + labelEnd(scope.masked.slice(range.start, range.end)) };
      // The text of `![label]` is its reference, and markup in an alt text would not survive.
      const isOwnText =
        (node.type === 'image' || node.referenceType === 'full') &&
        !/(?<!\\)(?:[[`*]|<[a-zA-Z])|\b_|_\b/.test(scope.masked.slice(alt.start, alt.end));
      const pieces = [
        ...(isOwnText ? [{ ...alt, parts: toParts(scope, alt, [], 'alt') }] : []),
        ...titleOf(scope, node),
      ];
      return [opaque('image', range, around(text, range, pieces))];
    }
    case 'break': {
      const end = range.end + (/^[ \t>]*/.exec(text.slice(range.end))?.[0].length ?? 0);
      return [
        {
          start: range.start,
          end,
          isOpen: false,
          tag: { key: 'break', open: undefined, close: [text.slice(range.start, end)] },
        },
      ];
    }
    default:
      return [opaque(node.type === 'inlineCode' ? 'code' : 'note', range, [raw])];
  }
}

function linkMarks(scope: Scope, node: Extract<PhrasingContent, { type: 'link' | 'linkReference' }>): Mark[] {
  const { text } = scope;
  const range = rangeOf(node);
  const raw = text.slice(range.start, range.end);
  const last = node.children.at(-1);
  if (!raw.startsWith('['))
    return [
      { ...range, isOpen: false, tag: { key: `url ${raw.replace(/^<|>$/g, '')}`, open: undefined, close: [raw] } },
    ];
  if (!last) return [opaque('link', range, around(text, range, titleOf(scope, node)))];

  const closing = { start: text.indexOf(']', rangeOf(last).end), end: range.end };
  const close = around(text, closing, titleOf(scope, node));
  const target = node.type === 'link' ? oneLine(join(close, () => '…')).slice(1) : `[${node.identifier}]`;
  // Once its text is translated, `[label]` has to name its reference.
  const isShort = node.type === 'linkReference' && node.referenceType !== 'full';
  const fullClose = isShort ? `][${oneLine(text.slice(range.start + 1, closing.start))}]` : undefined;
  const marks = pair(`link ${target}`, { start: range.start, end: range.start + 1 }, closing, '[', close, fullClose);
  return [...marks, ...inlineMarks(scope, node.children)];
}

/** The title at the end of a link, an image or a definition. */
export function titleOf(scope: Scope, node: Nodes): Piece[] {
  if (!('title' in node) || !node.title) return [];
  const range = rangeOf(node);
  const raw = scope.masked.slice(range.start, range.end);
  const end = raw.slice(0, node.type === 'definition' ? undefined : -1).search(/["')][\s>]*$/);
  const quote = raw.charAt(end);
  const opening = quote === ')' ? '(' : quote;
  let start = raw.lastIndexOf(opening, end - 1);
  while (start > 0 && raw[start - 1] === '\\') start = raw.lastIndexOf(opening, start - 1);
  const inner = { start: range.start + start + 1, end: range.start + end };
  return start === -1 ? [] : [{ ...inner, parts: toParts(scope, inner, [], 'title', quote) }];
}

function labelEnd(raw: string): number {
  let depth = 0;
  for (const { 0: bracket, index } of raw.matchAll(/\\.|[[\]]/gs)) {
    if (bracket.length === 1 && (depth += bracket === '[' ? 1 : -1) === 0) return index;
  }
  return 2;
}
