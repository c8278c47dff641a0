import type { Config } from '../settings/config.ts';
import { Claims } from './clashes.ts';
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
  readonly claims: Claims;
}

export function createSites(config: Config): Sites {
  const main = new Site(config.main, 'language', config);
  const languages = config.sites.map((site) => (site === config.main ? main : new Site(site, 'language', config)));
  const role = config.root.settings.I18N_ROOT === 'copy' ? 'copy' : 'gateway';
  const root = config.root === config.main ? main : new Site(config.root, role, config);

  return { root, main, languages, all: [...new Set([root, ...languages])], claims: new Claims() };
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
