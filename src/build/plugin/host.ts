import type { Config } from '../../settings/config.ts';
import type { Site } from '../../site/site.ts';
import type { Sites } from '../../site/sites.ts';
import { addTaxonomy } from '../../site/term-routes.ts';
import { remember } from '../../support/collections.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import type { LinkPass } from '../../render/link-pass.ts';
import type { CacheUse } from '../cache/build-cache.ts';
import type {
  Plugin,
  PluginBuild,
  PluginFile,
  PluginSite,
  PluginTools,
  SetupSite,
  SiteFacts,
  SiteView,
  TemplateAdditions,
} from '../plugin.ts';
import { checkedRender, routeAdditions } from './routes.ts';
import { blamed, runPlugins } from './run.ts';
import { pluginTools } from './tools.ts';

/** Runs the plugins of one build, and shows them its subsites. */
export class PluginHost {
  readonly plugins: readonly Plugin[];
  /** Set once all routes are known. */
  links: LinkPass | undefined;
  readonly #diagnostics: Diagnostics;
  readonly #tools: (plugin: Plugin) => PluginTools;

  constructor(plugins: readonly Plugin[], config: Config, cacheUse: CacheUse, diagnostics: Diagnostics) {
    this.plugins = plugins;
    this.#diagnostics = diagnostics;
    this.#tools = (plugin) => pluginTools(plugin, config, cacheUse, diagnostics);
  }

  setup(site: Site): Promise<void> {
    return this.#run((plugin) => {
      const additions = templateAdditions(site, plugin);
      for (const [name, value] of Object.entries(plugin.globals ?? {})) additions.addVariable(name, value);
      for (const [name, filter] of Object.entries(plugin.filters ?? {})) additions.addFilter(name, filter);
      const addContent: SetupSite['addContent'] = ({
        path,
        metadata,
        body = '',
        origin = `the plugin "${plugin.name}"`,
      }) => {
        // The root shows the main language's content, and has none of its own.
        if (site.role === 'language') site.addedContent.push({ path, metadata, body, origin });
      };
      return plugin.setup?.({ ...siteFacts(site), ...this.#tools(plugin), ...additions, addContent });
    });
  }

  generate(site: Site): Promise<void> {
    return this.#run((plugin) => plugin.generate?.(this.show(site, plugin)));
  }

  interlink(sites: Sites): Promise<void> {
    return this.#run((plugin) => plugin.interlink?.(this.#build(sites, plugin)));
  }

  #run(hook: (plugin: Plugin) => void | Promise<void>): Promise<void> {
    return runPlugins(this.plugins, hook, this.#diagnostics);
  }

  show(site: Site, plugin: Plugin): PluginSite {
    return {
      ...siteView(site),
      ...this.#tools(plugin),
      ...templateAdditions(site, plugin),
      ...routeAdditions(site, plugin),
      addAttribute: (name, get) => site.attributes.set(name, blamed(plugin, get)),
      addTaxonomy: (taxonomy) => addTaxonomy(site, taxonomy, this.#diagnostics),
      announceFeed: (feed) => remember(site.feeds, '', () => []).push(feed),
      absolute: (html, { target }) => (target && this.links?.absolute(html, target)) ?? html,
    };
  }

  #build(sites: Sites, plugin: Plugin): PluginBuild {
    const shown = new Map<Site, PluginSite>();
    const show = (site: Site): PluginSite => remember(shown, site, () => this.show(site, plugin));
    let files: PluginFile[] | undefined;
    return {
      ...this.#tools(plugin),
      ...routeAdditions(sites.root, plugin),
      sites: sites.languages.map(show),
      root: show(sites.root),
      all: sites.all.map(show),
      get files() {
        return (files ??= sites.all.flatMap((site) => staticFiles(site, show(site), plugin)));
      },
    };
  }
}

export function siteFacts(site: Site): SiteFacts {
  const { lang, language, settings, themes, config, peers } = site;
  return {
    lang,
    language,
    subsite: config.subsite,
    isMain: lang === peers.main.lang,
    fallbacks: site.fallbackCodes,
    settings,
    folder: site.folder,
    themes,
    placeOf: (setting) => config.placeOf(setting),
    hrefOf: (url) => site.hrefOf(url),
    html: (text) => site.html(text),
  };
}

export function siteView(site: Site): SiteView {
  const { articles, pages, entries } = site;
  return { ...siteFacts(site), articles, pages, entries, tags: site.tags.listings };
}

function templateAdditions(site: Site, plugin: Plugin): TemplateAdditions {
  return {
    addVariable: (name, value) => site.variables.set(name, blamed(plugin, value)),
    addFilter: (name, filter) => site.filters.set(name, blamed(plugin, filter)),
    addCacheKey: (text) => site.cacheKeys.push(text),
  };
}

function staticFiles(site: Site, shown: PluginSite, plugin: Plugin): PluginFile[] {
  return site.routes.flatMap((route): PluginFile[] => {
    const { copyOf: source, path, href } = route;
    if (source === undefined || route.isRemoved) return [];
    const replace: PluginFile['replace'] = (render) => route.replace(checkedRender(plugin, path, render));
    return [{ source, site: shown, path, href, replace, remove: () => (route.isRemoved = true) }];
  });
}
