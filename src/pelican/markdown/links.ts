import type { Conversion, Target } from './conversion.ts';
import { textOption } from './extensions.ts';
import { endOf, Finder, matchAt, replaceFrom } from './finder.ts';
import { element, literal, type Element, type Node } from './tree.ts';

/** How far a link reaches beyond its label, and where it points. A name that is not defined gives no target. */
type Reading = { end: number; target: Target | undefined } | undefined;
type ReadTarget = (label: () => string, from: number) => Reading;
type Syntax = (text: string, conversion: Conversion) => ReadTarget;

const ANGLED = /\(\s*<([^<>]*)>\s*(?:(?:'([^']*)'|"([^"]*)")\s*)?\)/y;
const NAME = /\s?\[([^\]]*)\]/y;
const QUOTES = [
  { opening: /"/g, closing: /" *\)/g },
  { opening: /'/g, closing: /' *\)/g },
];

/** The offset of each opening bracket's partner. */
function pairs(text: string, brackets: RegExp): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(brackets)) {
    if (bracket === '[' || bracket === '(') open.push(index);
    else partners.set(open.pop() ?? -1, index);
  }
  return partners;
}

/** `[label](url "title")`. The URL may hold spaces and balanced brackets. */
export const inPlace: Syntax = (text, { stash }) => {
  const partners = pairs(text, /[()]/g);
  const finder = new Finder(text);
  const reading = (end: number, url: string, title?: string): Reading => ({
    end,
    target: { url: stash.plain(url).trim(), title: title && stash.plain(title.trim()).replace(/\s/g, ' ') },
  });
  return (_, from) => {
    if (text[from] !== '(') return undefined;
    const angled = matchAt(ANGLED, text, from);
    if (angled) return reading(endOf(angled), angled[1] ?? '', angled[2] ?? angled[3]);
    const end = partners.get(from) ?? Infinity;
    const titles = QUOTES.map(({ opening, closing }) => {
      const { start } = finder.next(opening, from);
      return { start, closing: finder.next(closing, start + 1) };
    });
    const [title] = titles
      .filter(({ closing }) => closing.end < Infinity)
      .sort((a, b) => a.closing.end - b.closing.end);
    if (title && titles.some(({ start }) => start < end)) {
      return reading(
        title.closing.end,
        text.slice(from + 1, title.start),
        text.slice(title.start + 1, title.closing.start),
      );
    }
    return end === Infinity ? undefined : reading(end + 1, text.slice(from + 1, end));
  };
};

/** No name holds a bracket. Knowing that saves reading each of many nested labels to its end. */
const lookUp = (name: string, { references }: Conversion): Target | undefined =>
  name.includes('[') ? undefined : references.get(name.toLowerCase().replace(/\s+/g, ' '));

/** `[label][name]` */
export const byName: Syntax = (text, conversion) => (label, from) => {
  const match = matchAt(NAME, text, from);
  return match ? { end: endOf(match), target: lookUp(match[1] || label(), conversion) } : undefined;
};

/** `[name]` */
export const byLabel: Syntax = (_, conversion) => (label, from) => ({ end: from, target: lookUp(label(), conversion) });

export function linkRule(tag: 'a' | 'img', syntax: Syntax) {
  return (text: string, conversion: Conversion, finish: (text: string) => Node[]): string => {
    if (!text.includes(tag === 'a' ? '[' : '![')) return text;
    const { stash } = conversion;
    const partners = pairs(text, /[[\]]/g);
    const readTarget = syntax(text, conversion);
    return replaceFrom(text, tag === 'a' ? /(?<!!)\[/g : /!\[/g, (match) => {
      const closing = partners.get(endOf(match) - 1);
      if (closing === undefined) return undefined;
      const label = (): string => text.slice(endOf(match), closing);
      const reading = readTarget(label, closing + 1);
      if (!reading?.target) return reading;
      const { url, title } = reading.target;
      const link: Element =
        tag === 'a'
          ? element(tag, finish(label()), { href: url })
          : element(tag, [], { src: url, alt: stash.plain(label()) });
      if (title !== undefined) link.attributes.set('title', title);
      return { end: reading.end, text: stash.element(link) };
    });
  };
}

export function autolinks(text: string, { stash }: Conversion): string {
  // Addresses are written as entities, to hide them from simple harvesters.
  const disguise = (plain: string): string => plain.replace(/./gsu, (letter) => `&#${letter.codePointAt(0) ?? 0};`);
  return text
    .replace(/<((?:f|ht)tps?:\/\/[^<>]*)>/gi, (_, url: string) =>
      stash.element(literal('a', url, { href: stash.plain(url) })),
    )
    .replace(/<([^<> !@]+@[^@<> ]+)>/g, (_, written: string) => {
      const address = stash.plain(written).replace(/^mailto:/, '');
      return stash.element(literal('a', disguise(address), { href: disguise(`mailto:${address}`) }));
    });
}

export function wikilinks(text: string, { extensions: { wikilinks: options }, stash }: Conversion): string {
  if (!options) return text;
  return text.replace(/\[\[([\p{L}\p{N}_ -]+)\]\]/gu, (_, written: string) => {
    const label = written.trim();
    if (label === '') return '';
    const page = label.replace(/ +_?|_ +/g, '_');
    const href = textOption(options, 'base_url', '/') + page + textOption(options, 'end_url', '/');
    const name = textOption(options, 'html_class', 'wikilink');
    return stash.element(element('a', [label], name ? { href, class: name } : { href }));
  });
}
