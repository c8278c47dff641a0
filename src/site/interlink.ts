import type { Content } from '../content/read-content.ts';
import type { Language } from '../locale/language.ts';
import { normaliseCode } from '../locale/tags.ts';
import { groupBy } from '../support/collections.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import type { Claims } from './clashes.ts';
import { Family } from './family.ts';
import type { Group } from './groups.ts';
import { INDEX_TOPIC } from './listing-routes.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';
import type { Sites } from './sites.ts';
import { SourceLinks } from './source-links.ts';
import { StaticFiles } from './static-files.ts';

/** What lets each subsite refer to the others. */
export interface Interlinks {
  /** By topic. */
  readonly families: ReadonlyMap<unknown, Family>;
  readonly sourceLinks: SourceLinks;
  /** By normalised code. */
  readonly languages: ReadonlyMap<string, Language>;
}

/** Joins the subsites once each is ready to write: static files, then translations and fallback copies. */
export function interlink(
  sites: Sites,
  content: Content,
  groups: readonly Group[],
  claims: Claims,
  diagnostics: Diagnostics,
): void {
  const sourceLinks = new SourceLinks(content, groups);
  // Each source once, as the subsite that it is at home in shows it.
  const entries = sites.languages.flatMap((site) => site.entries);
  const atHome = entries.filter(
    ({ source, site, isDraft, route }) => source.owner === site.config && (route !== undefined || !isDraft),
  );

  const files = new StaticFiles(sites.root, sites.languages);
  const sourceFiles = new Set([...content.sources.map(({ file }) => file), ...content.unusable.keys()]);
  diagnostics.attempt(() => files.addLinked(atHome, sourceLinks));
  for (const site of sites.all) diagnostics.attempt(() => files.addListed(site, content, sourceFiles));
  for (const site of sites.all) files.addTheme(site);
  files.linkVariants();

  claims.settle(sites.all, diagnostics);
  const families = joinFamilies(sites);
  sourceLinks.assets = files.assets;
  sourceLinks.families = families;
  const languages = new Map(sites.languages.map(({ language }) => [normaliseCode(language.code), language]));
  for (const site of sites.all) site.interlinks = { families, sourceLinks, languages };
  if (content.unusable.size === 0 || diagnostics.errors.length === 0) {
    for (const entry of atHome) sourceLinks.check(entry, diagnostics);
  }
}

function joinFamilies({ root, main, languages }: Sites): Map<unknown, Family> {
  const pages = [...new Set([...languages, root])].flatMap((site) =>
    site.routes.filter(({ topic }) => topic !== undefined),
  );
  // Where a page is the main home page, a subsite that lacks it has its list of articles in that place.
  const home = main.routes.find(({ path }) => path === 'index.html')?.entry?.group;
  const topicOf = ({ topic, path, site }: Route): unknown =>
    home && topic === INDEX_TOPIC && path === 'index.html' && !site.entries.some(({ group }) => group === home)
      ? home
      : topic;
  const families = new Map<unknown, Family>();
  for (const [topic, routes] of groupBy(pages, topicOf)) {
    const family = new Family(routes);
    families.set(topic, family);
    for (const route of routes) {
      route.family = family;
      if (route.standing === 'copy' || route.entry?.isFallback)
        route.canonical = sourceOfCopy(route, family, main) ?? route;
    }
  }
  return families;
}

function sourceOfCopy(copy: Route, family: Family, main: Site): Route | undefined {
  const { entry } = copy;
  if (entry) return family.alternates.find((route) => route.entry?.source === entry.source);
  return family.routes.find((route) => route.site === main && route.path === copy.path);
}
