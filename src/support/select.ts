import { selectAll } from 'css-select';
import { DomUtils, parseDocument } from 'htmlparser2';
import { escapeHtml } from './escape.ts';
import { ATTRIBUTE, ATTRIBUTES } from './html.ts';

/** An element of a page. It shows the page as it was when `select` began. Arguments named `html` are not escaped. */
export interface PageElement {
  readonly tag: string;
  readonly text: string;
  readonly innerHtml: string;
  readonly outerHtml: string;
  getAttribute(name: string): string | undefined;
  /** `null` removes it. */
  setAttribute(name: string, value: string | null): void;
  before(html: string): void;
  after(html: string): void;
  prepend(html: string): void;
  append(html: string): void;
  setText(text: string): void;
  setHtml(html: string): void;
  replaceWith(html: string): void;
}

type Node = ReturnType<typeof DomUtils.findAll>[number];
/** Puts `html` in place of a range. Of two at one place, the lower `rank` comes first. */
type Edit = readonly [start: number, end: number, html: string, rank: number];

const START_TAG = new RegExp(`<[^\\s/>]+${ATTRIBUTES}>`, 'y');

/** Visits the elements that match a CSS selector, and gives the page with their changes and no others. */
export function editElements(html: string, selector: string, visit: (element: PageElement) => void): string {
  const document = parseDocument(html, { withStartIndices: true, withEndIndices: true });
  const nodes = selectAll<Node['parent'] | Node['children'][number], Node>(selector, document.children);
  const edits = nodes.flatMap((node, index) => editsOf(html, node, nodes.length - index, visit));
  let [result, copied] = ['', 0];
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0] || a[3] - b[3])) {
    // It lies in an element that was replaced.
    if (start < copied) continue;
    result += html.slice(copied, start) + text;
    copied = end;
  }
  return result + html.slice(copied);
}

/** `height` is greater for an element than for those in it. */
function editsOf(html: string, node: Node, height: number, visit: (element: PageElement) => void): Edit[] {
  const start = node.startIndex ?? 0;
  const opening = new RegExp(START_TAG);
  opening.lastIndex = start;
  const startTag = opening.exec(html)?.[0];
  // The parser makes up an element for a stray end tag.
  if (startTag === undefined) return [];
  const innerStart = start + startTag.length;
  const [innerEnd, end] = endsOf(html, node, innerStart);

  const attributes = new Map<string, string | null>();
  const added = { before: '', prepend: '', append: '', after: '' };
  const replaced: { inner?: string; outer?: string } = {};
  visit({
    tag: node.name,
    get text() {
      return DomUtils.textContent(node);
    },
    innerHtml: html.slice(innerStart, innerEnd),
    outerHtml: html.slice(start, end),
    getAttribute: (name) => DomUtils.getAttributeValue(node, name.toLowerCase()),
    setAttribute: (name, value) => attributes.set(name, value),
    before: (text) => (added.before += text),
    after: (text) => (added.after = text + added.after),
    prepend: (text) => (added.prepend = text + added.prepend),
    append: (text) => (added.append += text),
    setText: (text) => (replaced.inner = escapeHtml(text)),
    setHtml: (text) => (replaced.inner = text),
    replaceWith: (text) => (replaced.outer = text),
  });

  const opens = added.before + withAttributes(startTag, attributes) + added.prepend;
  const closes = added.append + html.slice(innerEnd, end) + added.after;
  const whole = replaced.inner === undefined ? undefined : opens + replaced.inner + closes;
  const all = replaced.outer === undefined ? whole : added.before + replaced.outer + added.after;
  if (all !== undefined) return [[start, end, all, Infinity]];
  return [
    [start, innerStart, opens, Infinity],
    [innerEnd, end, closes, height],
  ];
}

/** Where an element's contents end, and where it ends itself. Its end tag may be left out. */
function endsOf(html: string, node: Node, innerStart: number): [number, number] {
  const last = node.children.at(-1);
  const innerEnd = !last
    ? innerStart
    : 'attribs' in last
      ? endsOf(html, last, html.indexOf('>', last.startIndex ?? 0) + 1)[1]
      : (last.endIndex ?? 0) + 1;
  const end = (node.endIndex ?? 0) + 1;
  const endTag = html.lastIndexOf('</', end - 1);
  const isClosed =
    endTag >= innerEnd && /^<\/([^\s>]+)/.exec(html.slice(endTag, end))?.[1]?.toLowerCase() === node.name;
  return isClosed ? [endTag, end] : [innerEnd, innerEnd];
}

function withAttributes(startTag: string, changes: ReadonlyMap<string, string | null>): string {
  if (changes.size === 0) return startTag;
  const [, name = '', written = '', close = ''] = /^(<[^\s/>]+)([^]*?)(\s*(?<=[\s"'])\/>|\s*>)$/.exec(startTag) ?? [];
  const left = new Map(
    Array.from(changes, ([key, value]) => [key.toLowerCase(), value === null ? '' : ` ${key}="${escapeHtml(value)}"`]),
  );
  const kept = written.replace(new RegExp(`\\s*${ATTRIBUTE.source}`, 'g'), (attribute, key: string) => {
    const next = left.get(key.toLowerCase());
    if (next !== undefined) left.set(key.toLowerCase(), '');
    return next ?? attribute;
  });
  const attributes = kept + [...left.values()].join('');
  // A slash would become part of a value that has no quotes.
  return name + attributes + (close === '/>' && !/["']$/.test(attributes) ? ' />' : close);
}
