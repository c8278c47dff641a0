import path from 'node:path';
import { rewriteUrls } from '../support/rewrite-urls.ts';
import { tidyPath } from '../support/paths.ts';
import { decodePath, isRelativePath, splitSuffix } from '../support/urls.ts';
import { NO_LINKS, type RichText } from './source.ts';

/** A URL in a source that may point into the site. */
export interface SourceLink {
  /** The name in `{filename}` and its like; `plain` for a bare path. */
  readonly marker: string;
  /** A path in the content folder, or a term's name. */
  readonly target: string;
  /** The path as written, if it starts from the source. */
  readonly relative?: string | undefined;
  /** The query and fragment. */
  readonly suffix: string;
}

const TERM_MARKERS = new Set(['tag', 'category', 'author']);

/** The links of some HTML from the source at `sourcePath`, by URL as written. */
export function findLinks(html: string, sourcePath: string, markerPattern: RegExp): RichText['links'] {
  let links: Map<string, SourceLink> | undefined;
  rewriteUrls(html, (url) => {
    const link = parseLink(url, sourcePath, markerPattern);
    if (link) (links ??= new Map()).set(url, link);
    return undefined;
  });
  return links ?? NO_LINKS;
}

function parseLink(url: string, sourcePath: string, markerPattern: RegExp): SourceLink | undefined {
  if (!isRelativePath(url) && !/^\/(?!\/)/.test(url)) return undefined;
  const [encoded, suffix] = splitSuffix(url);
  const written = decodePath(encoded);
  const match = markerPattern.exec(written);
  const name = match?.index === 0 ? match.groups?.what : undefined;
  const marker = name !== undefined && /^\w+$/.test(name) ? name.toLowerCase() : 'plain';
  const rest = marker === 'plain' ? written : written.slice(match?.[0].length);
  if (TERM_MARKERS.has(marker)) return { marker, target: rest, suffix };
  const target = tidyPath(rest.startsWith('/') ? rest : `${path.posix.dirname(sourcePath)}/${rest}`);
  return { marker, target, suffix, relative: rest.startsWith('/') ? undefined : rest };
}
