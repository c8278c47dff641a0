import type { Diagnostics } from '../support/diagnostics.ts';
import { isFile } from '../support/paths.ts';
import { Entry } from './entry.ts';
import { addFeeds } from './feed-routes.ts';
import type { Group } from './groups.ts';
import { addDirectTemplates, addPeriodArchives, addTemplatePages } from './listing-routes.ts';
import { orderEntries } from './order.ts';
import { findPeriods } from './periods.ts';
import { showGroup, type Showing } from './policy.ts';
import type { Standing } from './route.ts';
import type { Site } from './site.ts';
import { addBuiltInTerms } from './term-routes.ts';

/** Runs one language until it is ready to write: all its entries, terms and routes exist, and nothing is rendered. */
export function generate(site: Site, groups: readonly Group[], isMain: boolean, diagnostics: Diagnostics): void {
  for (const group of groups) {
    for (const showing of showGroup(group, site.config, site.fallbackCodes)) {
      diagnostics.attempt(() => addEntry(site, showing, isMain), showing.version.source.file);
    }
  }

  const listed = site.entries.filter((entry) => entry.isPrimary && entry.status === 'published');
  const [articles, pages] = [
    listed.filter(({ kind }) => kind === 'article'),
    listed.filter(({ kind }) => kind === 'page'),
  ];
  const steps = [
    () => (site.articles = orderEntries(articles, site, 'ARTICLE_ORDER_BY', diagnostics)),
    () => (site.pages = orderEntries(pages, site, 'PAGE_ORDER_BY', diagnostics)),
    () => addBuiltInTerms(site.tags, (entry) => entry.tags, diagnostics),
    () => addBuiltInTerms(site.categories, (entry) => (entry.category ? [entry.category] : []), diagnostics),
    () => addBuiltInTerms(site.authors, (entry) => entry.authors, diagnostics),
    () => (site.periods = findPeriods(site)),
    ...[addDirectTemplates, addPeriodArchives, addTemplatePages, addFeeds].map((add) => () => add(site)),
  ];
  for (const step of steps) diagnostics.attempt<unknown>(step, site.config.placeOf('SITEURL').file);
}

function addEntry(site: Site, showing: Showing, isMain: boolean): void {
  const { source } = showing.version;
  const languages = {
    own: () => site.language,
    fallback: () => source.owner.language,
    foreign: () => site.languageFor(source.lang),
  };
  const entry = new Entry(site, showing, languages[showing.role]());
  site.entries.push(entry);
  if (entry.saveAs === '') return;

  const { kind, metadata, category } = entry;
  const origin = entry.hasChosenPath ? source.placeOf('save_as') : { file: source.file };
  const variables = kind === 'article' ? { article: entry, category } : { page: entry };
  entry.route = site.addRoute({
    path: entry.saveAs,
    url: entry.url,
    origin,
    entry,
    topic: entry.group,
    claim: entry.hasChosenPath ? 'chosen' : 'normal',
    standing: standingOf(showing, isMain),
    isListed: entry.status === 'published',
    lastModified: entry.modified ?? entry.date,
    render: (renderer, route) => renderer.page(route, metadata.template ?? kind, variables),
  });
  if (site.settings.OUTPUT_SOURCES && !entry.isFallback && isFile(source.file)) {
    const path = entry.saveAs.replace(/\.[^./]*$/, '') + site.settings.OUTPUT_SOURCES_EXTENSION;
    site.addRoute({ path, origin, render: () => ({ copyOf: source.file }) });
  }
}

/** A language with no subsite is written in every subsite, and the main one's page is the real one. */
function standingOf({ version, role }: Showing, isMain: boolean): Standing {
  if (version.status === 'draft') return 'draft';
  return role === 'own' || (role === 'foreign' && isMain) ? 'real' : 'copy';
}
