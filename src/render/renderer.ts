import type { Addresses } from '../site/addresses.ts';
import type { Contents, Feed, Renderer, Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import type { Sites } from '../site/sites.ts';
import { remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import type { Environment, Variables } from '../template/environment.ts';
import { CONTENT_PREFIX } from '../template/theme-loader.ts';
import { pageContext, siteContext } from './context.ts';
import { Feeds } from './feeds.ts';
import { HeadLinks } from './head-links.ts';
import { LinkPass } from './link-pass.ts';
import { homeOf } from './switcher.ts';
import type { Templates } from './templates.ts';

export type PageTransform = (html: string, route: Route, links: LinkPass) => Promise<string>;

const PLAIN_TEXT = /\.(?:txt|text|md|gmi|csv|tsv|ics|vcf)$/i;

interface SiteTemplates {
  readonly environment: Environment;
  /** The file name for each name that routes ask for, such as `article`. */
  readonly names: Map<string, string | undefined>;
}

/** Renders any route of a build, in any order. */
export class SiteRenderer implements Renderer {
  readonly links: LinkPass;
  readonly #templates: Templates;
  readonly #transform: PageTransform | undefined;
  readonly #homes: ReadonlyMap<Site, string>;
  readonly #contexts: ReadonlyMap<Site, Variables>;
  readonly #feeds: Feeds;
  readonly #headLinks = new HeadLinks();
  readonly #forMarkup = new Map<Site, SiteTemplates>();
  readonly #forText = new Map<Site, SiteTemplates>();

  constructor(sites: Sites, addresses: Addresses, templates: Templates, transform: PageTransform | undefined) {
    this.links = new LinkPass(addresses, sites.all);
    this.#templates = templates;
    this.#transform = transform;
    this.#homes = new Map(sites.all.map((site) => [site, homeOf(site)]));
    this.#feeds = new Feeds(this.links);
    const parts = [...new Set(sites.languages.map((site) => site.peers))];
    const inLanguageOf = ({ lang }: Site): Site[] =>
      parts.map(({ languages, main }) => languages.find((other) => other.lang === lang) ?? main);
    // What they read counts for every page, and not for the first that is rendered.
    this.#contexts = new Map(
      Array.from(this.#homes, ([site, home]) => [site, siteContext(site, home, addresses, inLanguageOf(site))]),
    );
  }

  /** A route's finished contents. */
  async render(route: Route): Promise<Contents> {
    const contents = await route.render(this);
    if (typeof contents !== 'string' || (route.topic === undefined && !/\.html?$/i.test(route.path))) return contents;
    const html = this.links.page(
      this.#transform ? await this.#transform(contents, route, this.links) : contents,
      route,
    );
    return route.site.settings.I18N_HEAD_LINKS ? this.#headLinks.add(html, route) : html;
  }

  page(route: Route, template: string | readonly string[], variables: Variables): string {
    const { site } = route;
    const isText = PLAIN_TEXT.test(route.path);
    const { environment, names } = remember(isText ? this.#forText : this.#forMarkup, site, () => ({
      environment: this.#templates.environmentFor(site, isText),
      names: new Map<string, string | undefined>(),
    }));
    const name = remember(names, String(template), () =>
      [template]
        .flat()
        .flatMap((stem) => [...site.settings.TEMPLATE_EXTENSIONS, ''].map((extension) => stem + extension))
        .find((file) => environment.has(file)),
    );
    if (name === undefined) throw missingTemplate(route, [template].flat()[0] ?? '');
    return environment.render(name, pageContext(route, variables, this.#homes), this.#contexts.get(site));
  }

  feed(route: Route, feed: Feed): string {
    return this.#feeds.render(route, feed);
  }
}

function missingTemplate({ entry, origin, site }: Route, template: string): InputError {
  const isPage = template.startsWith(CONTENT_PREFIX);
  const name = isPage
    ? template.slice(CONTENT_PREFIX.length + 1)
    : template + (/\.\w+$/.test(template) ? '' : (site.settings.TEMPLATE_EXTENSIONS[0] ?? ''));
  return new InputError({
    file: origin.file,
    line: entry ? entry.source.lineOf('template') : origin.line,
    message: `there is no template "${name}"`,
    remedy: isPage
      ? 'Add it to the content folder, or take it out of TEMPLATE_PAGES.'
      : "Add it to the theme's templates folder, or name another.",
  });
}
