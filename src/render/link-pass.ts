import type { Addresses } from '../site/addresses.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { remember } from '../support/collections.ts';
import { detached } from '../support/detached.ts';
import { rewriteUrls } from '../support/rewrite-urls.ts';
import {
  decodePath,
  folderOf,
  isRelativePath,
  normaliseUrlPath,
  originOf,
  relativeUrl,
  splitSuffix,
} from '../support/urls.ts';

/** An internal link that leads to no route. */
export interface BrokenLink {
  /** As the page has it. */
  readonly url: string;
  /** The file that would have to exist. */
  readonly file: string;
  /** The first page that has it. */
  readonly page: Route;
}

/** Search engines and feed readers need these whole. */
const MUST_BE_ABSOLUTE = /^<meta\b|^<link\b[^>]*\brel=["']?(?:canonical|alternate)\b/i;

/** Resolves the internal URLs of rendered pages against the routes. */
export class LinkPass {
  /** By the path that they lead to. */
  readonly broken = new Map<string, BrokenLink>();
  /** The URLs behind them, by page. */
  readonly brokenOn = new Map<Route, string[]>();
  readonly #addresses: Addresses;
  readonly #sites: readonly Site[];
  /** What became of each URL that does not depend on its page. Most are on every page of a subsite. */
  readonly #known = new Map<Site, Map<string, string>>();
  /** The complete URLs of pages. They are right wherever they stand, and most links are one of them. */
  readonly #exact = new Set<string>();

  constructor(addresses: Addresses, sites: readonly Site[]) {
    this.#addresses = addresses;
    this.#sites = sites.toSorted((a, b) => b.mount.length - a.mount.length);
    for (const site of sites) {
      for (const { family, href } of site.origin === '' ? [] : site.routes) if (family) this.#exact.add(href);
    }
  }

  page(html: string, page: Route): string {
    if (page.site.settings.RELATIVE_URLS && !page.isErrorPage) {
      return rewriteUrls(html, (url, tag) => this.#resolve(url, page, !MUST_BE_ABSOLUTE.test(tag)));
    }
    const known = remember(this.#known, page.site, () => new Map<string, string>());
    return rewriteUrls(html, (url) => {
      if (this.#exact.has(url)) return undefined;
      let resolved = known.get(url);
      if (resolved !== undefined) return resolved;
      resolved = this.#resolve(url, page, false);
      const isBroken = this.brokenOn.get(page)?.at(-1) === url;
      if (!isRelativePath(url) && !url.startsWith('#') && page.isPublic && !isBroken)
        known.set(detached(url), detached(resolved));
      return resolved;
    });
  }

  /** Reports the broken links of a page that is not rendered again. */
  reportAgain(urls: readonly string[], page: Route): void {
    for (const url of urls) this.#resolve(url, page, false);
  }

  /** For HTML that is read away from the site. It reports nothing, since the same links are on `page`. */
  absolute(html: string, page: Route): string {
    return rewriteUrls(html, (url) => {
      const [address, suffix] = splitSuffix(url);
      const path = this.#locate(address, page);
      const route = path === undefined ? undefined : this.#addresses.find(path, page.site);
      if (route) return route.href + suffix;
      return /^\/(?!\/)/.test(url) ? page.site.origin + url : undefined;
    });
  }

  /** The route that a URL on `page` leads to, else the file that would have to exist. Undefined if it leaves the site. */
  follow(url: string, page: Route): Route | string | undefined {
    const [address] = splitSuffix(url);
    if (address === '') return page;
    const path = this.#locate(address, page);
    return path === undefined ? undefined : (this.#addresses.find(path, page.site) ?? this.#fileAt(path));
  }

  #fileAt(path: string): string | undefined {
    const site = this.#sites.find(({ mount }) => path.startsWith(mount));
    return site && `${site.settings.OUTPUT_PATH}/${path.slice(site.mount.length)}`;
  }

  #locate(address: string, page: Route): string | undefined {
    if (isRelativePath(address)) return normaliseUrlPath(folderOf(page.site.mount + page.path) + decodePath(address));
    return address.startsWith('/') || originOf(address) !== '' ? this.#addresses.locate(address, page.site) : undefined;
  }

  #resolve(url: string, page: Route, wantsRelative: boolean): string {
    const [address, suffix] = splitSuffix(url);
    const path = this.#locate(address, page);
    if (path === undefined) return url;
    const { site } = page;
    const route = this.#addresses.find(path, site);
    if (!route) {
      this.#report(url, path, page);
      return url;
    }

    const isRelative = isRelativePath(address);
    const staysRelative =
      (wantsRelative || isRelative) && route.site.origin === site.origin && originOf(route.url) === '';
    const isRight = route === this.#addresses.at(path) && !/[^./]\/\.\.?(?:\/|$)|[^:]\/\//.test(address);
    const isOnRightHost = (originOf(address) || site.origin) === route.site.origin;
    if (isRight && isOnRightHost && (isRelative || !staysRelative)) return url;
    if (!staysRelative) return route.href + suffix;
    return (relativeUrl(folderOf(site.mount + page.path), route.site.mount + route.url) || './') + suffix;
  }

  #report(url: string, path: string, page: Route): void {
    const file = this.#fileAt(path);
    // A draft may well have a tag with no page yet, and a `{filename}` link that failed was reported at its source.
    if (!file || !page.isPublic || /^(?:%7[BC]|[{|])|\.(?:md|rst)(?:$|[?#])/i.test(url)) return;
    remember(this.broken, path, () => ({ url, page, file }));
    remember(this.brokenOn, page, () => []).push(url);
  }
}
