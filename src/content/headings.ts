import { slug } from 'github-slugger';
import { detached } from '../support/detached.ts';
import { ATTRIBUTES, OPAQUE, parseAttributes, textOf } from '../support/html.ts';

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly text: string;
  /** Where its contents start in the HTML. */
  readonly offset: number;
}

/** It gives up at the next heading, or each of many unclosed ones would be followed to the end of the text. */
const HEADING = new RegExp(
  `${OPAQUE}|<h([1-6])((?:\\s${ATTRIBUTES})?)>([^<]*(?:<(?!/?h[1-6][\\s>])[^<]*)*)</h\\1\\s*>`,
  'gi',
);
const MARKS = /<sup><a [^>]*data-footnote-ref[^]*?<\/sup>|<a class="headerlink"[^]*?<\/a>/g;
/** The heading over footnotes is for screen readers, and is no part of the outline. */
const FOOTNOTES_ID = 'footnote-label';

/** Gives every heading an id, as GitHub makes them, and lists the headings. */
export function identifyHeadings(html: string): { html: string; headings: Heading[] } {
  const headings: Heading[] = [];
  const taken = idsIn(html);
  const repeats = new Map<string, number>();
  let result = '';
  let copied = 0;
  const found = new RegExp(HEADING);
  for (let match = found.exec(html); match; match = found.exec(html)) {
    const { 1: level, 2: attributes = '', 3: inner = '', index } = match;
    if (level === undefined) continue;
    const given = attributes === '' ? undefined : parseAttributes(attributes).get('id');
    if (given === FOOTNOTES_ID) continue;
    const text = detached(textOf(inner.replace(MARKS, '')));
    const id = given ?? claim(slug(text) || 'section', taken, repeats);
    const tagEnd = index + '<h1'.length + attributes.length;
    result += html.slice(copied, tagEnd) + (given === undefined ? ` id="${id}">` : '>');
    copied = tagEnd + 1;
    headings.push({ level: Number(level), id, text, offset: result.length });
  }
  return { html: result + html.slice(copied), headings };
}

function claim(wanted: string, taken: Set<string>, repeats: Map<string, number>): string {
  let [id, number] = [wanted, repeats.get(wanted) ?? 0];
  while (taken.has(id)) id = `${wanted}-${++number}`;
  repeats.set(wanted, number);
  taken.add(id);
  return id;
}

export function idsIn(html: string): Set<string> {
  if (!html.includes('id=')) return new Set();
  return new Set(Array.from(html.matchAll(/<[a-z][^<>]*?\sid=["']?([^"'\s>]+)/gi), (match) => match[1] ?? ''));
}

/** Takes a leading `<h1>` out of the text, to serve as its title. */
export function takeTitle(html: string): { title: string; html: string } | undefined {
  const match = /^((?:\s|<!--(?:(?!-->)[^])*-->)*)<h1\b[^>]*>([^]*?)<\/h1>\s*/i.exec(html);
  return match
    ? { title: textOf((match[2] ?? '').replace(MARKS, '')), html: (match[1] ?? '') + html.slice(match[0].length) }
    : undefined;
}
