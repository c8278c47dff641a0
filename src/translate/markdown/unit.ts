/** Where a text stands, which decides how it is escaped. `alt` and `title` are those of Markdown's links and images. */
export type Flavour = 'paragraph' | 'heading' | 'cell' | 'html' | 'attribute' | 'alt' | 'title' | 'plain';

/** Text that is copied as it is, or a unit. */
export type Part = string | Unit;

/** Inline markup, which a model sees only as a placeholder. */
export interface Tag {
  /** Its type, then what it points at or holds. It is the same however the markup is spelled or wrapped. */
  readonly key: string;
  /** What stands before the text of a pair. An opaque piece has none. */
  readonly open: string | undefined;
  /** What ends a pair, or all of an opaque piece. A title or an alt text in it is a unit of its own. */
  readonly close: readonly Part[];
  /** What ends it instead when its text is not the source's. */
  readonly fullClose?: string | undefined;
  /** Whether it holds a template's statement, such as `{% else %}`. These cannot change places. */
  readonly isStatement?: boolean;
}

/** Text as written, or one side of the tag at `index`. */
export type Token = string | { readonly index: number; readonly isOpen: boolean };

/** The least that is translated as a whole. */
export interface Unit {
  readonly flavour: Flavour;
  /** On one line, with `<g1>…</g1>` and `<x2/>` for `tags`. */
  readonly text: string;
  readonly tags: readonly Tag[];
  readonly tokens: readonly Token[];
  readonly raw: string;
  /** The character that closes the title or attribute that it is. */
  readonly quote?: string | undefined;
}

export const PLACEHOLDER = /<(\/?)([gx])(\d+)\/?>/g;

export function placeholder(tag: Pick<Tag, 'open'>, index: number, isOpen: boolean): string {
  return tag.open === undefined ? `<x${index + 1}/>` : `<${isOpen ? '' : '/'}g${index + 1}>`;
}

export function withoutPlaceholders(text: string): string {
  return tidySpace(text.replace(PLACEHOLDER, ''));
}

/** A no-break space is part of the text, so `trim` would take too much. */
export function tidySpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

export function typeOf(key: string): string {
  return key.split(' ', 1)[0] ?? key;
}

export function isMarkdown({ flavour }: Unit): boolean {
  return flavour === 'paragraph' || flavour === 'heading' || flavour === 'cell';
}

export function join(parts: readonly Part[], textOf: (unit: Unit) => string = (unit) => unit.raw): string {
  return parts.map((part) => (typeof part === 'string' ? part : textOf(part))).join('');
}

/** The units of `parts`, each followed by those inside its tags. */
export function unitsIn(parts: readonly Part[]): Unit[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : [part, ...part.tags.flatMap((tag) => unitsIn(tag.close))],
  );
}

/** A unit's text for people to read: code and other opaque pieces are shown, and the rest of the markup is left out. */
export function readable(text: string, keys: readonly string[]): string {
  return text.replace(PLACEHOLDER, (_, __, kind: string, id: string) =>
    kind === 'x' ? (keys[Number(id) - 1] ?? '').replace(/^\S+ ?/, '') : '',
  );
}
