import type { Route } from './route.ts';
import type { Site } from './site.ts';

/** The routes that are one page: an article, a term, an archive or the home page, in every subsite. */
export class Family {
  readonly routes: readonly Route[];
  /** The real translations, main language first. */
  readonly alternates: readonly Route[];
  #bySite: Map<Site, Route> | undefined;

  constructor(routes: readonly Route[]) {
    this.routes = routes;
    this.alternates = routes.filter((route) => route.standing === 'real');
  }

  /** The route that stands for the page in a subsite, if that has one. */
  in(site: Site): Route | undefined {
    this.#bySite ??= new Map(
      this.routes
        .filter(isPrimary)
        .reverse()
        .map((route) => [route.site, route]),
    );
    return this.#bySite.get(site);
  }

  /** Where a link from `site` leads: to its own route, else along its fallback chain, else to the original. */
  nearest(site: Site): Route | undefined {
    const here = this.in(site);
    if (here) return here;
    for (const code of site.fallbackCodes) {
      const found = this.alternates.find((route) => route.language.code === code);
      if (found) return found;
    }
    const candidates = this.alternates.length > 0 ? this.alternates : this.routes.filter(isPrimary);
    return candidates.find(({ entry }) => entry?.source === entry?.group.original) ?? candidates[0];
  }
}

function isPrimary(route: Route): boolean {
  return route.entry?.isPrimary ?? route.standing !== 'continuation';
}
