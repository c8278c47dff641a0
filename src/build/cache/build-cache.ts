import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Content } from '../../content/read-content.ts';
import { identityOf } from '../../output/stage.ts';
import type { Config } from '../../settings/config.ts';
import type { Route } from '../../site/route.ts';
import type { Site } from '../../site/site.ts';
import { isFile, isWithin, listFiles, statsOfFile, type FoundFile } from '../../support/paths.ts';
import type { Prepared } from '../prepare.ts';
import { readCacheFile, writeCacheFile, type PageRecord, type Remembered } from './cache-file.ts';
import { setupOf, type Setup } from './setup.ts';
import { mayChangeSharedValues } from './shared-state.ts';
import { Stamps } from './stamps.ts';
import { StoredSources } from './stored-sources.ts';

export interface CacheUse {
  readonly read: boolean;
  readonly write: boolean;
  /** For a job that writes nothing and runs again and again: plugins' results, by their files. */
  readonly memory?: Map<string, readonly [version: string, bytes: Uint8Array]> | undefined;
}

/**
 * Spares a build the sources and pages that cannot have changed. A page depends on the titles and wording that it
 * read, and on the layout, which is everything else. Any change to the layout renders every page.
 */
export class BuildCache {
  readonly sources: StoredSources;
  readonly #folder: string;
  readonly #use: CacheUse;
  readonly #setup: Setup;
  readonly #last: Remembered | undefined;
  readonly #stamps: Stamps;
  /** The inputs that are not sources. */
  readonly #others = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #unchanged = new Map<Route, PageRecord>();
  readonly #rendered = new Map<Route, RenderedPage>();
  readonly #identities = new Map<Route, string>();
  #layout = '';

