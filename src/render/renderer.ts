import type { Translator } from '../catalog/translator.ts';
import type { Addresses } from '../site/addresses.ts';
import type { Sites } from '../site/sites.ts';
import type { Contents, Feed, Renderer, Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { CompileCache, type Environment, type TemplateSource, type Variables } from '../template/environment.ts';
import { CONTENT_PREFIX, themeLoader } from '../template/theme-loader.ts';
import type { ThemeChain } from '../template/theme.ts';
import { pageContext, siteContext } from './context.ts';
import { createEnvironment } from './environment.ts';
import { Feeds } from './feeds.ts';
import { HeadLinks } from './head-links.ts';
import { LinkPass } from './link-pass.ts';
import { homeOf } from './switcher.ts';

interface SiteTemplates {
  readonly environment: Environment;
  /** The file name for each name that routes ask for, such as `article`. */
  readonly names: Map<string, string | undefined>;
}

/** Renders any route of a build, in any order. */
export class SiteRenderer implements Renderer {
  readonly links: LinkPass;
  readonly #sites: Sites;
  readonly #themes: ReadonlyMap<Site, ThemeChain>;
  readonly #translators: ReadonlyMap<Site, Translator>;
  readonly #homes: ReadonlyMap<Site, string>;
  readonly #feeds: Feeds;
  readonly #headLinks: HeadLinks;
  readonly #contexts: ReadonlyMap<Site, Variables>;
  readonly #templates = new Map<Site, SiteTemplates>();
  readonly #files = new Map<string, TemplateSource | undefined>();
  readonly #compiled = new CompileCache();

  constructor(
    sites: Sites,
    addresses: Addresses,
    themes: ReadonlyMap<Site, ThemeChain>,
    translators: ReadonlyMap<Site, Translator>,
  ) {
    this.links = new LinkPass(addresses, sites.all);
    this.#sites = sites;
    this.#themes = themes;
    this.#translators = translators;
    this.#homes = new Map(sites.all.map((site) => [site, homeOf(site)]));
    this.#feeds = new Feeds(this.links);
    this.#headLinks = new HeadLinks(sites);
    // What they read counts for every page, and not for the first that is rendered.
    this.#contexts = new Map(
      sites.all.map((site) => [site, siteContext(site, sites, this.#homes.get(site) ?? '', addresses)]),
    );
  }

  /** A route's finished contents. */
  async render(route: Route): Promise<Contents> {
    const contents = await route.render(this);
    if (typeof contents !== 'string' || (route.topic === undefined && !/\.html?$/i.test(route.path))) return contents;
    const html = this.links.page(contents, route);
    return route.site.settings.I18N_HEAD_LINKS ? this.#headLinks.add(html, route) : html;
  }

  page(route: Route, template: string, variables: Variables): string {
    const { environment, names } = this.#templatesOf(route.site);
    const name = remember(names, template, () =>
      [...route.site.settings.TEMPLATE_EXTENSIONS, '']
        .map((extension) => template + extension)
        .find((file) => environment.has(file)),
    );
    if (name === undefined) throw missingTemplate(route, template);
    return environment.render(
      name,
      pageContext(route, variables, this.#sites, this.#homes),
      this.#contexts.get(route.site),
    );
  }

  feed(route: Route, feed: Feed): string {
    return this.#feeds.render(route, feed);
  }

  #templatesOf(site: Site): SiteTemplates {
    return remember(this.#templates, site, () => {
      const loader = themeLoader(this.#themes.get(site) ?? [], site.settings, this.#files);
      return {
        environment: createEnvironment(site, loader, this.#compiled, this.#translators),
        names: new Map(),
      };
    });
  }
}

function missingTemplate({ entry, origin, site }: Route, template: string): InputError {
  const isPage = template.startsWith(CONTENT_PREFIX);
  const name = isPage
    ? template.slice(CONTENT_PREFIX.length + 1)
    : template + (site.settings.TEMPLATE_EXTENSIONS[0] ?? '');
  return new InputError({
    file: origin.file,
    line: entry ? entry.source.lineOf('template') : origin.line,
    message: `there is no template "${name}"`,
    remedy: isPage
      ? 'Add it to the content folder, or take it out of TEMPLATE_PAGES.'
      : "Add it to the theme's templates folder, or name another.",
  });
}
