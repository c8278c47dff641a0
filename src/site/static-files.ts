import path from 'node:path';
import { ignoreRule, isStaticPath, templatePagePaths, type ContentFolder } from '../content/discover.ts';
import { findSuffixMarker } from '../content/language-marker.ts';
import type { Content } from '../content/read-content.ts';
import { extraPathMetadata } from '../content/rules.ts';
import { normaliseCode } from '../locale/tags.ts';
import { remember } from '../support/collections.ts';
import { asOnDisk, escapes, isFile, isUnder, listFiles, tidyPath, type FoundFile } from '../support/paths.ts';
import { encodePath } from '../support/urls.ts';
import type { Entry } from './entry.ts';
import type { Route, RouteOptions } from './route.ts';
import type { Site } from './site.ts';
import { linksOf, type SourceLinks } from './source-links.ts';
import { fillPattern } from './url-pattern.ts';

type Placement = Pick<RouteOptions, 'path' | 'url' | 'claim'>;

/** Gives static files their routes. Each is written once, in the root, unless only a subsite has it. */
export class StaticFiles {
  /** The content's files, by the file that each is a copy of. */
  readonly assets = new Map<string, Route>();
  readonly #root: Site;
  readonly #codes: ReadonlyMap<string, string>;
  readonly #added = new Map<Site, Map<string, { route: Route; file: string }>>();
  readonly #extras = new Map<Site, ReturnType<typeof extraPathMetadata>>();
  #rootTheme: ReadonlyMap<string, string> = new Map();

  constructor(root: Site, sites: readonly Site[]) {
    this.#root = root;
    this.#codes = new Map(sites.map(({ lang }) => [normaliseCode(lang), lang]));
  }

  /** Files that entries link to. An attached one goes beside the first published entry that attaches it. */
  addLinked(entries: readonly Entry[], links: SourceLinks): void {
    const uses = entries
      .toSorted((a, b) => Number(a.status === 'draft') - Number(b.status === 'draft'))
      .flatMap((entry) => linksOf(entry.source).map((link) => ({ entry, link, isAttached: link.marker === 'attach' })));
    for (const { entry, link, isAttached } of uses.sort((a, b) => Number(b.isAttached) - Number(a.isAttached))) {
      const target = links.find(link, entry.source);
      if (!target || !('asset' in target) || this.assets.has(target.asset.file)) continue;
      const owner = target.folder.root === this.#root.settings.PATH ? this.#root : entry.site;
      for (const asset of this.#withVariants(target.asset, target.folder)) {
        if (this.assets.has(asset.file)) continue;
        const placement = this.#place(owner, asset);
        if (isAttached && placement.claim !== 'chosen') this.#addAsset(entry.site, asset, besideEntry(entry, asset));
        else this.#addAsset(owner, asset, placement);
      }
    }
  }

  /** The files in a site's `STATIC_PATHS`. */
  addListed(site: Site, content: Content, sourceFiles: ReadonlySet<string>): void {
    const { settings } = site;
    const folder = content.folders.find(({ root }) => root === settings.PATH);
    if (!folder) return;
    const templates = templatePagePaths(folder);
    for (const asset of [...folder.files.values(), ...filesOutside(site)]) {
      if (!isStaticPath(settings, asset.path) || templates.has(asset.path)) continue;
      if (settings.STATIC_EXCLUDE_SOURCES && sourceFiles.has(asset.file)) continue;
      for (const one of this.#withVariants(asset, folder)) {
        const placement = this.#place(site, one);
        // A subsite gets a copy of its own only where its settings move the file.
        const isMoved = placement.claim === 'chosen' && this.assets.get(one.file)?.path !== tidyPath(placement.path);
        if (!this.assets.has(one.file) || isMoved) this.#addAsset(site, one, placement);
      }
    }
  }

