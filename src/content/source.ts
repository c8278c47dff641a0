import type { DateTime } from '../locale/date-time.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Place } from '../settings/origin.ts';
import type { Heading } from './headings.ts';
import type { SourceLink } from './links.ts';

export type Kind = 'article' | 'page';
export type Status = 'published' | 'hidden' | 'draft' | 'skip';

export const NO_LINKS: RichText['links'] = new Map();

/** HTML from a source, with the links in it. These stay as written until a subsite resolves them. */
export class RichText {
  readonly html: string;
  /** By URL as written. */
  readonly links: ReadonlyMap<string, SourceLink>;

  constructor(html: string, links: ReadonlyMap<string, SourceLink> = NO_LINKS) {
    this.html = html;
    this.links = links;
  }
}

/** Keys are in lower case. Those in `FORMATTED_FIELDS` hold a `RichText`. */
export interface Metadata {
  readonly title?: string;
  readonly slug?: string;
  readonly lang?: string;
  readonly date?: DateTime;
  readonly modified?: DateTime;
  readonly status?: Status;
  readonly category?: string;
  readonly tags?: readonly string[];
  readonly authors?: readonly string[];
  readonly template?: string;
  readonly save_as?: string;
  readonly url?: string;
  readonly translation?: boolean;
  readonly translation_id?: string;
  readonly [key: string]: unknown;
}

/** What the rest of the site is arranged by. */
export interface SourceHead {
  readonly file: string;
  /** The content folder that it was found in. */
  readonly root: string;
  /** Relative to `root`. */
  readonly path: string;
  /** `path` less its language marker. */
  readonly logicalPath: string;
  readonly kind: Kind;
  /** Its language's code, spelled as in the settings if it is there. */
  readonly lang: string;
  /** False when it has `lang` only because nothing said otherwise. */
  readonly isMarked: boolean;
  /** The subsite whose settings it was read with: its language's, else the main one. */
  readonly owner: SiteConfig;
  /** What the file and its path say. */
  readonly metadata: Metadata;
  /** What its folders and the settings say for everything else. */
  readonly defaults: Metadata;
  /** Changes with the `_defaults.yaml` files that apply to it. */
  readonly defaultsVersion: string;
  readonly slug: string;
  /** Those of its body. */
  readonly links: RichText['links'];
}

/** What only the pages that show a source depend on. */
export interface Wording {
  readonly body: RichText;
  readonly headings: readonly Heading[];
  readonly text: string;
  /** The line of each key in the file's header. */
  lineOf(key: string): number | undefined;
}

/** Hears who reads a source's title and wording, which tells what an edit to them can change. */
export type ReadListener = (source: Source, part: 'title' | 'wording') => void;

/** One file, read and parsed at most once per build however many languages there are. */
export class Source implements SourceHead {
  readonly file: string;
  readonly root: string;
  readonly path: string;
  readonly logicalPath: string;
  readonly kind: Kind;
  readonly lang: string;
  readonly isMarked: boolean;
  readonly owner: SiteConfig;
  readonly metadata: Metadata;
  readonly defaults: Metadata;
  readonly defaultsVersion: string;
  readonly slug: string;
  readonly links: RichText['links'];
  onRead: ReadListener | undefined;
  #title: string;
  #wording: Wording | (() => Wording);
  #revision = 0;

  /** A function for `wording` runs when that is first needed. */
  constructor(head: SourceHead, title: string, wording: Wording | (() => Wording)) {
    this.file = head.file;
    this.root = head.root;
    this.path = head.path;
    this.logicalPath = head.logicalPath;
    this.kind = head.kind;
    this.lang = head.lang;
    this.isMarked = head.isMarked;
    this.owner = head.owner;
    this.metadata = head.metadata;
    this.defaults = head.defaults;
    this.defaultsVersion = head.defaultsVersion;
    this.slug = head.slug;
    this.links = head.links;
    this.#title = title;
    this.#wording = wording;
  }

  get title(): string {
    this.onRead?.(this, 'title');
    return this.#title;
  }

  get body(): RichText {
    return this.#read().body;
  }

  get headings(): readonly Heading[] {
    return this.#read().headings;
  }

  get text(): string {
    return this.#read().text;
  }

  /** Whatever keeps a result that it made from the title or wording has to compare this before each use. */
  get revision(): number {
    this.onRead?.(this, 'wording');
    return this.#revision;
  }

  lineOf(key: string): number | undefined {
    return this.#read().lineOf(key);
  }

  /** Its line is looked for only if an error needs it, since that reads the wording. */
  placeOf(key: string): Place {
    const find = (): number | undefined => this.lineOf(key);
    return {
      file: this.file,
      get line() {
        return find();
      },
    };
  }

  /** Takes the wording of a later reading of its file, which has the same head and title. */
  reword(later: Source): void {
    this.#wording = later.#wording;
    this.#revision++;
  }

  #read(): Wording {
    this.onRead?.(this, 'wording');
    if (typeof this.#wording === 'function') this.#wording = this.#wording();
    return this.#wording;
  }
}
