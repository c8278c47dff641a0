import path from 'node:path';
import type { DateTime } from '../locale/date-time.ts';
import type { Language } from '../locale/language.ts';
import type { Place } from '../settings/origin.ts';
import { tidyPath } from '../support/paths.ts';
import { encodePath } from '../support/urls.ts';
import type { Entry } from './entry.ts';
import type { Family } from './family.ts';
import type { Site } from './site.ts';

export type FileContents = string | Uint8Array | { readonly copyOf: string };
export type Contents = FileContents | { readonly files: ReadonlyMap<string, string | Uint8Array> };

export interface FeedLink {
  readonly href: string;
  readonly title: string;
  readonly type: string;
}

export interface Feed {
  readonly format: 'atom' | 'rss';
  /** Its complete URL, which is under `FEED_DOMAIN`. */
  readonly href: string;
  readonly title: string;
  readonly articles: () => readonly Entry[];
}

/** What routes need in order to render. It exists only once they are all known. */
export interface Renderer {
  page(route: Route, template: string | readonly string[], variables: Readonly<Record<string, unknown>>): string;
  feed(route: Route, feed: Feed): string;
}

/**
 * Who gets a path that two routes want. What is `optional` gives way to anything, and a `listing`
 * to a path that the user has `chosen`. Any other clash is an error.
 */
export type Claim = 'optional' | 'listing' | 'normal' | 'chosen';

/**
 * What a page is to search engines. Only a `real` one is in hreflang. A `copy` repeats another
 * subsite's page, and a `continuation` is a later page of a listing. Error pages and
 * pseudo-languages are `unindexed`.
 */
export type Standing = 'real' | 'copy' | 'draft' | 'continuation' | 'unindexed';

export interface RouteOptions {
  /** Relative to the subsite's output folder. */
  readonly path: string;
  /** Relative to the subsite's `SITEURL`. It is `path` unless given. */
  readonly url?: string | undefined;
  readonly render: (renderer: Renderer, route: Route) => Contents | Promise<Contents>;
  /** Where it comes from, for errors: a source's file and line, or a setting's, with a `name`. */
  readonly origin: Place & { readonly name?: string };
  readonly claim?: Claim;
  /** The same for this page in every subsite. Files that are not pages have none. */
  readonly topic?: object | string | undefined;
  readonly standing?: Standing;
  /** False for a page that only links lead to. */
  readonly isListed?: boolean;
  /** True if it may be made from more than the build cache knows of. */
  readonly isVolatile?: boolean;
  /** True if it renders to `files`, in the folder at `path`. */
  readonly isFolder?: boolean;
  /** For a static file, its source. */
  readonly copyOf?: string;
  readonly entry?: Entry;
  readonly lastModified?: DateTime | undefined;
}

/** One output file. Its URL and its path come from the same place, so they cannot disagree. */
export class Route {
  readonly site: Site;
  readonly path: string;
  readonly url: string;
  /** The complete URL, with no `index.html`. */
  readonly href: string;
  readonly origin: RouteOptions['origin'];
  readonly claim: Claim;
  readonly topic: RouteOptions['topic'];
  readonly standing: Standing;
  readonly isListed: boolean;
  readonly isFolder: boolean;
  readonly copyOf: string | undefined;
  isVolatile: boolean;
  /** Set by a plugin that does not want a static file written. */
  isRemoved = false;
  readonly entry: Entry | undefined;
  readonly lastModified: DateTime | undefined;
  /** The same page in the other subsites. Interlinking sets this and the next two. */
  family: Family | undefined;
  /** Itself, or the page that it is a copy of. */
  canonical: Route = this;
  /** For a static file, the files that replace it, by language code. */
  variants: Map<string, Route> | undefined;
  #render: RouteOptions['render'];
  #file: string | undefined;

  constructor(site: Site, options: RouteOptions) {
    this.site = site;
    this.path = tidyPath(options.path);
    this.url = options.url ?? encodePath(this.path);
    this.href = site.hrefOf(this.url);
    this.origin = options.origin;
    this.claim = options.claim ?? 'normal';
    this.topic = options.topic;
    const standing = options.standing ?? 'real';
    const isUnindexed = standing !== 'continuation' && (this.isErrorPage || site.settings.I18N_PSEUDO !== null);
    this.standing =
      standing === 'draft' ? standing : isUnindexed ? 'unindexed' : site.role === 'copy' ? 'copy' : standing;
    this.isListed = options.isListed ?? true;
    this.isVolatile = options.isVolatile ?? false;
    this.isFolder = options.isFolder ?? false;
    this.copyOf = options.copyOf;
    this.entry = options.entry;
    this.lastModified = options.lastModified;
    this.#render = options.render;
  }

  get file(): string {
    this.#file ??=
      this.site.settings.OUTPUT_PATH + path.sep + (path.sep === '/' ? this.path : path.normalize(this.path));
    return this.#file;
  }

  /** The language of its text, which is not always its subsite's. */
  get language(): Language {
    return this.entry?.language ?? this.site.language;
  }

  /** What hreflang names: the real translations of a real page, itself included. */
  get alternates(): readonly Route[] {
    return this.standing === 'real' ? (this.family?.alternates ?? []) : [];
  }

  /** A server shows it at any URL, so none of its links may be relative. */
  get isErrorPage(): boolean {
    return this.path === '404.html';
  }

  get isIndexable(): boolean {
    return this.isPublic && !this.isErrorPage && this.site.settings.I18N_PSEUDO === null;
  }

  /** False for drafts and hidden fallback copies, which readers are not led to. */
  get isPublic(): boolean {
    return this.standing !== 'draft' && this.entry?.isHiddenByPolicy !== true;
  }

  replace(render: RouteOptions['render']): void {
    this.#render = render;
    this.isVolatile = true;
  }

  render(renderer: Renderer): Contents | Promise<Contents> {
    return this.#render(renderer, this);
  }
}