  /** The files of a site's theme. A theme's file replaces its parent's, and the content's replaces both. */
  addTheme(site: Site): void {
    const { THEME_STATIC_PATHS, THEME_STATIC_DIR } = site.settings;
    const isIgnored = ignoreRule(site.settings);
    const files = new Map<string, string>();
    for (const from of site.themes
      .toReversed()
      .flatMap((theme) => THEME_STATIC_PATHS.map((inner) => path.join(theme, inner)))) {
      const found = isFile(from)
        ? [{ file: from, path: path.basename(from) }]
        : listFiles(from, { skip: (one) => isIgnored(one.path) });
      for (const one of found) files.set(tidyPath(`${THEME_STATIC_DIR}/${one.path}`), one.file);
    }
    // Style sheets name their fonts and images by relative URL, so a theme is shared whole or not at all.
    const isShared = ([to, file]: [string, string]): boolean => this.#rootTheme.get(to) === file;
    if (site !== this.#root && [...files].every(isShared)) return;
    if (site === this.#root) this.#rootTheme = files;
    for (const [to, file] of files) {
      if (!this.#added.get(site)?.has(to)) this.#add(site, file, { path: to, claim: 'optional' });
    }
  }

  /** Lets `logo.de.png` replace the `logo.png` beside it for German. */
  linkVariants(): void {
    for (const added of this.#added.values()) {
      const byFile = new Map([...added.values()].map(({ route, file }) => [file, route]));
      for (const [file, route] of byFile) {
        const marker = findSuffixMarker(path.basename(file), (code) => this.#codes.has(code));
        const plain = marker && byFile.get(path.join(path.dirname(file), marker.logicalPath));
        if (plain) (plain.variants ??= new Map()).set(this.#codes.get(normaliseCode(marker.code)) ?? '', route);
      }
    }
  }

  #withVariants(asset: FoundFile, folder: ContentFolder): FoundFile[] {
    const extension = path.posix.extname(asset.path);
    const stem = asset.path.slice(0, asset.path.length - extension.length);
    const spellings = new Set([...this.#codes].flat());
    return [asset, ...[...spellings].flatMap((code) => folder.files.get(`${stem}.${code}${extension}`) ?? [])];
  }

  #place(site: Site, asset: FoundFile): Placement {
    const { STATIC_SAVE_AS, STATIC_URL } = site.settings;
    const extra = remember(this.#extras, site, () => extraPathMetadata(site.settings))(asset.path);
    const fields = new Map(Object.entries({ path: asset.path, ...extra }));
    const fill = (pattern: string, setting: string): string =>
      fillPattern(pattern, (name) => fields.get(name), setting);
    const saveAs = typeof extra.save_as === 'string' ? extra.save_as : undefined;
    return {
      path: saveAs ?? fill(STATIC_SAVE_AS, 'STATIC_SAVE_AS'),
      url: typeof extra.url === 'string' ? extra.url : encodeName(saveAs ?? fill(STATIC_URL, 'STATIC_URL')),
      claim: saveAs !== undefined || 'path' in extra ? 'chosen' : 'normal',
    };
  }

  #addAsset(site: Site, { file }: FoundFile, placement: Placement): void {
    if (placement.path === '') return;
    const route = this.#add(site, file, placement);
    if (!this.assets.has(file)) this.assets.set(file, route);
  }

  #add(site: Site, file: string, placement: Placement): Route {
    const route = site.addRoute({ ...placement, origin: { file }, copyOf: file, render: () => ({ copyOf: file }) });
    remember(this.#added, site, () => new Map()).set(route.path, { route, file });
    return route;
  }
}

function besideEntry({ source, saveAs }: Entry, asset: FoundFile): Placement {
  const folder = tidyPath(path.posix.dirname(source.path));
  const tail = isUnder(folder, asset.path) ? asset.path.slice(folder.length) : path.posix.basename(asset.path);
  return { path: tidyPath(`${path.posix.dirname(saveAs)}/${tail}`) };
}

/** `STATIC_PATHS` such as `../CNAME`, which `EXTRA_PATH_METADATA` then moves into the output. */
function filesOutside({ settings }: Site): FoundFile[] {
  return settings.STATIC_PATHS.filter(escapes).flatMap((relative) => {
    const file = asOnDisk(path.join(settings.PATH, relative));
    return isFile(file)
      ? [{ file, path: relative }]
      : listFiles(file).map((one) => ({ ...one, path: `${relative}/${one.path}` }));
  });
}

/** In a file's name, `%20` is three characters. */
function encodeName(name: string): string {
  return encodePath(name.replaceAll('%', '%25')).replace(/^\/(?!\/)/, '');
}
