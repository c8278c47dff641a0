import type { Kind } from '../content/source.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Addresses } from '../site/addresses.ts';
import type { Entry } from '../site/entry.ts';
import { orderByDate, orderEntries } from '../site/order.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { isRecord } from '../support/collections.ts';
import { folderOf, normaliseUrlPath, relativeUrl } from '../support/urls.ts';
import type { Variables } from '../template/environment.ts';
import { isTemplateObject } from '../template/values/kinds.ts';
import { homeOf, switcherFor } from './switcher.ts';

/** They hold code or secrets, or repeat other settings. */
const NOT_FOR_TEMPLATES = new Set(['TRANSLATE', 'PLUGINS', 'MARKDOWN', 'PROFILES', 'DATA']);
/** It ends a cycle. */
const MAX_COPIED_DEPTH = 4;

/** What is known before any content is. */
export function settingsContext({ settings, language }: Site): Variables {
  return {
    ...forTemplates(settings),
    SUBSITES: forEachKey(settings.SUBSITES),
    PLUGINS: settings.PLUGINS.map(({ name }) => name),
    ...(copied(settings.TEMPLATE_VARIABLES) as Variables),
    language: { code: language.code, tag: language.tag, name: language.name, dir: language.dir },
  };
}

/** What every page of a subsite sees. It is built once and never copied. */
export function siteContext(site: Site, home: string, addresses: Addresses, named: readonly Site[]): Variables {
  const { settings, peers: sites } = site;
  const unlisted = (kind: Kind, status: Entry['status']): Entry[] => {
    const entries = site.entries.filter(
      (entry) => entry.kind === kind && entry.status === status && (entry.isPrimary || entry.role === 'own'),
    );
    return orderEntries(entries, site, kind === 'article' ? 'ARTICLE_ORDER_BY' : 'PAGE_ORDER_BY');
  };
  const siteurls = sites.languages.map((other) => [other.lang, other.settings.SITEURL] as const);
  const siteFor = (code: unknown): Site =>
    sites.languages.find((other) => normaliseCode(other.lang) === normaliseCode(String(code))) ?? sites.root;
  const lists = site.routes.flatMap(({ topic, href, standing }) =>
    typeof topic === 'string' && topic.startsWith('template:') && standing !== 'continuation'
      ? [[topic.slice('template:'.length), href] as const]
      : [],
  );
  return {
    ...settingsContext(site),
    articles: site.articles,
    all_articles: site.articles,
    dates: orderByDate(site.articles, settings.NEWEST_FIRST_ARCHIVES),
    hidden_articles: unlisted('article', 'hidden'),
    drafts: unlisted('article', 'draft'),
    pages: site.pages,
    hidden_pages: unlisted('page', 'hidden'),
    draft_pages: unlisted('page', 'draft'),
    tags: site.tags.listings,
    categories: site.categories.listings,
    authors: site.authors.listings,
    period_archives: site.periods,
    subsites: named.map((other) => ({
      name: other.config.subsite,
      title: other.settings.SITENAME,
      href: homeOf(other),
      is_current: other.peers === sites,
    })),
    home_href: home,
    is_root: site === sites.root,
    has_language_root: sites.root.role === 'gateway',
    theme_stylesheet_href: addresses.find(
      normaliseUrlPath(`${site.mount}${settings.THEME_STATIC_DIR}/css/${settings.CSS_FILE}`),
      site,
    )?.href,
    listing_hrefs: Object.fromEntries(lists),
    main_lang: sites.main.lang,
    main_siteurl: sites.root.settings.SITEURL,
    lang_siteurls: new Map(siteurls),
    extra_siteurls: new Map(siteurls.filter(([code]) => code !== site.lang)),
    relpath_to_site: (from: unknown, to: unknown) => relativeFolder(siteFor(from).mount, siteFor(to).mount),
  };
}

/** What one page sees, before its subsite's context. */
export function pageContext(route: Route, variables: Variables, homes: ReadonlyMap<Site, string>): Variables {
  const { site } = route;
  const sites = site.peers;
  const feeds = [
    ...(site.feeds.get('') ?? []),
    ...((typeof route.topic === 'string' && site.feeds.get(route.topic)) || []),
  ];
  const context = { output_file: route.path, languages: switcherFor(route, sites, homes), feeds, ...variables };
  if (!site.settings.RELATIVE_URLS || route.isErrorPage) return context;
  const here = folderOf(site.mount + route.path);
  const urlOf = (other: Site): string =>
    other.origin === site.origin ? relativeFolder(here, other.mount) : other.settings.SITEURL;
  return { ...context, SITEURL: urlOf(site), main_siteurl: urlOf(sites.root) };
}

function forTemplates(settings: Variables): Variables {
  const shown = Object.entries(settings).filter(([name]) => !NOT_FOR_TEMPLATES.has(name));
  return Object.fromEntries(
    shown.map(([name, value]) => [
      name,
      name === 'I18N_SUBSITES' && isRecord(value) ? forEachKey(value) : copied(value),
    ]),
  );
}

/** A template can change a list, and one language's must not show in another's. */
function copied(value: unknown, depth = 0): unknown {
  if (depth > MAX_COPIED_DEPTH) return value;
  if (Array.isArray(value) && value.constructor === Array) return value.map((item) => copied(item, depth + 1));
  if (!isRecord(value) || isTemplateObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copied(item, depth + 1)]));
}

function forEachKey(subsites: Variables): Variables {
  return Object.fromEntries(
    Object.entries(subsites).map(([key, overrides]) => [
      key,
      isRecord(overrides) ? forTemplates(overrides) : overrides,
    ]),
  );
}

function relativeFolder(from: string, to: string): string {
  return relativeUrl(from, to).replace(/\/$/, '') || '.';
}
