import type { Language } from '../locale/language.ts';
import type { Settings } from '../settings/schema.ts';
import type { Entry } from '../site/entry.ts';
import type { Site } from '../site/site.ts';
import type { TermListing } from '../site/terms.ts';
import { InputError, messageOf, problemsOf, type Diagnostics } from '../support/diagnostics.ts';
import type { CheckContext } from './check/context.ts';

export interface PluginRoute {
  /** Relative to the output folder of the subsite, or of the build. */
  readonly path: string;
  /** Runs once all routes are known. */
  readonly render: () => string | Uint8Array | Promise<string | Uint8Array>;
}

/** A subsite, as plugins see it. */
export interface PluginSite {
  readonly lang: string;
  readonly language: Language;
  readonly settings: Settings;
  readonly articles: readonly Entry[];
  readonly pages: readonly Entry[];
  /** Each tag with its articles. */
  readonly tags: readonly TermListing[];
  /** The folders of its theme and that theme's parents. */
  readonly themes: readonly string[];
  /** Marks text as HTML, for an attribute or a variable. */
  html(text: string): unknown;
  /** Gives every template a variable. */
  addVariable(name: string, value: unknown): void;
  addRoute(route: PluginRoute): void;
  /** Tells the cache that pages depend on this text, which came from outside the content and the theme. */
  addCacheKey(text: string): void;
  /** Gives articles and pages an attribute for templates. `get` runs when a template asks for it. */
  addAttribute(name: string, get: (entry: Entry) => unknown): void;
}

export interface PluginBuild {
  /** One per language, the main one first. */
  readonly sites: readonly PluginSite[];
  addRoute(route: PluginRoute): void;
}

export interface Plugin {
  readonly name: string;
  /** Runs once for each subsite, when it is ready to write. */
  generate?(site: PluginSite): void | Promise<void>;
  /** Runs once, when all subsites are ready and know each other. */
  interlink?(build: PluginBuild): void | Promise<void>;
  /** Runs once in `subsites check`, when every page is rendered. */
  check?(context: CheckContext): void | Promise<void>;
}

export function pluginSite(site: Site, plugin: Plugin): PluginSite {
  const { lang, language, settings, articles, pages } = site;
  const addRoute = ({ path, render }: PluginRoute): void => {
    const checked = async (): Promise<string | Uint8Array> => {
      const contents: unknown = await render();
      if (typeof contents === 'string' || contents instanceof Uint8Array) return contents;
      throw new TypeError(`render() for ${path} gave neither text nor bytes`);
    };
    site.addRoute({
      path,
      origin: { name: `the plugin "${plugin.name}"` },
      isVolatile: true,
      render: () => blaming(plugin, checked),
    });
  };
  return {
    lang,
    language,
    settings,
    articles,
    pages,
    tags: site.tags.listings,
    themes: site.themes,
    html: (text) => site.html(text),
    addVariable: (name, value) => site.variables.set(name, value),
    addRoute,
    addCacheKey: (text) => site.cacheKeys.push(text),
    addAttribute: (name, get) => site.attributes.set(name, get),
  };
}

/** Runs one hook of each plugin, in order. */
export async function runPlugins(
  plugins: readonly Plugin[],
  hook: (plugin: Plugin) => void | Promise<void>,
  diagnostics: Diagnostics,
): Promise<void> {
  for (const plugin of plugins) {
    try {
      await blaming(plugin, () => hook(plugin));
    } catch (error) {
      for (const problem of problemsOf(error)) diagnostics.error(problem);
    }
  }
}

async function blaming<T>(plugin: Plugin, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `the plugin "${plugin.name}" failed: ${messageOf(error)}`;
    throw new InputError({ message, remedy: 'Correct it, or take it out of PLUGINS.' });
  }
}
