import type { Route } from '../site/route.ts';
import { remember } from '../support/collections.ts';
import { escapeHtml } from '../support/escape.ts';
import { parseAttributes } from '../support/html.ts';

export interface Hreflang {
  readonly tag: string;
  readonly href: string;
}

/** A page's real translations, itself and `x-default` included. A site in one language has none. */
export function hreflangsOf({ alternates, site }: Route): Hreflang[] {
  const { main, languages } = site.peers;
  if (alternates.length < 2 && languages.length < 2) return [];
  const links = alternates.map(({ language, href }) => ({ tag: language.tag, href }));
  const inMain = alternates.find(({ language }) => language === main.language);
  return inMain ? [...links, { tag: 'x-default', href: inMain.href }] : links;
}

/** Adds hreflang, canonical and `noindex` to a page's head, each unless the theme wrote it. */
export class HeadLinks {
  /** Every translation of a page gets the same lines. */
  readonly #hreflangs = new Map<Route['alternates'], string>();

  add(html: string, route: Route): string {
    const end = html.search(/<\/head\s*>|<body[\s>]/i);
    const head = html.slice(0, Math.max(end, 0));
    if (!/<(?:head|title)[\s>]/i.test(head)) return html;

    const written = /hreflang|canonical|robots/i.test(head) ? findWritten(head) : undefined;
    let added = '';
    if (!route.isIndexable && !written?.has('noindex')) added += '<meta name="robots" content="noindex">\n';
    const hasCanonical = route.canonical !== route || (route.site.origin !== '' && route.isIndexable);
    if (hasCanonical && !written?.has('canonical'))
      added += `<link rel="canonical" href="${escapeHtml(route.canonical.href)}">\n`;
    if (route.alternates.length > 0 && !written?.has('hreflang')) added += this.#hreflangsOf(route);
    return head + added + html.slice(end);
  }

  #hreflangsOf(route: Route): string {
    return remember(this.#hreflangs, route.alternates, () =>
      hreflangsOf(route)
        .map(({ tag, href }) => `<link rel="alternate" hreflang="${tag}" href="${escapeHtml(href)}">\n`)
        .join(''),
    );
  }
}

function findWritten(head: string): Set<'hreflang' | 'canonical' | 'noindex'> {
  const written = new Set<'hreflang' | 'canonical' | 'noindex'>();
  for (const [, rest] of head.matchAll(/<!--[^]*?(?:-->|$)|<(?:link|meta)\s([^>]*)>/gi)) {
    const attributes = parseAttributes(rest ?? '');
    const is = (name: string, word: string): boolean => attributes.get(name)?.toLowerCase().includes(word) ?? false;
    if (is('rel', 'canonical')) written.add('canonical');
    // A link to a feed can name a language too.
    if (is('rel', 'alternate') && attributes.has('hreflang') && !is('type', 'xml')) written.add('hreflang');
    if (is('name', 'robots') && is('content', 'noindex')) written.add('noindex');
  }
  return written;
}