  constructor(config: Config, use: CacheUse) {
    this.#folder = config.root.settings.CACHE_PATH;
    this.#use = use;
    this.#setup = setupOf(config);
    this.#last = use.read ? readCacheFile(this.#folder, this.#setup.key) : undefined;
    this.#stamps = new Stamps(this.#last?.stamps ?? new Map());
    this.sources = new StoredSources(this.#last?.sources ?? [], this.#stamps, () => this.#rendersAll());
  }

  /** Takes the themes, data, catalogs and ledgers of these subsites as inputs of every page. Call it before any is read. */
  addFolders(sites: readonly Site[]): void {
    const folders = sites.flatMap(({ themes, settings }) => [
      ...themes.flatMap((theme) =>
        ['templates', 'translations', ...settings.THEME_STATIC_PATHS].map((inner) => path.join(theme, inner)),
      ),
      ...settings.THEME_TEMPLATES_OVERRIDES,
      settings.I18N_GETTEXT_LOCALEDIR,
      ...(settings.DATA_PATH ? [settings.DATA_PATH] : []),
    ]);
    const written = new Set(sites.flatMap(({ settings }) => [settings.OUTPUT_PATH, settings.CACHE_PATH]));
    const skip = (found: FoundFile): boolean => written.has(found.file) || NO_INPUT.test(found.path);
    for (const folder of folders) this.#folders.add(folder);
    for (const folder of this.#folders) this.#addFiles(listFiles(folder, { skip }).map(({ file }) => file));
    for (const { settings } of sites)
      this.#addFiles(Object.keys(settings.TEMPLATE_PAGES).map((name) => path.join(settings.PATH, name)));
  }

  /** The same for the content's files that are not sources. */
  addContent({ folders, sources }: Content): void {
    const read = new Set(sources.map(({ file }) => file));
    const files = folders.flatMap((folder) => Array.from(folder.files.values(), ({ file }) => file));
    this.#addFiles(files.filter((file) => !read.has(file)));
  }

  /** Finds the routes whose files are as this build would write them. */
  compare(prepared: Prepared, wanted: ReadonlySet<Site>): void {
    this.#layout = this.#layoutOf(prepared);
    if (this.#rendersAll() || this.#layout !== this.#last?.layout) return;
    const changed = prepared.reads.select((source, part) => this.sources.hasChanged(source, part));
    if (prepared.readBeforeRendering.some((part) => changed.has(part))) return;
    for (const [index, route] of routesOf(prepared).entries()) {
      const record = this.#last.pages[index];
      if (!record || !wanted.has(route.site) || record[1].some((part) => changed.has(part))) continue;
      const stats = statsOfFile(route.file);
      if (stats && stats.ctimeMs <= this.#last.writtenAt && identityOf(stats) === record[0])
        this.#unchanged.set(route, record);
    }
  }

  get unchangedPages(): number {
    return this.#unchanged.size;
  }

  /** The broken links of a page that needs no rendering; undefined for one that does. */
  unchanged(route: Route): readonly string[] | undefined {
    const record = this.#unchanged.get(route);
    return record && (record[2] ?? []);
  }

  noteRendered(route: Route, page: RenderedPage): void {
    const { copyOf } = page;
    if (!route.isVolatile && (copyOf === undefined || this.#others.has(copyOf))) this.#rendered.set(route, page);
  }

  noteStaged(route: Route, identity: string): void {
    this.#identities.set(route, identity);
  }

  /** Call it once the output is written. Pages are not kept if rendering warned, so that the next build warns too. */
  save(prepared: Prepared, hasWarned: boolean): void {
    if (!this.#use.write) return;
    const writtenAt = Date.now() + 1;
    const wasChecked = this.#unchanged.size > 0;
    const knowsTemplates = prepared.templates.consulted.every((file) => this.#isInput(file));
    const keepsPages =
      knowsTemplates &&
      !this.#setup.hasCode &&
      !hasWarned &&
      (wasChecked || !mayChangeSharedValues(prepared.sites.all));
    const recordOf = (route: Route): PageRecord | null => {
      const page = this.#rendered.get(route);
      if (!page) return this.#unchanged.get(route) ?? null;
      const identity = this.#identities.get(route) ?? '';
      return page.brokenLinks.length > 0 ? [identity, page.reads, page.brokenLinks] : [identity, page.reads];
    };
    writeCacheFile(this.#folder, this.#setup.key, {
      stamps: this.#stamps.current,
      sources: this.sources.records,
      layout: this.#layout,
      writtenAt,
      pages: keepsPages ? routesOf(prepared).map(recordOf) : [],
    });
  }

  /** Whether it would be noticed if this file changed or appeared. A template can include one that would not. */
  #isInput(file: string): boolean {
    if (this.#others.has(file)) return true;
    const folder = [...this.#folders].find((one) => isWithin(one, file));
    const names = folder === undefined ? undefined : path.relative(folder, file).split(path.sep);
    return names !== undefined && !names.some((name) => NO_INPUT.test(name)) && !isFile(file);
  }

  #rendersAll(): boolean {
    return !this.#last?.pages.length || [...this.#others].some((file) => this.#stamps.hasChanged(file));
  }

  #addFiles(files: readonly string[]): void {
    for (const file of this.#setup.hasCode ? [] : files) {
      this.#others.add(file);
      this.#stamps.hasChanged(file);
    }
  }

  #layoutOf({ sites, contents }: Prepared): string {
    const lines = [...this.#others];
    for (const source of contents.flatMap(({ sources }) => sources))
      lines.push(source.file, this.sources.headOf(source), source.defaultsVersion);
    for (const site of sites.all) {
      // The clock and the times of files have a part in these.
      for (const { status, date, group } of site.entries)
        lines.push(status, group.original.path, `${date?.instant ?? ''}`);
      for (const route of site.routes) lines.push(route.path);
      lines.push(...site.themes, ...site.cacheKeys);
    }
    return createHash('sha1').update(lines.join('\0')).digest('hex');
  }
}

const NO_INPUT = /(?:^|\/)(?:\.git|node_modules)$/;

export interface RenderedPage {
  readonly reads: readonly number[];
  readonly brokenLinks: readonly string[];
  readonly copyOf: string | undefined;
}

function routesOf({ sites }: Prepared): Route[] {
  return sites.all.flatMap((site) => site.routes);
}
