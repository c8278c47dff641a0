import { findTags, htmlMarks, tagParts, type HtmlTag } from './html-tags.ts';
import { around, opaque, pair, toParts, trim, type Mark, type Range, type Scope } from './marks.ts';
import type { Part } from './unit.ts';

const INLINE =
  /^(?:a|abbr|b|bdi|bdo|br|cite|code|data|del|dfn|em|i|img|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|time|tt|u|var|wbr)$/;
/** Other dialects read Markdown inside HTML, and its code and URLs are no more prose there. */
const MARKDOWN = /`[^`<>\n]+`|(!?\[)[^[\]<>]*(\]\([^()\s<>]*\))/g;

/** Cuts a block of HTML into parts, with a unit for each run of prose. */
export function htmlBlockParts(scope: Scope, block: Range): Part[] {
  const { text } = scope;
  const tags = findTags(scope.masked, block);
  if (tags[0]?.start !== trim(text, block).start) return [text.slice(block.start, block.end)];
  // The tag that starts the block has to stay where it is, or the block would become a paragraph.
  const isInline = (tag: HtmlTag): boolean => INLINE.test(tag.name) && tag !== tags[0];
  const pieces: (Range & { parts: readonly Part[] })[] = [];
  let run: HtmlTag[] = [];
  let start = block.start;
  for (const tag of [...tags, undefined]) {
    if (tag && isInline(tag)) {
      run.push(tag);
      continue;
    }
    pieces.push(...prose(scope, { start, end: tag?.start ?? block.end }, htmlMarks(scope, run)));
    if (tag) pieces.push({ ...tag, parts: tagParts(scope, tag) });
    [run, start] = [[], tag?.end ?? start];
  }
  return around(text, block, pieces);
}

function prose(scope: Scope, whole: Range, found: readonly Mark[]): (Range & { parts: readonly Part[] })[] {
  let range = trim(scope.text, whole);
  const marks = found.toSorted((a, b) => a.start - b.start);
  const [before, after]: [Mark[], Mark[]] = [[], []];
  // An image or a stray tag at either end is not part of the sentence.
  const isLoose = (mark: Mark | undefined): mark is Mark =>
    mark !== undefined &&
    mark.tag.open === undefined &&
    !scope.frozen.some(({ start, end }) => start <= mark.start && mark.end <= end);
  for (let mark = marks[0]; isLoose(mark) && mark.start === range.start; mark = marks[0]) {
    before.push(...marks.splice(0, 1));
    range = trim(scope.text, { ...range, start: mark.end });
  }
  for (let mark = marks.at(-1); isLoose(mark) && mark.end === range.end; mark = marks.at(-1)) {
    after.unshift(...marks.splice(-1));
    range = trim(scope.text, { ...range, end: mark.start });
  }
  const asPiece = ({ start, end, tag }: Mark): Range & { parts: readonly Part[] } => ({ start, end, parts: tag.close });
  const parts = toParts(scope, range, [...marks, ...markdownMarks(scope.text, range, marks)], 'html');
  return [...before.map(asPiece), { ...range, parts }, ...after.map(asPiece)];
}

function markdownMarks(text: string, range: Range, taken: readonly Mark[]): Mark[] {
  return [...text.slice(range.start, range.end).matchAll(MARKDOWN)].flatMap(({ 0: raw, 1: open, 2: close, index }) => {
    const [start, end] = [range.start + index, range.start + index + raw.length];
    if (taken.some((mark) => mark.start < end && mark.end > start)) return [];
    if (open === undefined || close === undefined) return [opaque('code', { start, end }, [raw])];
    return pair(`link ${close}`, { start, end: start + open.length }, { start: end - close.length, end }, open, [
      close,
    ]);
  });
}
