import { ATTRIBUTE, ATTRIBUTES, parseAttributes } from '../../support/html.ts';
import { around, oneLine, opaque, pair, toParts, type Mark, type Range, type Scope } from './marks.ts';
import { join, type Part } from './unit.ts';

/** A tag, comment or other markup in the HTML of a file. */
export interface HtmlTag extends Range {
  /** Empty for a comment or a declaration. */
  readonly name: string;
  readonly isEnd: boolean;
}

const MARKUP = new RegExp(
  `<!--[^]*?-->|<\\?[^]*?\\?>|<!\\[CDATA\\[[^]*?\\]\\]>|<![a-z][^>]*>|<(/?)([a-z][a-z0-9-]*)(?=[\\s/>])${ATTRIBUTES}>`,
  'gi',
);
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const NOT_TRANSLATED = /^(?:code|kbd|samp|var|tt|pre|script|style|textarea|svg|math)$/;
const TEXT_ATTRIBUTES = /^(?:alt|title|aria-label|placeholder)$/i;
const OFF = /^<!--\s*(?:translate[\s:=-]*"?(?:off|no|false)"?|no-?translate)\s*-->$/i;
const ON = /^<!--\s*(?:translate[\s:=-]*"?(?:on|yes|true)"?|(?:\/|end[\s-]?)no-?translate|\/translate)\s*-->$/i;

export function findTags(text: string, { start, end }: Range): HtmlTag[] {
  return Array.from(text.slice(start, end).matchAll(MARKUP), ({ 0: raw, 1: slash, 2: name = '', index }) => ({
    start: start + index,
    end: start + index + raw.length,
    name: name.toLowerCase(),
    isEnd: slash === '/',
  }));
}

/** What is not to be translated: code elements, `translate="no"`, and all between a pair of comments. */
export function findFrozen(text: string, tags: readonly HtmlTag[]): Range[] {
  const frozen: Range[] = [];
  for (const [index, tag] of tags.entries()) {
    if (tag.isEnd || tag.start < (frozen.at(-1)?.end ?? 0)) continue;
    const raw = text.slice(tag.start, tag.end);
    const attributes = parseAttributes(raw.slice(tag.name.length + 1));
    const isMarked =
      attributes.get('translate')?.toLowerCase() === 'no' || /\bnotranslate\b/.test(attributes.get('class') ?? '');
    if (OFF.test(raw)) {
      const last = tags.find((other) => other.start > tag.start && ON.test(text.slice(other.start, other.end)));
      frozen.push({ start: tag.start, end: last?.end ?? text.length });
    } else if (tag.name !== '' && (isMarked || NOT_TRANSLATED.test(tag.name))) {
      const isEmpty = VOID.test(tag.name) || raw.endsWith('/>');
      const runsOn = !isEmpty && (isMarked || /^(?:pre|script|style|textarea)$/.test(tag.name));
      frozen.push({
        start: tag.start,
        end: (isEmpty ? undefined : endOf(tags, index)?.end) ?? (runsOn ? text.length : tag.end),
      });
    }
  }
  return frozen;
}

function endOf(tags: readonly HtmlTag[], index: number): HtmlTag | undefined {
  let depth = 0;
  return tags.slice(index).find((tag) => tag.name === tags[index]?.name && (depth += tag.isEnd ? -1 : 1) === 0);
}

/** A tag as parts, with a unit for each attribute that readers see. */
export function tagParts(scope: Scope, tag: HtmlTag): Part[] {
  const first = tag.start + tag.name.length + 1;
  const attributes = tag.name === '' || tag.isEnd ? [] : [...scope.masked.slice(first, tag.end).matchAll(ATTRIBUTE)];
  const values = attributes.flatMap(({ 0: whole, 1: name = '', 2: double, 3: single, index }) => {
    const value = double ?? single;
    if (value === undefined || !TEXT_ATTRIBUTES.test(name)) return [];
    const end = first + index + whole.length - 1;
    const range = { start: end - value.length, end };
    return [{ ...range, parts: toParts(scope, range, [], 'attribute', whole.at(-1)) }];
  });
  return around(scope.text, tag, values);
}

/** Marks for sibling tags in running text: a pair for each element that is closed among them, else an opaque piece. */
export function htmlMarks(scope: Scope, tags: readonly HtmlTag[]): Mark[] {
  const marks: Mark[] = [];
  const open: HtmlTag[] = [];
  const alone = (tag: HtmlTag): Mark => opaque(tag.name === 'img' ? 'image' : 'html', tag, tagParts(scope, tag));
  for (const tag of tags) {
    const at = tag.isEnd ? open.findLastIndex(({ name }) => name === tag.name) : -1;
    const [opening, ...unclosed] = at === -1 ? [] : open.splice(at);
    if (!opening) {
      if (tag.isEnd || tag.name === '' || VOID.test(tag.name)) marks.push(alone(tag));
      else open.push(tag);
      continue;
    }
    const parts = tagParts(scope, opening);
    const raw = join(parts);
    const key = /^<(?:em|strong|del)>$/.test(raw)
      ? tag.name
      : `${tag.name === 'a' ? 'link' : 'element'} ${oneLine(raw)}`;
    marks.push(...unclosed.map(alone), ...pair(key, opening, tag, raw, [scope.text.slice(tag.start, tag.end)]));
  }
  return [...marks, ...open.map(alone)];
}
