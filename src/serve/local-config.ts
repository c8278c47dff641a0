import type { Config, SiteConfig } from '../settings/config.ts';
import { remember } from '../support/collections.ts';
import { originOf } from '../support/urls.ts';

/** The settings of a site that has moved to the development server. */
export interface LocalConfig {
  readonly config: Config;
  /** Each published `SITEURL` that names a host, longest first, with its local one. */
  readonly moves: readonly (readonly [published: string, local: string])[];
}

/** Moves every subsite to `origin`. Each keeps its path, and one on another host goes under its code. */
export function localConfig(config: Config, origin: string): LocalConfig {
  const moved = new Map<SiteConfig, SiteConfig>();
  const move = (site: SiteConfig): SiteConfig =>
    remember(moved, site, () => {
      const SITEURL = origin + site.urlPath;
      return { ...site, settings: { ...site.settings, SITEURL, FEED_DOMAIN: SITEURL } };
    });
  const moveAll = (one: Config): Config => {
    const { root, main, sites, named } = one;
    return { ...one, root: move(root), main: move(main), sites: sites.map(move), named: named.map(moveAll) };
  };
  const local = moveAll(config);
  const moves = Array.from(moved, ([from, to]) => [from.settings.SITEURL, to.settings.SITEURL] as const)
    .filter(([published]) => originOf(published) !== '')
    .sort(([a], [b]) => b.length - a.length);
  return { config: local, moves };
}

/** The local form of a published address that was written out in full; undefined for any other URL. */
export function localUrl(url: string, { moves }: LocalConfig): string | undefined {
  const move = moves.find(([from]) => url.startsWith(from) && /^(?:$|[/?#])/.test(url.slice(from.length)));
  return move && move[1] + url.slice(move[0].length);
}
