import { own } from '../support/collections.ts';
import { tidyPath } from '../support/paths.ts';
import { CONTENT_PREFIX } from '../template/theme-loader.ts';
import type { Entry } from './entry.ts';
import { orderByDate } from './order.ts';
import { Paginator, type Address } from './pagination.ts';
import { PERIOD_SETTINGS, type Periods } from './periods.ts';
import type { RouteOptions } from './route.ts';
import type { Site } from './site.ts';

/** The topic of the list of articles, which is the home page unless a page takes its place. */
export const INDEX_TOPIC = 'template:index';

interface Listing extends Address {
  readonly template: string | readonly string[];
  /** Its key in `PAGINATED_TEMPLATES`, if that is not its template. */
  readonly pagedAs?: string;
  readonly topic: string | undefined;
  readonly origin: RouteOptions['origin'];
  readonly articles: readonly Entry[];
  readonly variables: Readonly<Record<string, unknown>>;
}

export function addDirectTemplates(site: Site): void {
  for (const template of site.settings.DIRECT_TEMPLATES) {
    const setting = (suffix: string): unknown =>
      site.settings[`${template}_${suffix}`.toUpperCase() as Uppercase<string>];
    const [path = `${template}.html`, url] = [setting('SAVE_AS'), setting('URL')];
    if (typeof path !== 'string' || path === '') continue;
    const name = `${template.toUpperCase()}_SAVE_AS`;
    addListing(site, {
      template,
      saveAs: path,
      url: typeof url === 'string' ? url.replace(/^\//, '') : path,
      topic: pageTopic(`template:${template}`, path),
      origin: { ...site.config.placeOf(name), name: `the ${template} listing (${name})` },
      articles: site.articles,
      variables: { page_name: path.replace(/\.[^./]*$/, '') },
    });
  }
}

export function addPeriodArchives(site: Site): void {
  for (const [length, prefix] of Object.entries(PERIOD_SETTINGS)) {
    const setting = `${prefix}_SAVE_AS`;
    const place = site.config.placeOf(setting);
    for (const { period, period_num, url, save_as, articles } of site.periods[length as keyof Periods] ?? []) {
      addListing(site, {
        template: 'period_archives',
        saveAs: save_as,
        url,
        topic: `period:${period_num.join('-')}`,
        origin: { ...place, name: `the archive of ${period_num.join('-')} (${setting})` },
        articles,
        variables: { period, period_num },
      });
    }
  }
}

export function addTemplatePages(site: Site): void {
  for (const [source, path] of Object.entries(site.settings.TEMPLATE_PAGES)) {
    const topic = pageTopic(`page:${tidyPath(source)}`, path);
    // A root with no language of its own still needs such files as robots.txt.
    if (path === '' || (site.role === 'gateway' && topic !== undefined)) continue;
    site.addRoute({
      path,
      claim: 'chosen',
      topic,
      origin: { ...site.config.placeOf('TEMPLATE_PAGES'), name: `the template page ${source}` },
      render: (renderer, route) => renderer.page(route, `${CONTENT_PREFIX}/${source}`, {}),
    });
  }
}

/** Templates also make files such as robots.txt, which have no translations and no place in the sitemap. */
function pageTopic(topic: string, path: string): string | undefined {
  return /(?:\.html?|^[^.]*)$/i.test(path) ? topic : undefined;
}

export function addListing(site: Site, listing: Listing): void {
  const { template, articles, topic, origin } = listing;
  const { settings } = site;
  const dates = orderByDate(articles, settings.NEWEST_FIRST_ARCHIVES);
  const lastModified = articles.reduce<Entry['date']>((latest, { date, modified = date }) => {
    return (modified?.instant ?? -Infinity) > (latest?.instant ?? -Infinity) ? modified : latest;
  }, undefined);
  const add = ({ url, saveAs }: Address, number: number, paging: object): void => {
    const isFirst = number === 1;
    site.addRoute({
      path: saveAs,
      url,
      topic,
      origin: isFirst ? origin : { ...origin, name: `page ${number} (PAGINATION_PATTERNS) of ${origin.name ?? ''}` },
      lastModified,
      claim: 'listing',
      standing: isFirst ? 'real' : 'continuation',
      render: (renderer, route) => renderer.page(route, template, { articles, dates, ...listing.variables, ...paging }),
    });
  };

  const size = own(settings.PAGINATED_TEMPLATES, listing.pagedAs ?? String(template));
  if (size === undefined) {
    add(listing, 1, {});
    return;
  }
  const byOrder = new Paginator(site, listing, articles, size ?? settings.DEFAULT_PAGINATION);
  const byDate = new Paginator(site, listing, dates, size ?? settings.DEFAULT_PAGINATION);
  for (const [index, page] of byOrder.pages.entries()) {
    // The default pattern spells page 1 as its file. Links must keep the URL that the settings give it.
    add(index === 0 && page.address.saveAs === listing.saveAs ? listing : page.address, page.number, {
      articles_paginator: byOrder,
      articles_page: page,
      articles_previous_page: byOrder.pages[index - 1] ?? null,
      articles_next_page: byOrder.pages[index + 1] ?? null,
      dates_paginator: byDate,
      dates_page: byDate.pages[index],
      dates_previous_page: byDate.pages[index - 1] ?? null,
      dates_next_page: byDate.pages[index + 1] ?? null,
    });
  }
}
