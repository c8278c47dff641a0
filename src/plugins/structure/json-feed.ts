import type { Plugin, PluginSite } from '../../build/plugin.ts';
import { idOf, linkTo, termsOf } from '../../render/feeds.ts';
import type { Entry } from '../../site/entry.ts';
import { orderByDate, orderEntries } from '../../site/order.ts';
import { fillPattern } from '../../site/url-pattern.ts';
import { textOf } from '../../support/html.ts';
import { originOf, toAscii } from '../../support/urls.ts';

const FEEDS = [
  ['FEED_JSON', (site: PluginSite) => site.articles],
  ['FEED_ALL_JSON', allArticles],
] as const;

/** JSON Feed 1.1, with the articles and ids of the Atom feeds. */
export const plugin: Plugin = {
  name: 'json_feed',
  generate(site) {
    const { settings } = site;
    for (const [setting, articlesOf] of FEEDS) {
      if (!settings[setting]) continue;
      const fill = (pattern: string): string =>
        fillPattern(pattern, (name) => (name === 'lang' ? site.lang : undefined), setting);
      const url = fill(settings[`${setting}_URL`] || settings[setting]).replace(/^\/(?!\/)/, '');
      const href = originOf(url) === '' ? `${settings.FEED_DOMAIN}/${url}` : url;
      const render = (): string => feed(site, href, articlesOf(site).slice(0, settings.FEED_MAX_ITEMS || undefined));
      // Unlike a plugin's own route, a template's has a URL, and is not rendered again while its articles are unchanged.
      site.addPage({ path: fill(settings[setting]), url, template: '!simple/verbatim.txt', variables: { render } });
      site.announceFeed({ href, title: settings.SITENAME, type: 'application/feed+json' });
    }
  },
};

function allArticles({ articles, entries, settings }: PluginSite): readonly Entry[] {
  const isPublished = ({ kind, status }: Entry): boolean => kind === 'article' && status === 'published';
  if (settings.I18N_FEED_ALL_LANGUAGES)
    return orderByDate([...articles, ...articles.flatMap((entry) => entry.translations).filter(isPublished)], true);
  const all = entries.filter(isPublished);
  return all[0] ? orderEntries(all, all[0].site, 'ARTICLE_ORDER_BY') : [];
}

function feed(site: PluginSite, href: string, articles: readonly Entry[]): string {
  const { SITENAME, SITESUBTITLE, AUTHOR } = site.settings;
  const whole = {
    version: 'https://jsonfeed.org/version/1.1',
    title: SITENAME,
    description: SITESUBTITLE || undefined,
    home_page_url: toAscii(site.hrefOf('')),
    feed_url: toAscii(href),
    language: site.language.tag,
    authors: AUTHOR ? [{ name: AUTHOR }] : undefined,
    items: articles.map((entry) => item(site, entry)),
  };
  return `${JSON.stringify(whole)}\n`;
}

function item(site: PluginSite, entry: Entry): object {
  const authors = entry.authors.map(({ name, href }) => ({ name, url: toAscii(href) || undefined }));
  return {
    id: idOf(entry),
    url: toAscii(linkTo(entry)),
    title: entry.title,
    content_html: site.absolute(entry.text.portable(), entry),
    summary: textOf(entry.text.summary) || undefined,
    date_published: entry.date?.isoformat(),
    date_modified: entry.modified?.isoformat(),
    authors: authors.length > 0 ? authors : undefined,
    tags: termsOf(entry),
    language: entry.language.tag,
  };
}
