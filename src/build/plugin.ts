/** The plugin interface. docs/plugins.md is its manual. */
import type { Metadata } from '../content/source.ts';
import type { Language } from '../locale/language.ts';
import type { Settings } from '../settings/schema.ts';
import type { Entry } from '../site/entry.ts';
import type { Term, TermListing } from '../site/terms.ts';
import type { Problem } from '../support/diagnostics.ts';
import type { PageElement } from '../support/select.ts';
import type { CheckContext } from './check/context.ts';

type Awaitable<T> = T | Promise<T>;
type Values = Readonly<Record<string, unknown>>;
/** Templates can pass anything, so a function has to state the types of its own arguments. */
export type TemplateFunction = (...args: never[]) => unknown;
export type PluginContents = string | Uint8Array;

export interface Plugin {
  readonly name: string;
  /** They win over the built-in readers of the same extensions. */
  readonly readers?: readonly PluginReader[];
  readonly filters?: Readonly<Record<string, TemplateFunction>>;
  readonly globals?: Values;
  /** By the word after `subsites`. */
  readonly commands?: Readonly<Record<string, PluginCommand>>;
  /** Runs once for each subsite, before any content is read. */
  setup?(site: SetupSite): Awaitable<void>;
  /** Which sources `transformSource` is for. Without it, all are. */
  wantsSource?(metadata: Metadata, settings: Settings): boolean;
  /** Gives a new body for a source, before that becomes HTML. The file and its translations keep the old one. */
  transformSource?(source: PluginSource): Awaitable<string | undefined>;
  /** Runs once for each subsite, when it is ready to write. */
  generate?(site: PluginSite): Awaitable<void>;
  /** Runs once, when all subsites are ready and know each other. */
  interlink?(build: PluginBuild): Awaitable<void>;
  /** Changes an HTML page through `select`, or gives a new one. The link pass comes after it. */
  transformPage?(page: PluginPage): Awaitable<string | undefined> | Awaitable<void>;
  /** Runs once in `subsites check`, when every page is rendered. */
  check?(context: CheckContext): Awaitable<void>;
}

export interface PluginReader {
  /** With no dot. */
  readonly extensions: readonly string[];
  read(text: string, file: string): Awaitable<{ readonly metadata?: Values; readonly html: string }>;
}

export interface PluginCommand {
  readonly description: string;
  run(context: CommandContext): Awaitable<void>;
}

export interface CommandContext {
  /** What follows the command's name, less the options that choose the settings. */
  readonly args: readonly string[];
  readonly settings: Settings;
  /** Reads the content and arranges the subsites. It renders and writes nothing. */
  sites(): Promise<readonly SiteView[]>;
}

/** What is known of a subsite from its settings alone. */
export interface SiteFacts {
  readonly lang: string;
  readonly language: Language;
  /** Its key in `SUBSITES`; empty for the languages of the main site. */
  readonly subsite: string;
  /** Whether it is in the main language. */
  readonly isMain: boolean;
  /** The codes of the languages that it borrows from, in order. The last is the main one. */
  readonly fallbacks: readonly string[];
  readonly settings: Settings;
  /** Where the settings file is. */
  readonly folder: string;
  /** The folders of its theme and that theme's parents. */
  readonly themes: readonly string[];
  /** Where a setting is written, for a `Problem`. */
  placeOf(setting: string): Pick<Problem, 'file' | 'line'>;
  /** The complete form of a URL that is relative to this subsite. */
  hrefOf(url: string): string;
  /** Marks text as HTML, for an attribute or a variable. */
  html(text: string): unknown;
}

export interface PluginTools {
  warn(problem: Problem): void;
  /** Loads a package from the site's folder or from beside ours. If it is missing, the error says what to install. */
  importPackage(name: string, purpose: string): Promise<unknown>;
  /** Keeps costly bytes from build to build. A `slot` holds one result, which is good while `version` is the same. */
  cached(slot: string, version: string, make: () => Awaitable<Uint8Array>): Promise<Uint8Array>;
}

export interface TemplateAdditions {
  /** Gives every template a variable or function. */
  addVariable(name: string, value: unknown): void;
  addFilter(name: string, filter: TemplateFunction): void;
  /** Tells the cache that pages depend on this text, which came from outside the content and the theme. */
  addCacheKey(text: string): void;
}

export interface SetupSite extends SiteFacts, PluginTools, TemplateAdditions {
  /** Adds an article or page in this subsite's language, which is paired and borrowed like a file. */
  addContent(content: PluginContent): void;
}

export interface PluginContent {
  /** Where its file would be in the content folder, with no language in it. It decides kind, format and pairing. */
  readonly path: string;
  readonly metadata: Values;
  readonly body?: string;
  /** What messages say that it came from. The default names the plugin. */
  readonly origin?: string;
}

