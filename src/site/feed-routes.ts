import { groupBy, remember } from '../support/collections.ts';
import { originOf } from '../support/urls.ts';
import type { Entry } from './entry.ts';
import { orderByDate, orderEntries } from './order.ts';
import type { Site } from './site.ts';
import { fillPattern } from './url-pattern.ts';

type FeedSetting = 'FEED' | 'FEED_ALL' | 'TRANSLATION_FEED' | `${'CATEGORY' | 'AUTHOR' | 'TAG'}_FEED`;

export function addFeeds(site: Site): void {
  const { settings } = site;
  const add = (
    prefix: FeedSetting,
    subject: string | undefined,
    all: () => readonly Entry[],
    fields: Record<string, string>,
    topic?: string,
  ): void => {
    for (const format of ['atom', 'rss'] as const) {
      const setting = `${prefix}_${format === 'atom' ? 'ATOM' : 'RSS'}` as const;
      if (!settings[setting]) continue;
      const values = new Map(Object.entries({ lang: site.lang, ...fields }));
      const fill = (pattern: string): string => fillPattern(pattern, (name) => values.get(name), setting);
      const title = subject === undefined ? settings.SITENAME : `${settings.SITENAME} - ${subject}`;
      const articles = (): Entry[] => all().slice(0, settings.FEED_MAX_ITEMS || undefined);
      const url = fill(settings[`${setting}_URL`] || settings[setting]).replace(/^\/(?!\/)/, '');
      const feed = { format, title, articles, href: originOf(url) === '' ? `${settings.FEED_DOMAIN}/${url}` : url };
      if (topic !== undefined)
        remember(site.feeds, topic, () => []).push({ href: feed.href, title, type: `application/${format}+xml` });
      site.addRoute({
        path: fill(settings[setting]),
        url,
        claim: 'listing',
        origin: {
          ...site.config.placeOf(setting),
          name: `the feed ${subject === undefined ? '' : `of "${subject}" `}(${setting})`,
        },
        render: (renderer, route) => renderer.feed(route, feed),
      });
    }
  };

  const published = site.entries.filter(({ kind, status }) => kind === 'article' && status === 'published');
  const all =
    published.length === site.articles.length ? site.articles : orderEntries(published, site, 'ARTICLE_ORDER_BY');
  add('FEED', undefined, () => site.articles, {}, '');
  add('FEED_ALL', undefined, () => (settings.I18N_FEED_ALL_LANGUAGES ? withTranslations(site) : all), {}, '');
  for (const [lang, articles] of groupBy(all, (entry) => entry.lang))
    add('TRANSLATION_FEED', undefined, () => articles, { lang });
  const taxonomies = [
    ['CATEGORY_FEED', site.categories],
    ['AUTHOR_FEED', site.authors],
    ['TAG_FEED', site.tags],
  ] as const;
  for (const [prefix, { listings }] of taxonomies) {
    for (const [{ name, slug, topic }, articles] of listings) add(prefix, name, () => articles, { name, slug }, topic);
  }
}

/** Translations are known only once the subsites are interlinked. */
function withTranslations({ articles }: Site): Entry[] {
  const translations = articles.flatMap((entry) => entry.translations).filter(({ status }) => status === 'published');
  return orderByDate([...articles, ...translations], true);
}
