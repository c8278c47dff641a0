import type { Sites } from '../site/sites.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { groupBy, remember } from '../support/collections.ts';
import { escapeXmlAttribute } from '../support/escape.ts';
import { compilePattern } from '../support/python-regex.ts';
import { originOf, toAscii } from '../support/urls.ts';
import { hreflangsOf } from './head-links.ts';

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
/** The protocol allows 50,000 URLs and 50 MB in a file. With many languages, the alternates fill it first. */
const MAX_URLS = 50_000;
const MAX_LINKS = 250_000;

const url = (href: string): string => (/^[\w:/.~-]*$/.test(href) ? href : escapeXmlAttribute(toAscii(href)));

/** One sitemap for each host, in the topmost site on it. */
export function addSitemaps(sites: Sites): void {
  for (const [origin, onHost] of groupBy(sites.all, (site) => site.origin)) {
    const [top] = onHost.toSorted((a, b) => a.settings.SITEURL.length - b.settings.SITEURL.length);
    if (!top?.settings.SITEMAP_SAVE_AS) continue;
    const excluded = top.settings.SITEMAP.exclude.map((pattern) => compilePattern(pattern));
    const isWanted = (route: Route): boolean =>
      route.alternates.length > 0 &&
      route.isListed &&
      !excluded.some((pattern) => pattern.exec(route.url)?.index === 0) &&
      originOf(route.href) === origin;
    addSitemap(
      top,
      onHost.flatMap((site) => site.routes.filter(isWanted)),
      sites,
    );
  }
}

function addSitemap(site: Site, pages: readonly Route[], sites: Sites): void {
  const path = site.settings.SITEMAP_SAVE_AS;
  const add = (to: string, render: () => string): Route =>
    site.addRoute({ path: to, claim: 'optional', origin: { name: 'the sitemap' }, render });
  if (path.endsWith('.txt')) {
    add(path, () => pages.map(({ href }) => `${toAscii(href)}\n`).join(''));
    return;
  }
  const size = Math.min(MAX_URLS, Math.floor(MAX_LINKS / (sites.languages.length + 2)));
  if (pages.length <= size) {
    add(path, () => urlSet(pages));
    return;
  }
  const parts = Array.from({ length: Math.ceil(pages.length / size) }, (_, index) =>
    add(path.replace(/(\.[^./]*)?$/, `-${index + 1}$1`), () => urlSet(pages.slice(index * size, (index + 1) * size))),
  );
  const items = parts.map(({ href }) => `<sitemap><loc>${url(href)}</loc></sitemap>\n`);
  add(path, () => `${DECLARATION}<sitemapindex ${NAMESPACE}>\n${items.join('')}</sitemapindex>\n`);
}

function urlSet(pages: readonly Route[]): string {
  const linksByFamily = new Map<unknown, string>();
  const items = pages.map((page) => {
    const modified = page.lastModified ? `<lastmod>${page.lastModified.isoformat()}</lastmod>` : '';
    const { priorities, changefreqs } = page.site.settings.SITEMAP;
    const kind = page.entry ? `${page.entry.kind}s` : 'indexes';
    const [frequency, priority] = [changefreqs[kind], priorities[kind]];
    const hints =
      (frequency ? `<changefreq>${escapeXmlAttribute(frequency)}</changefreq>` : '') +
      (priority === undefined ? '' : `<priority>${priority}</priority>`);
    const links = remember(linksByFamily, page.family, () =>
      hreflangsOf(page)
        .map(({ tag, href }) => `<xhtml:link rel="alternate" hreflang="${tag}" href="${url(href)}"/>`)
        .join(''),
    );
    return `<url><loc>${url(page.href)}</loc>${modified}${hints}${links}</url>\n`;
  });
  return `${DECLARATION}<urlset ${NAMESPACE} xmlns:xhtml="http://www.w3.org/1999/xhtml">\n${items.join('')}</urlset>\n`;
}
