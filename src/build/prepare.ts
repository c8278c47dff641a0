import { Catalogs } from '../catalog/catalogs.ts';
import { readContent, type Content, type Reading } from '../content/read-content.ts';
import { checkOutputFolders } from '../output/folders.ts';
import { SiteRenderer } from '../render/renderer.ts';
import { addSitemaps } from '../render/sitemap.ts';
import type { Config } from '../settings/config.ts';
import type { Addresses } from '../site/addresses.ts';
import { checkSites } from '../site/check-sites.ts';
import { generate } from '../site/generator.ts';
import { groupTranslations } from '../site/groups.ts';
import { finishRoutes, interlink } from '../site/interlink.ts';
import { addErrorPage, addGateway, createSites, type Sites } from '../site/sites.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { resolveTheme, usesDefaultTheme } from '../template/theme.ts';
import type { BuildCache, CacheUse } from './cache/build-cache.ts';
import { ReadLog } from './cache/read-log.ts';
import { pluginSite, runPlugins, type Plugin } from './plugin.ts';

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
  readonly content: Content;
  readonly reads: ReadLog;
  /** The titles and wording that had a part in arranging the site. */
  readonly readBeforeRendering: readonly number[];
}

/** The coordinator: read once, run one generator per language until it is ready to write, then interlink them. */
export async function prepare(
  config: Config,
  toolkit: Toolkit,
  diagnostics: Diagnostics,
  cache?: BuildCache,
): Promise<Prepared> {
  const plugins: readonly Plugin[] = [...toolkit.plugins, ...config.root.settings.PLUGINS];
  const sites = createSites(config);
  const themes = new Map(sites.all.map((site) => [site, resolveTheme(site.config, config.folder, diagnostics)]));
  for (const [site, chain] of themes) site.themes = chain;
  const themeFolders = [...new Set([...themes.values()].flat())];
  checkOutputFolders(config, themeFolders, diagnostics);
  cache?.addFolders(sites.all);

  const catalogs = new Catalogs(config, diagnostics);
  const translators = new Map(
    Array.from(themes, ([site, chain]) => [site, catalogs.translatorFor(site.config, chain)]),
  );

  const reading = cache ? { ...toolkit, sources: cache.sources } : toolkit;
  const content = await readContent(config, reading, themeFolders, diagnostics);
  cache?.addContent(content);
  const reads = new ReadLog(content.sources);
  const groups = groupTranslations(content, config, diagnostics);

  for (const site of sites.all) {
    if (site.role === 'gateway') addGateway(site);
    else generate(site, groups, site === sites.main, diagnostics);
    if (usesDefaultTheme(themes.get(site) ?? [])) addErrorPage(site);
    if (site.role !== 'gateway')
      await runPlugins(plugins, (plugin) => plugin.generate?.(pluginSite(site, plugin)), diagnostics);
  }

  checkSites(sites, diagnostics);
  interlink(sites, content, groups, themes, diagnostics);
  const interlinkWith = (plugin: Plugin): void | Promise<void> => {
    const root = pluginSite(sites.root, plugin);
    return plugin.interlink?.({
      sites: sites.languages.map((site) => pluginSite(site, plugin)),
      addRoute: (route) => root.addRoute(route),
    });
  };
  await runPlugins(plugins, interlinkWith, diagnostics);
  addSitemaps(sites);

  const addresses = finishRoutes(sites, diagnostics);
  const renderer = new SiteRenderer(sites, addresses, themes, translators);
  return { sites, addresses, renderer, content, reads, readBeforeRendering: reads.take() };
}
