import type { DateTime } from '../locale/date-time.ts';
import { Derived } from '../site/derived.ts';
import type { Entry } from '../site/entry.ts';
import type { Feed, Route } from '../site/route.ts';
import { escapeXml, escapeXmlAttribute } from '../support/escape.ts';
import { originOf, toAscii } from '../support/urls.ts';
import type { LinkPass } from './link-pass.ts';

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

const element = (name: string, text: string | null | undefined, attributes = ''): string =>
  text ? `<${name}${attributes}>${escapeXml(text)}</${name}>` : '';
const url = (href: string): string => escapeXmlAttribute(toAscii(href));

/** Writes Atom and RSS. An article is in several feeds of its subsite, so its item is made once. */
export class Feeds {
  readonly #links: LinkPass;
  readonly #items = { atom: new Derived<string>(), rss: new Derived<string>() };

  constructor(links: LinkPass) {
    this.#links = links;
  }

  render(route: Route, feed: Feed): string {
    const { format, href, title } = feed;
    const articles = feed.articles();
    const { settings, language } = route.site;
    const home = url(route.site.hrefOf(''));
    const self = url(href);
    const updated = articles
      .flatMap(({ date, modified }) => modified ?? date ?? [])
      .sort((a, b) => b.instant - a.instant)[0];
    const items = articles
      .map((entry) =>
        this.#items[format].of(entry, () => (format === 'atom' ? this.#atom(entry, route) : this.#rss(entry, route))),
      )
      .join('');
    if (format === 'atom') {
      return (
        `${DECLARATION}<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${language.tag}">` +
        `<title>${escapeXml(title)}</title>${element('subtitle', settings.SITESUBTITLE)}` +
        `<link href="${home}" rel="alternate"/><link href="${self}" rel="self"/><id>${home}</id>` +
        `<updated>${updated?.isoformat() ?? '1970-01-01T00:00:00+00:00'}</updated>` +
        `<author>${element('name', settings.AUTHOR || settings.SITENAME)}</author>\n${items}</feed>\n`
      );
    }
    return (
      `${DECLARATION}<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">` +
      `<channel><title>${escapeXml(title)}</title><link>${home}</link>` +
      `<description>${escapeXml(settings.SITESUBTITLE ?? '')}</description><atom:link href="${self}" rel="self"/>` +
      `<language>${language.tag}</language>${element('lastBuildDate', rfc822(updated))}\n${items}</channel></rss>\n`
    );
  }

  #atom(entry: Entry, feed: Route): string {
    const [summary, content] = [
      this.#html(entry.text.summary, entry, feed),
      this.#html(entry.text.portable(), entry, feed),
    ];
    return (
      `<entry${entry.role === 'own' ? '' : ` xml:lang="${entry.language.tag}"`}>${element('title', entry.title)}` +
      `<link href="${url(linkTo(entry))}" rel="alternate"/>${element('id', idOf(entry))}` +
      element('published', entry.date?.isoformat()) +
      element('updated', (entry.modified ?? entry.date)?.isoformat()) +
      entry.authors.map(({ name }) => `<author>${element('name', name)}</author>`).join('') +
      element('summary', summary === content ? '' : summary, ' type="html"') +
      element('content', content, ' type="html"') +
      `${termsOf(entry)
        .map((name) => `<category term="${escapeXmlAttribute(name)}"/>`)
        .join('')}</entry>\n`
    );
  }

  #rss(entry: Entry, feed: Route): string {
    const html = entry.site.settings.RSS_FEED_SUMMARY_ONLY ? entry.text.summary : entry.text.portable();
    return (
      `<item>${element('title', entry.title)}<link>${url(linkTo(entry))}</link>` +
      element('description', this.#html(html, entry, feed)) +
      entry.authors.map(({ name }) => element('dc:creator', name)).join('') +
      element('pubDate', rfc822(entry.date)) +
      element('guid', idOf(entry), ' isPermaLink="false"') +
      `${termsOf(entry)
        .map((name) => element('category', name))
        .join('')}</item>\n`
    );
  }

  #html(html: string, entry: Entry, feed: Route): string {
    return this.#links.absolute(html, entry.route ?? feed);
  }
}

export function linkTo({ href, site }: Entry): string {
  return site.settings.FEED_APPEND_REF ? `${href}${href.includes('?') ? '&' : '?'}ref=feed` : href;
}

/** A tag URI (RFC 4151) in Pelican's form, so that subscribers of a site that moves here see nothing twice. */
export function idOf({ site, writtenUrl: url, date }: Entry): string {
  const { SITEURL } = site.settings;
  const link = originOf(url) !== '' ? url : url.startsWith('/') ? originOf(SITEURL) + url : `${SITEURL}/${url}`;
  const origin = originOf(link);
  const host = origin.replace(/^.*\/\/|:\d+$/g, '').toLowerCase() || 'None';
  return `tag:${host},${date?.strftime('%Y-%m-%d') ?? ''}:${link.slice(origin.length)}`;
}

export function termsOf({ category, tags }: Entry): string[] {
  return (category ? [category, ...tags] : tags).map(({ name }) => name);
}

function rfc822(date: DateTime | undefined): string | undefined {
  return date?.clock.toUTCString().replace('GMT', date.formatOffset(''));
}
