import path from 'node:path';
import { TEXT_FILE, type ContentFolder } from '../content/discover.ts';
import type { SourceLink } from '../content/links.ts';
import type { Content } from '../content/read-content.ts';
import { RichText, type Source } from '../content/source.ts';
import { nearMiss } from '../support/suggest.ts';
import type { Diagnostics, Problem } from '../support/diagnostics.ts';
import { tidyPath, type FoundFile } from '../support/paths.ts';
import { lineAt } from '../support/text.ts';
import type { Entry } from './entry.ts';
import type { Family } from './family.ts';
import type { Group } from './groups.ts';
import { INDEX_TOPIC } from './listing-routes.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';

const MARKERS = ['filename', 'static', 'attach', 'tag', 'category', 'author', 'index'];
const TAXONOMIES = { tag: 'tags', category: 'categories', author: 'authors' } as const;

/** A link's line takes a search of its file, and a suggestion one of the site, so only the first get them. */
const MAX_LOOKED_INTO = 500;

/** What a path in a link names. */
type Target =
  { readonly group: Group; readonly source: Source } | { readonly asset: FoundFile; readonly folder: ContentFolder };

/** Takes the links that authors write, which name sources, to the pages and files that readers get. */
export class SourceLinks {
  /** Set once static files have their routes. By the file that each is a copy of. */
  assets: ReadonlyMap<string, Route> = new Map();
  families: ReadonlyMap<unknown, Family> = new Map();
  /** What `check` warned of. */
  readonly broken = new Map<SourceLink, Problem>();
  readonly #content: Content;
  readonly #sources = new Map<string, Source>();
  readonly #groups = new Map<Source, Group>();
  readonly #byLogicalPath = new Map<string, Source>();

  constructor(content: Content, groups: readonly Group[]) {
    this.#content = content;
    for (const source of content.sources) this.#sources.set(source.file, source);
    for (const group of groups) {
      for (const source of group.sources) {
        this.#groups.set(source, group);
        if (!this.#byLogicalPath.has(source.logicalPath)) this.#byLogicalPath.set(source.logicalPath, source);
      }
    }
  }

  /** A translation in another folder may keep the relative links of its original. */
  find({ marker, target, relative }: SourceLink, from: Source): Target | undefined {
    const found = this.#findPath(marker, target, from);
    if (found || relative === undefined) return found;
    const start = this.#groups.get(from)?.original.logicalPath ?? from.logicalPath;
    return this.#findPath(marker, tidyPath(`${path.posix.dirname(start)}/${relative}`), from);
  }

  #findPath(marker: string, target: string, from: Source): Target | undefined {
    const wantsFile = marker === 'static' || marker === 'attach';
    if (!wantsFile && marker !== 'filename' && marker !== 'plain') return undefined;
    const { folders } = this.#content;
    const holders = folders.filter(({ files }) => files.has(target));
    const folder = holders.find(({ root }) => root === from.root) ?? holders[0];
    const asset = folder?.files.get(target);
    if (wantsFile) return folder && asset && { asset, folder };

    const source = asset ? this.#sources.get(asset.file) : this.#byLogicalPath.get(target);
    const group = source && this.#groups.get(source);
    if (source) return group && { group, source };
    // A bare link must not publish a text that was excluded or could not be read.
    const isText = marker === 'plain' ? /\.(?:md|markdown|mkd|mdown|rst|html?)$/i.test(target) : false;
    return folder && asset && !isText && !this.#content.unusable.has(asset.file) ? { asset, folder } : undefined;
  }

  /** The complete URL for a reader of `entry`, or undefined if the link names nothing. */
  resolve(link: SourceLink, entry: Entry): string | undefined {
    const href = this.#hrefOf(link, entry);
    return href === undefined ? undefined : href + link.suffix;
  }

  /** Warns of each link in an entry that names nothing. */
  check(entry: Entry, diagnostics: Diagnostics): void {
    const { source } = entry;
    let broken = 0;
    for (const link of linksOf(source)) {
      const isForSource = link.marker !== 'plain' || TEXT_FILE.test(link.target);
      if (!isForSource || this.#hrefOf(link, entry) !== undefined) continue;
      const problem = {
        file: source.file,
        line: ++broken > MAX_LOOKED_INTO ? undefined : lineOfLink(link, source),
        ...this.#explain(link, source),
      };
      this.broken.set(link, problem);
      diagnostics.warn(problem);
    }
  }

  #hrefOf(link: SourceLink, entry: Entry): string | undefined {
    const { site } = entry;
    const { marker } = link;
    if (marker === 'index') return this.families.get(INDEX_TOPIC)?.in(site)?.href ?? site.hrefOf('');
    if (marker === 'tag' || marker === 'category' || marker === 'author') {
      return site[TAXONOMIES[marker]].term(link.target).href || undefined;
    }
    const target = this.find(link, entry.source);
    if (!target) return undefined;
    if ('asset' in target) return localised(this.assets.get(target.asset.file), site)?.href;

    const family = this.families.get(target.group);
    const versions = family?.routes.filter((route) => route.entry?.source === target.source) ?? [];
    const foreign = versions.find((route) => route.site === site && route.entry?.role === 'foreign');
    // A link to another language of the same text means that language: "Read this in English".
    const isToTranslation = target.group === entry.group && target.source !== entry.source && link.suffix === '';
    const translation = isToTranslation ? versions.find((route) => route.standing === 'real') : undefined;
    const route = foreign ?? translation ?? family?.nearest(site);
    return route?.href ?? site.entries.find(({ group, isPrimary }) => group === target.group && isPrimary)?.href;
  }

  #explain({ marker, target }: SourceLink, from: Source): { message: string; remedy: string } {
    if (marker !== 'plain' && !MARKERS.includes(marker)) {
      return { message: `{${marker}} is not a kind of link`, remedy: `Use one of {${MARKERS.join('}, {')}}.` };
    }
    if (marker in TAXONOMIES) {
      return { message: `link to the ${marker} "${target}", which has no page`, remedy: 'Check its spelling.' };
    }
    const files = this.#content.folders.find(({ root }) => root === from.root)?.files;
    if (files?.has(target))
      return { message: `link to ${target}, which is not published`, remedy: 'Publish it, or remove the link.' };
    const similar = this.broken.size < MAX_LOOKED_INTO ? nearMiss(target, files?.keys() ?? []) : undefined;
    return {
      message: `link to ${target}, which does not exist`,
      remedy: similar
        ? `Did you mean /${similar}?`
        : 'Start the path from this file, or with / from the content folder.',
    };
  }
}

function lineOfLink({ target, marker }: SourceLink, { text }: Source): number | undefined {
  const name = target.slice(target.lastIndexOf('/') + 1) || marker;
  const offset = text.search(new RegExp(`[({|}/\\s<"']${name.replace(/[^\p{L}\p{N}]/gu, '.{1,3}?')}`, 'u'));
  return offset === -1 ? undefined : lineAt(text, offset + 1);
}

/** The links in a source's body and formatted fields. */
export function linksOf(source: Source): SourceLink[] {
  const links = source.links.size === 0 ? [] : [...source.links.values()];
  for (const key in source.metadata) {
    const text = source.metadata[key];
    if (text instanceof RichText) links.push(...text.links.values());
  }
  return links;
}

/** A static file, or the one that replaces it for a subsite. */
export function localised(route: Route | undefined, site: Site): Route | undefined {
  const { variants } = route ?? {};
  return (
    (variants && [site.lang, ...site.fallbackCodes.slice(0, -1)].map((code) => variants.get(code)).find(Boolean)) ??
    route
  );
}
