import { parseAttributes } from '../../support/html.ts';
import type { Conversion } from './conversion.ts';
import { checkDepth } from './depth.ts';
import { endOf, Finder, matchAt, replaceFrom } from './finder.ts';
import { BLOCK_TAGS, element, type Element } from './tree.ts';

type Parse = (parent: Element, text: string) => void;

/** A quote counts only after `=`, so an apostrophe in a broken tag hides nothing. */
const MARKUP =
  /<(?:(\/?)([a-z][^\s/<>]*)(?=[\s/>])((?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^<>=])*)>|!--|\?|!(?=[a-z[]))/gi;
const ENDINGS: Readonly<Record<string, RegExp>> = {
  '<!--': /-->/g,
  '<?': /\?>/g,
  '<!': />/g,
  script: /<\/script\s*>/gi,
  style: /<\/style\s*>/gi,
};
const LINE_END = /\n/g;
const LINE_START = /(?<=(?:^|\n) {0,3})/y;
const SPAN_CONTENT = /^(?:address|dd|dt|h[1-6]|legend|li|p|summary|td|th)$/;
const NO_MARKDOWN = /^(?:canvas|math|option|pre|script|style|textarea)$/;

/** Sets aside the HTML blocks of a text. One starts a line, and runs to its closing tag over any blank lines. */
export function extractHtml(text: string, conversion: Conversion, parse: Parse, depth = 0): string {
  checkDepth(depth);
  const { stash, extensions } = conversion;
  const finder = new Finder(text);
  let lineEnd = -1;
  return replaceFrom(text, MARKUP, (match) => {
    const { 0: opening, 1: slash, 2: name, 3: attributeText = '', index } = match;
    const tag = name?.toLowerCase();
    const followsBlock = index <= lineEnd;
    if (!followsBlock && !matchAt(LINE_START, text, index)) {
      const end = opening === '<!--' ? endOfOpaque(opening, endOf(match), finder) : undefined;
      return end === undefined ? undefined : { end };
    }
    if (slash || (tag !== undefined && !BLOCK_TAGS.has(tag))) return undefined;

    const isEmpty = tag === 'hr' || attributeText.endsWith('/');
    const { inner, end } =
      tag === undefined || isEmpty
        ? { inner: undefined, end: tag === undefined ? endOfOpaque(opening, endOf(match), finder) : endOf(match) }
        : findClosing(text, tag, endOf(match), finder);
    if (end === undefined) return undefined;
    lineEnd = finder.next(LINE_END, end).start;

    const attributes = parseAttributes(attributeText);
    const mode = extensions.md_in_html ? attributes.get('markdown') : undefined;
    if (tag === undefined || inner === undefined || mode === undefined || mode === '0' || NO_MARKDOWN.test(tag)) {
      return { end, text: `\n${stash.html(text.slice(index, end))}\n\n` };
    }
    attributes.delete('markdown');
    const container = { ...element(tag), attributes };
    const content = extractHtml(inner, conversion, parse, depth + 1);
    if (mode === 'span' || (mode !== 'block' && SPAN_CONTENT.test(tag))) container.children.push(content);
    else parse(container, content);
    return { end, text: `\n\n${stash.element(container)}\n\n` };
  });
}

function endOfOpaque(kind: string, from: number, finder: Finder): number | undefined {
  const ending = Object.hasOwn(ENDINGS, kind) ? ENDINGS[kind] : undefined;
  const end = ending ? finder.next(ending, from).end : Infinity;
  return end === Infinity ? undefined : end;
}

/** An element that is never closed takes the rest of the text. */
function findClosing(text: string, tag: string, from: number, finder: Finder): { inner: string; end: number } {
  const opaqueEnd = endOfOpaque(tag, from, finder);
  if (opaqueEnd !== undefined) return { inner: '', end: opaqueEnd };
  let depth = 1;
  for (let match = matchAt(MARKUP, text, from); match;) {
    const { 0: opening, 1: slash, 2: name, 3: attributeText = '' } = match;
    if (name?.toLowerCase() === tag && !attributeText.endsWith('/')) depth += slash ? -1 : 1;
    if (depth === 0) return { inner: text.slice(from, match.index), end: endOf(match) };
    const skipTo = slash ? undefined : endOfOpaque(name?.toLowerCase() ?? opening, endOf(match), finder);
    match = matchAt(MARKUP, text, skipTo ?? endOf(match));
  }
  return { inner: text.slice(from), end: text.length };
}
