import { decodeHTML, decodeHTMLStrict } from 'entities/decode';
import type { Range } from '../../content/markdown-tree.ts';
import type { TemplateTag } from '../../content/template-tags.ts';
import { join, placeholder, tidySpace, type Flavour, type Part, type Tag, type Token, type Unit } from './unit.ts';

export type { Range };

/** Where one side of a tag is in the file. */
export interface Mark extends Range {
  readonly tag: Tag;
  readonly isOpen: boolean;
}

/** What every part of a file needs in order to be cut into units. */
export interface Scope {
  readonly text: string;
  /** `text` with its template tags hidden. The offsets are the same. */
  readonly masked: string;
  readonly templates: readonly TemplateTag[];
  /** What the author asked to leave alone. */
  readonly frozen: readonly Range[];
}

/** Plain text to Markdown, and still not prose. */
const NOT_PROSE = new RegExp(
  [
    /\{:[^{}\n]*\}/,
    /\[TOC\]/,
    /\{\{[^]*?\}\}+|\{%[^]*?%\}|\{#[^]*?#\}|\{(?:filename|static|attach)\}[^\s)]*/,
    /\$\$[^]+?\$\$|(?<![\\\w$])\$[^\s$](?:[^$\n]*[^\s$\\])?\$(?!\d)/,
    /\\\([^\n]*?[\\^_=][^\n]*?\\\)/,
    /(?:\bhttps?:\/\/|\bwww\.)[^\s<>"[\]]*[^\s<>"[\].,;:!?'*_~)]/,
    /(?<![\w.+\\-])[\w.+\\-]+@[\w-]+(?:\.[\w-]+)+/,
    /(?:\\<|&lt;)\/?[gx]\d+\/?(?:\\?>|&gt;)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

export function oneLine(raw: string): string {
  return raw.replace(/[ \t]*\n[ \t>]*/g, ' ');
}

export function opaque(type: string, range: Range, parts: readonly Part[]): Mark {
  return {
    ...range,
    tag: { key: `${type} ${oneLine(join(parts, () => '…')).trim()}`, open: undefined, close: parts },
    isOpen: false,
  };
}

export function pair(
  key: string,
  opening: Range,
  closing: Range,
  open: string,
  close: readonly Part[],
  fullClose?: string,
): Mark[] {
  const tag = { key, open, close, fullClose };
  return [
    { ...opening, tag, isOpen: true },
    { ...closing, tag, isOpen: false },
  ];
}

/** A range as a unit, if it holds words. Otherwise it is copied, apart from any units in its tags. */
export function toParts(scope: Scope, range: Range, found: readonly Mark[], flavour: Flavour, quote?: string): Part[] {
  const { text } = scope;
  const marks = protect(scope, range, found);
  const tags: Tag[] = [];
  const tokens: Token[] = [];
  let at = range.start;
  for (const { start, end, tag, isOpen } of marks) {
    if (!tags.includes(tag)) tags.push(tag);
    tokens.push(text.slice(at, start), { index: tags.indexOf(tag), isOpen });
    at = end;
  }
  tokens.push(text.slice(at, range.end));

  const pieces = tokens.map((token) => (typeof token === 'string' ? decode(token, flavour) : undefined));
  const sideOf = ({ index, isOpen }: Exclude<Token, string>): readonly Part[] =>
    isOpen ? [tags[index]?.open ?? ''] : (tags[index]?.close ?? []);
  if (!/\p{L}/u.test(pieces.join('')))
    return tokens.flatMap((token) => (typeof token === 'string' ? [token] : sideOf(token)));
  const wire = tokens.map((token, index) =>
    typeof token === 'string'
      ? pieces[index]
      : placeholder(tags[token.index] ?? { open: '' }, token.index, token.isOpen),
  );
  const unit: Unit = {
    flavour,
    text: tidySpace(wire.join('')),
    tags,
    tokens,
    raw: text.slice(range.start, range.end),
    quote,
  };
  return [unit];
}

/** Adds marks for what is frozen or is not prose. They swallow the marks inside them, but never half a pair. */
function protect({ text, masked, templates, frozen }: Scope, range: Range, found: readonly Mark[]): Mark[] {
  let marks = [...found];
  let visible = masked.slice(range.start, range.end);
  for (const { start, end } of found.filter(({ tag }) => !/^(?:em|strong|del)$/.test(tag.key))) {
    visible = visible.slice(0, start - range.start) + '"'.repeat(end - start) + visible.slice(end - range.start);
  }
  const inside = templates.filter(({ start, end }) => range.start <= start && end <= range.end);
  const candidates = [
    ...inside.map(({ start, end }) => ({ type: 'text', start, end })),
    ...frozen.map(({ start, end }) => ({
      type: 'frozen',
      start: Math.max(start, range.start),
      end: Math.min(end, range.end),
    })),
    ...Array.from(visible.matchAll(NOT_PROSE), ({ 0: match, index }) => ({
      type: 'text',
      start: range.start + index,
      end: range.start + index + match.length,
    })),
  ];
  for (const { type, start, end } of candidates.filter((candidate) => candidate.start < candidate.end)) {
    const touched = marks.filter((mark) => mark.start < end && mark.end > start);
    const others = marks.filter((mark) => !touched.includes(mark));
    const isWhole = touched.every(
      (mark) => mark.start >= start && mark.end <= end && !others.some(({ tag }) => tag === mark.tag),
    );
    if (!isWhole) continue;
    const mark = opaque(type, { start, end }, [text.slice(start, end)]);
    const isStatement = inside.some((tag) => tag.kind === 'block' && start <= tag.start && tag.end <= end);
    marks = [...others, isStatement ? { ...mark, tag: { ...mark.tag, isStatement } } : mark];
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** The characters that a reader sees for some text as written. */
export function decode(raw: string, flavour: Flavour): string {
  if (flavour === 'plain') return raw;
  if (flavour === 'html' || flavour === 'attribute') return decodeHTML(oneLine(raw));
  return oneLine(raw).replace(
    /\\([!-/:-@[-`{-~])|&#?\w+;/g,
    (entity, escaped?: string) => escaped ?? decodeHTMLStrict(entity),
  );
}

/** Narrows a range to leave out the space around it. */
export function trim(text: string, range: Range): Range {
  const raw = text.slice(range.start, range.end);
  const start = range.start + (/^[ \t]*(?:\n[ \t>]*)*/.exec(raw)?.[0].length ?? 0);
  return { start, end: Math.max(start, range.start + raw.search(/(?<![ \t])[ \t]*(?:\n[ \t>]*)*$/)) };
}

/** Cuts `whole` into parts: those of each inner range, and the text between them. */
export function around(
  text: string,
  whole: Range,
  inner: readonly (Range & { readonly parts: readonly Part[] })[],
): Part[] {
  let at = whole.start;
  const parts = inner.flatMap(({ start, end, parts: own }) => {
    const before = text.slice(at, start);
    at = end;
    return [before, ...own];
  });
  return [...parts, text.slice(at, whole.end)];
}
