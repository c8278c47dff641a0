import type { AddedContent } from '../content/added-content.ts';
import { Language } from '../locale/language.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Config, SiteConfig } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import { remember } from '../support/collections.ts';
import { Markup } from '../support/template-values.ts';
import { decodePath, originOf, relativeUrl, withoutIndex } from '../support/urls.ts';
import type { ThemeChain } from '../template/theme.ts';
import type { Entry } from './entry.ts';
import type { Interlinks } from './interlink.ts';
import type { Periods } from './periods.ts';
import { Route, type FeedLink, type RouteOptions } from './route.ts';
import type { Sites } from './sites.ts';
import { builtInKind, Taxonomy } from './terms.ts';

/**
 * A `language` has content. When the main one has a prefix of its own, the root is a site too: it holds
 * the shared files, and either a `copy` of the main language or only a `gateway` to the languages.
 */
export type SiteRole = 'language' | 'copy' | 'gateway';

/** One subsite: where it is, and what its generator found for it. */
export class Site {
  readonly config: SiteConfig;
  readonly settings: Settings;
  readonly language: Language;
  readonly role: SiteRole;
  /** Where the settings file is. */
  readonly folder: string;
  /** The scheme and host of `SITEURL`; empty when it names none. */
  readonly origin: string;
  /**
   * Its folder in one tree of URL paths that all subsites share, such as `/de/`. One on another host
   * has the place that it would have had on the main host, so a relative URL can lead to it.
   */
  readonly mount: string;
  /** The codes of the languages that it borrows from, in order. */
  readonly fallbackCodes: readonly string[];

  /** All that it writes, listed or not. */
  readonly entries: Entry[] = [];
  /** The published articles, in the order of `ARTICLE_ORDER_BY`. */
  articles: readonly Entry[] = [];
  pages: readonly Entry[] = [];
  periods: Periods = {};
  readonly tags: Taxonomy;
  readonly categories: Taxonomy;
  readonly authors: Taxonomy;
  /** The feeds that pages announce: the whole subsite's under `''`, and a term's under its topic. */
  readonly feeds = new Map<string, FeedLink[]>();
  /** What plugins add for templates: to its entries, and to every page. */
  readonly attributes = new Map<string, (entry: Entry) => unknown>();
  readonly variables = new Map<string, unknown>();
  readonly filters = new Map<string, (...args: never[]) => unknown>();
  readonly addedContent: AddedContent[] = [];
  readonly taxonomyNames = new Set(['tags', 'categories', 'authors']);
  /** What plugins say that its pages depend on. */
  readonly cacheKeys: string[] = [];
  themes: ThemeChain = [];
  routes: Route[] = [];
  /** Undefined until every generator is ready. */
  interlinks: Interlinks | undefined;
  readonly #peers: () => Sites;
  readonly #otherLanguages = new Map<string, Language>();

  constructor(config: SiteConfig, role: SiteRole, all: Config, peers: () => Sites) {
    this.#peers = peers;
    this.config = config;
    this.settings = config.settings;
    this.language = config.language;
    this.role = role;
    this.origin = originOf(this.settings.SITEURL);
    this.folder = all.folder;
    this.mount = `${decodePath(config.urlPath)}/`;
    const spelling = (code: string): string =>
      all.sites.find(({ language }) => normaliseCode(language.code) === normaliseCode(code))?.language.code ?? code;
    this.fallbackCodes = [...this.settings.I18N_FALLBACK_LANGS.map(spelling), all.main.language.code];
    this.tags = new Taxonomy(this, builtInKind('TAG', this.settings), all.root.settings);
    this.categories = new Taxonomy(this, builtInKind('CATEGORY', this.settings), all.root.settings);
    this.authors = new Taxonomy(this, builtInKind('AUTHOR', this.settings), all.root.settings);
  }

  /** The languages of its own site: the main one, or a named subsite. */
  get peers(): Sites {
    return this.#peers();
  }

  get lang(): string {
    return this.language.code;
  }

  /** A language that has no subsite, or one with the locale that a date format names. */
  languageFor(code: string, locales: readonly string[] = []): Language {
    return remember(this.#otherLanguages, [code, ...locales].join(), () => new Language(code, locales));
  }

  /** With autoescape off, HTML is plain text to templates, as in Pelican, so that `|e` still escapes it. */
  html(text: string): Markup | string {
    return this.settings.JINJA_ENVIRONMENT.autoescape ? new Markup(text) : text;
  }

  /** Names the months and days in its URLs. */
  get urlLanguage(): Language {
    const { URL_LOCALE } = this.settings;
    return URL_LOCALE === null ? this.language : this.languageFor('en', [URL_LOCALE].flat());
  }

  addRoute(options: RouteOptions): Route {
    const route = new Route(this, options);
    this.routes.push(route);
    return route;
  }

  /** The complete form of a URL that is relative to this subsite. */
  hrefOf(url: string): string {
    return originOf(url) === '' ? `${this.settings.SITEURL}/${withoutIndex(url)}` : url;
  }

  /** A URL of `site` as it has to be written after this subsite's `SITEURL`. */
  urlIn(site: Site, url: string): string {
    return site === this || originOf(url) !== '' ? url : relativeUrl(this.mount, site.mount + url);
  }
}
