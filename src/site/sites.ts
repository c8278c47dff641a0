import type { Config } from '../settings/config.ts';
import { addTemplatePages } from './listing-routes.ts';
import { Site } from './site.ts';

/** The subsites of one build. */
export interface Sites {
  /** It holds the shared files. It is `main` unless the main language has a prefix of its own. */
  readonly root: Site;
  readonly main: Site;
  /** One per language, `main` first. */
  readonly languages: readonly Site[];
  /** The root, then the other languages. */
  readonly all: readonly Site[];
}

export function createSites(config: Config): Sites {
  const peers = (): Sites => sites;
  const main = new Site(config.main, 'language', config, peers);
  const languages = config.sites.map((site) =>
    site === config.main ? main : new Site(site, 'language', config, peers),
  );
  const role = config.root.settings.I18N_ROOT === 'copy' ? 'copy' : 'gateway';
  const root = config.root === config.main ? main : new Site(config.root, role, config, peers);
  const sites = { root, main, languages, all: [...new Set([root, ...languages])] };
  return sites;
}

/** The main site, which comes first, with the languages of the named subsites after its own. */
export function joinSites(parts: readonly Sites[]): Sites {
  return parts.reduce((joined, { languages, all }) => ({
    ...joined,
    languages: [...joined.languages, ...languages],
    all: [...joined.all, ...all],
  }));
}

/** A 404 page, unless the site has its own. */
export function addErrorPage(site: Site): void {
  site.addRoute({
    path: '404.html',
    claim: 'optional',
    topic: 'template:404',
    origin: { name: 'the 404 page' },
    render: (renderer, route) => renderer.page(route, '404', {}),
  });
}

/** The page at the root that leads to each language. */
export function addGateway(root: Site): void {
  addTemplatePages(root);
  root.addRoute({
    path: 'index.html',
    claim: 'optional',
    origin: { name: 'the page that leads to each language' },
    render: (renderer, route) => renderer.page(route, 'redirect', {}),
  });
}
