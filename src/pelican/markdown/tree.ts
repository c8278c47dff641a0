import { checkDepth } from './depth.ts';

export type Node = Element | string;

export interface Element {
  tag: string;
  readonly attributes: Map<string, string>;
  children: Node[];
  /** Its text is no longer Markdown. */
  isLiteral?: boolean;
}

export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  `address article aside blockquote body canvas colgroup dd details div dl dt fieldset figcaption figure footer form group
  h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li main map math menu nav noscript object ol option output p pre
  progress script section style summary table tbody td textarea tfoot th thead tr ul video`.split(/\s+/),
);

export function element(tag: string, children: Node[] = [], attributes: Record<string, string> = {}): Element {
  return { tag, children, attributes: new Map(Object.entries(attributes)) };
}

export function literal(tag: string, text: string, attributes: Record<string, string> = {}): Element {
  return { ...element(tag, [text], attributes), isLiteral: true };
}

export function append(parent: Element, child: Element): Element {
  parent.children.push(child);
  return child;
}

export const isElement = (node: Node | undefined): node is Element => typeof node === 'object';

/** The last child element; with `tags`, only if it is one of them. */
export function lastElement(parent: Element | undefined, tags?: readonly string[]): Element | undefined {
  const last = parent?.children.findLast(isElement);
  return last && (!tags || tags.includes(last.tag)) ? last : undefined;
}

/** `root` and every element in it, in the order of the text. */
export function elementsIn(root: Element): Element[] {
  const all: Element[] = [];
  const visit = (parent: Element, depth: number): void => {
    // A level of a list is two elements.
    checkDepth(depth / 2);
    all.push(parent);
    for (const child of parent.children) if (isElement(child)) visit(child, depth + 1);
  };
  visit(root, 0);
  return all;
}

export function textIn(node: Node): string {
  return isElement(node) ? node.children.map(textIn).join('') : node;
}
