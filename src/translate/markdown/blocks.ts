import type { Nodes } from 'mdast';
import { rangeOf, rangesOf } from '../../content/markdown-tree.ts';
import { JINJA_DELIMITERS } from '../../content/template-tags.ts';
import { lineAt } from '../../support/text.ts';
import { htmlBlockParts } from './html-block.ts';
import { findFrozen, findTags } from './html-tags.ts';
import { inlineMarks, titleOf } from './inline.ts';
import { around, toParts, trim, type Range, type Scope } from './marks.ts';
import { parseAroundTemplates } from './templates.ts';
import { unitsIn, type Flavour, type Part, type Unit } from './unit.ts';

/** Whole lines of a file that belong together: a paragraph, heading, table row, code sample or block of HTML. */
export interface Block {
  /** The node's type, with a heading's level. */
  readonly kind: string;
  /** The lists, quotes, tables and footnotes that it is in, outermost first. */
  readonly container: string;
  /** What stands between the block before it and this one. */
  readonly gap: string;
  /** Its text, list markers and pipes included, cut at its units. */
  readonly parts: readonly Part[];
  readonly units: readonly Unit[];
  readonly raw: string;
  readonly line: number;
}

export interface Body {
  readonly lead: string;
  readonly blocks: readonly Block[];
  readonly tail: string;
}

/** Alerts, admonitions, ids and attribute lists are no part of the words, and have to stay where they are. */
const OPENING_MARKER = /^(?:\[!\w+\]|(?:!!!|\?\?\?\+?|:::) *[\w-].*)/;
const CLOSING_MARKER = /(?<![{\\])\{[#.:][^{}]*(?<!#)\}$|\n[ \t>]*:::$/;
const CONTAINERS = new Set(['root', 'blockquote', 'list', 'listItem', 'table', 'footnoteDefinition']);

/** Cuts Markdown into blocks. Joined again, lead, gaps, parts and tail give it back byte for byte. */
export function parseBody(text: string, firstLine = 1, delimiters = JINJA_DELIMITERS): Body {
  const { tree, masked, templates } = parseAroundTemplates(text, delimiters);
  const tags = rangesOf(tree, 'html').flatMap((range) => findTags(masked, range));
  const scope = { text, masked, templates, frozen: findFrozen(masked, tags) };
  const blocks: Block[] = [];
  let lead: string | undefined;
  let at = 0;
  for (const { node, container, isHeaderRow } of leaves(tree, '')) {
    // An underlined heading claims the definitions just before it.
    const own = { ...rangeOf(node), start: rangeOf((node.type === 'heading' && node.children[0]) || node).start };
    const start = own.start === 0 ? 0 : Math.max(at, masked.lastIndexOf('\n', own.start - 1) + 1);
    // A table's first row takes the line of dashes with it.
    const last = isHeaderRow ? masked.indexOf('\n', own.end) + 1 : Math.max(own.start, own.end - 1);
    const end = masked.includes('\n', last) ? masked.indexOf('\n', last) : text.length;
    const parts = around(text, { start, end }, piecesOf(scope, node, end));
    const kind = node.type === 'heading' ? `heading${node.depth}` : node.type;
    const gap = lead === undefined ? '\n\n' : text.slice(at, start);
    lead ??= text.slice(0, start);
    blocks.push({
      kind,
      container,
      gap,
      parts,
      units: unitsIn(parts),
      raw: text.slice(start, end),
      // The tree does not count the lines inside a template tag.
      line:
        firstLine - 1 + (templates.length > 0 ? lineAt(text, rangeOf(node).start) : (node.position?.start.line ?? 1)),
    });
    at = end;
  }
  return { lead: lead ?? '', blocks, tail: text.slice(at) };
}

function leaves(node: Nodes, container: string): { node: Nodes; container: string; isHeaderRow?: true }[] {
  if (!CONTAINERS.has(node.type) || !('children' in node) || (node.children.length === 0 && node.type !== 'root'))
    return [{ node, container }];
  const inner = node.type === 'root' || node.type === 'list' ? container : `${container}/${node.type}`;
  const all = node.children.flatMap((child: Nodes) => leaves(child, inner));
  return all.map((leaf, index) => (node.type === 'table' && index === 0 ? { ...leaf, isHeaderRow: true } : leaf));
}

function isUnderlined({ type, position }: Nodes): boolean {
  return type === 'heading' && position?.start.line !== position?.end.line;
}

function piecesOf(scope: Scope, node: Nodes, blockEnd: number): (Range & { parts: readonly Part[] })[] {
  switch (node.type) {
    case 'paragraph':
    case 'heading':
    case 'tableCell': {
      const [first, last] = [node.children[0], node.children.at(-1)];
      if (!first || !last) return [];
      const whole = { start: rangeOf(first).start, end: rangeOf(last).end };
      const textOf = (child: Nodes): string =>
        child.type === 'text' ? scope.masked.slice(rangeOf(child).start, rangeOf(child).end) : '';
      const [opening, closing] = [
        OPENING_MARKER.exec(textOf(first))?.[0] ?? '',
        CLOSING_MARKER.exec(textOf(last))?.[0] ?? '',
      ];
      const start = whole.start + opening.length;
      const range = trim(scope.text, { start, end: Math.max(start, whole.end - closing.length) });
      const flavour: Flavour = node.type === 'tableCell' ? 'cell' : isUnderlined(node) ? 'paragraph' : node.type;
      return [{ ...range, parts: toParts(scope, range, inlineMarks(scope, node.children), flavour) }];
    }
    case 'tableRow':
      return node.children.flatMap((cell) => piecesOf(scope, cell, blockEnd));
    case 'html': {
      const range = { start: rangeOf(node).start, end: Math.min(rangeOf(node).end, blockEnd) };
      return [{ ...range, parts: htmlBlockParts(scope, range) }];
    }
    case 'definition':
      return titleOf(scope, node);
    default:
      return [];
  }
}

/** All of a block but its units, with a mark in the place of each. */
export function frameOf({ parts }: Pick<Block, 'parts'>): string {
  return parts.map((part) => (typeof part === 'string' ? part : '\0')).join('');
}

/** What a block's second and later lines start with. */
export function indentOf(block: Block): string {
  const markers = /^(?:[ \t>]|[-*+][ \t]|\d+[.)][ \t]|\[\^[^\]]+\]:)*/.exec(block.raw)?.[0] ?? '';
  return markers.replace(/\[\^[^\]]+\]:[ \t]*/, '    ').replace(/[^>\t]/g, ' ');
}
