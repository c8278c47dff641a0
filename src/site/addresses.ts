import { decodePath, normaliseUrlPath, originOf } from '../support/urls.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';
import { localised } from './source-links.ts';

/** Finds routes by URL. It works in the one tree of paths that `Site.mount` describes. */
export class Addresses {
  readonly #routes = new Map<string, Route>();
  /** The root first. */
  readonly #sites: readonly Site[];
  readonly #longestUrlFirst: readonly Site[];

  constructor(sites: readonly Site[]) {
    this.#sites = sites;
    this.#longestUrlFirst = sites.toSorted((a, b) => b.settings.SITEURL.length - a.settings.SITEURL.length);
    const routes = sites.flatMap((site) => site.routes.filter(({ isFolder }) => !isFolder));
    for (const route of routes) this.#routes.set(route.site.mount + route.path, route);
    // A URL that differs from its file is one that the server maps to it.
    for (const route of routes) {
      if (route.url === route.path || originOf(route.url) !== '') continue;
      const path = route.site.mount + decodePath(route.url);
      if (!this.at(path)) this.#routes.set(path, route);
    }
  }

  /** The path in the tree of a URL that is absolute or starts with `/`; undefined for one outside every subsite. */
  locate(url: string, from: Site): string | undefined {
    const absolute = url.startsWith('/') && !url.startsWith('//') ? from.origin + url : url;
    for (const { settings, mount } of this.#longestUrlFirst) {
      const { length } = settings.SITEURL;
      if (!absolute.startsWith(settings.SITEURL) || (absolute.length > length && absolute[length] !== '/')) continue;
      if (length > 0 || !absolute.startsWith('//'))
        return normaliseUrlPath(mount + decodePath(absolute.slice(length + 1)));
    }
    return undefined;
  }

  at(path: string): Route | undefined {
    return this.#routes.get(path) ?? this.#routes.get(path + (path.endsWith('/') ? 'index.html' : '/index.html'));
  }

  /** The route for a reader of `site`. What that subsite lacks is taken from another, in its language if it can be. */
  find(path: string, site: Site): Route | undefined {
    const exact = this.at(path);
    if (exact || !path.startsWith(site.mount)) return localised(exact, site);
    for (const other of this.#sites) {
      const found = this.at(other.mount + path.slice(site.mount.length));
      if (found?.isPublic) return found.family?.nearest(site) ?? localised(found, site);
    }
    return undefined;
  }
}
