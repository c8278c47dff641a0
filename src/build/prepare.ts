import { Catalogs } from '../catalog/catalogs.ts';
import { readContent, type Content, type Reading } from '../content/read-content.ts';
import { checkWrittenFolders } from '../output/check-folders.ts';
import { SiteRenderer } from '../render/renderer.ts';
import { addSitemaps } from '../render/sitemap.ts';
import { Templates } from '../render/templates.ts';
import type { Config } from '../settings/config.ts';
import { Addresses } from '../site/addresses.ts';
import { checkSites } from '../site/check-sites.ts';
import { Claims } from '../site/clashes.ts';
import { generate } from '../site/generator.ts';
import { groupTranslations, type Group } from '../site/groups.ts';
import { interlink } from '../site/interlink.ts';
import { namesThatWindowsRefuses, warnOfCaseTwins } from '../site/portable-paths.ts';
import { addErrorPage, addGateway, createSites, joinSites, type Sites } from '../site/sites.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { resolveTheme, usesDefaultTheme } from '../template/theme.ts';
import type { BuildCache, CacheUse } from './cache/build-cache.ts';
import { ReadLog } from './cache/read-log.ts';
import { refuseOutwardLinks } from './confine.ts';
import type { Plugin } from './plugin.ts';
import { PluginHost } from './plugin/host.ts';
import { pageTransform } from './plugin/transform-pages.ts';
import { transformSources } from './plugin/transform-sources.ts';

/** What the entry point hands to a build. */
export interface Toolkit extends Reading {
  /** They run before the site's own. */
  readonly plugins: readonly Plugin[];
  readonly cacheUse: CacheUse;
}

/** A build with every route known and nothing rendered. */
export interface Prepared {
  readonly sites: Sites;
  readonly addresses: Addresses;
  readonly renderer: SiteRenderer;
  /** The main site's, then that of each named subsite. */
  readonly contents: readonly Content[];
  readonly plugins: PluginHost;
  readonly templates: Templates;
  readonly reads: ReadLog;
  /** The titles and wording that had a part in arranging the site. */
  readonly readBeforeRendering: readonly number[];
}

interface Preparing {
  readonly reading: Reading;
  readonly themeFolders: readonly string[];
  readonly plugins: PluginHost;
  readonly templates: Templates;
  readonly diagnostics: Diagnostics;
}

/** The coordinator: read once, run one generator per language until it is ready to write, then interlink them. */
export async function prepare(
  config: Config,
  toolkit: Toolkit,
  diagnostics: Diagnostics,
  cache?: BuildCache,
  onRead?: (content: Content) => void,
): Promise<Prepared> {
  const parts = [config, ...config.named].map((one) => [one, createSites(one)] as const);
  const sites = joinSites(parts.map(([, own]) => own));
  for (const site of sites.all) site.themes = resolveTheme(site.config, config.folder, diagnostics);
  const themeFolders = [...new Set(sites.all.flatMap((site) => site.themes))];
  checkWrittenFolders(config, themeFolders, diagnostics);
  const ownFolders = refuseOutwardLinks(config, diagnostics);
  cache?.addFolders(sites.all);

  const catalogs = new Catalogs(config, diagnostics);
  const translators = sites.all.map((site) => [site, catalogs.translatorFor(site.config, site.themes)] as const);
  const templates = new Templates(new Map(translators), ownFolders);
  const all: readonly Plugin[] = [...toolkit.plugins, ...config.root.settings.PLUGINS];
  const plugins = new PluginHost(all, config, toolkit.cacheUse, diagnostics);
  for (const site of sites.all) await plugins.setup(site);

  const reading = cache ? { ...toolkit, sources: cache.sources } : toolkit;
  const [reads, claims, contents] = [new ReadLog(), new Claims(), [] as Content[]];
  for (const [part, own] of parts) {
    const { content, groups } = await read(part, own, { reading, themeFolders, plugins, templates, diagnostics });
    contents.push(content);
    cache?.addContent(content);
    onRead?.(content);
    reads.listenTo(content.sources);
    for (const site of own.all) {
      if (site.role === 'gateway') addGateway(site);
      else generate(site, groups, site === own.main, diagnostics);
      if (usesDefaultTheme(site.themes)) addErrorPage(site);
      if (site.role !== 'gateway') await plugins.generate(site);
    }
    checkSites(own, diagnostics);
    interlink(own, content, groups, claims, diagnostics);
  }
  await plugins.interlink(sites);
  addSitemaps(sites);

  claims.settle(sites.all, diagnostics);
  warnOfCaseTwins(claims.paths, diagnostics);
  if (process.platform === 'win32')
    for (const problem of namesThatWindowsRefuses(sites.all)) diagnostics.error(problem);
  const addresses = new Addresses(sites.all);
  const renderer = new SiteRenderer(sites, addresses, templates, await pageTransform(all));
  plugins.links = renderer.links;
  return { sites, addresses, renderer, contents, plugins, templates, reads, readBeforeRendering: reads.take() };
}

async function read(
  config: Config,
  sites: Sites,
  { reading, themeFolders, plugins, templates, diagnostics }: Preparing,
): Promise<{ content: Content; groups: Group[] }> {
  const added = sites.languages.flatMap((site) => site.addedContent.map((one) => [site.config, one] as const));
  const content = await readContent(config, { ...reading, added }, themeFolders, diagnostics);
  const groups = groupTranslations(content, config, diagnostics);
  const changed = await transformSources(plugins.plugins, { content, groups, sites }, templates, diagnostics);
  if (changed.size === 0) return { content, groups };
  for (const source of changed.values()) reading.sources?.keepChanged?.(source);
  const results = new Set(changed.values());
  const transformed: Content = {
    ...content,
    sources: content.sources.map((source) => changed.get(source) ?? source),
    isRepeatable: (source) => !results.has(source) && content.isRepeatable(source),
  };
  return { content: transformed, groups: groupTranslations(transformed, config, diagnostics) };
}