export interface PluginSource {
  readonly file: string;
  readonly path: string;
  /** With what it inherits and defaults to. */
  readonly metadata: Metadata;
  /** The text after the header. */
  readonly body: string;
  /** The line of the file that `body` starts on. */
  readonly line: number;
  readonly site: SiteFacts;
  /** Renders text that starts on `line` as a template, with the settings, plugins' variables and the theme. */
  renderTemplate(text: string, variables?: Values): string;
}

export interface SiteView extends SiteFacts {
  /** The published ones. */
  readonly articles: readonly Entry[];
  readonly pages: readonly Entry[];
  /** All that it writes: drafts, hidden ones and fallback copies too. */
  readonly entries: readonly Entry[];
  /** Each tag with its articles. */
  readonly tags: readonly TermListing[];
}

export interface RouteAdditions {
  addRoute(route: PluginRoute): void;
  addFolder(folder: PluginFolder): void;
  addPage(page: TemplateRoute): void;
}

/** A subsite that is ready to write. */
export interface PluginSite extends SiteView, PluginTools, TemplateAdditions, RouteAdditions {
  /** Gives articles and pages an attribute for templates. `get` runs when a template asks for it. */
  addAttribute(name: string, get: (entry: Entry) => unknown): void;
  /** Lists the articles by terms of a new kind, which are translated and interlinked as tags are. */
  addTaxonomy(taxonomy: PluginTaxonomy): AddedTaxonomy;
  /** Tells themes of a feed, through the variable `feeds`. */
  announceFeed(feed: { readonly href: string; readonly title: string; readonly type: string }): void;
  /** Makes the links in an entry's HTML complete, for use away from the site. It works once routes render. */
  absolute(html: string, entry: Entry): string;
}

export interface PluginRoute {
  /** Relative to the output folder of the subsite, or of the build. */
  readonly path: string;
  /** Runs once all routes are known. */
  readonly render: () => Awaitable<PluginContents>;
  /** It gives way to any other file of that path, and is no clash. */
  readonly isOptional?: boolean | undefined;
  /** The file of the user's that errors about it point at. */
  readonly origin?: Pick<Problem, 'file' | 'line'> | undefined;
}

/** Files whose names are known only once they are made. Pages cannot link to them; scripts can load them. */
export interface PluginFolder {
  readonly path: string;
  /** By path in the folder. */
  readonly render: () => Awaitable<ReadonlyMap<string, PluginContents>>;
}

export interface TemplateRoute {
  readonly path: string;
  /** It is `path` unless given. */
  readonly url?: string | undefined;
  /** The first of these that the theme has. */
  readonly template: string | readonly string[];
  readonly variables?: Values | undefined;
  /** Pages with one `id` are translations of each other. A page with none is in no hreflang or sitemap. */
  readonly id?: string | undefined;
  readonly origin?: PluginRoute['origin'];
}

export interface PluginTaxonomy {
  /** Its key in `I18N_TERMS`, such as `cuisines`. */
  readonly name: string;
  /** What a term's page calls the term, such as `cuisine`. It also has it as `term`. */
  readonly singular: string;
  /** Patterns with `{slug}`. An empty `saveAs` writes no pages. */
  readonly url: string;
  readonly saveAs: string;
  readonly template: string | readonly string[];
  readonly variables?: Values | undefined;
  readonly namesOf: (entry: Entry) => readonly string[];
}

export interface AddedTaxonomy {
  readonly listings: readonly TermListing[];
  readonly termsOf: (entry: Entry) => Term[];
}

/** The whole build. Routes that are added to it go to its root. */
export interface PluginBuild extends PluginTools, RouteAdditions {
  /** One per language, the main one first, and then those of `SUBSITES`. */
  readonly sites: readonly PluginSite[];
  /** The site at the root. It is the first of `sites`, unless the main language has a prefix of its own. */
  readonly root: PluginSite;
  /** Every site that writes files: `sites`, and each root that has no language of its own. */
  readonly all: readonly PluginSite[];
  /** The static files of the content and the themes. */
  readonly files: readonly PluginFile[];
}

export interface PluginFile {
  /** The file that it is a copy of. */
  readonly source: string;
  /** The subsite that writes it. */
  readonly site: PluginSite;
  readonly path: string;
  readonly href: string;
  /** Writes something else in its place. */
  replace(render: () => Awaitable<PluginContents>): void;
  /** Leaves it out of the output. */
  remove(): void;
}

export interface PluginPage {
  readonly site: SiteFacts;
  readonly path: string;
  readonly href: string;
  /** The article or page that it shows. A listing has none. */
  readonly entry: Entry | undefined;
  /** With the changes so far. */
  readonly html: string;
  /** Visits the elements that match a CSS selector. All that is not changed keeps its bytes. */
  select(selector: string, visit: (element: PageElement) => void): void;
  /** The `source` of the static file that a URL on this page leads to, in this page's language. */
  sourceAt(url: string): string | undefined;
}
