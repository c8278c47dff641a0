import type { Sites } from '../site/sites.ts';
import { INDEX_TOPIC } from '../site/listing-routes.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';

/** One language of the switcher, with the names that templates see. */
export interface SwitcherItem {
  readonly code: string;
  readonly tag: string;
  readonly name: string;
  readonly dir: 'ltr' | 'rtl';
  readonly href: string;
  /** What `href` is a copy of, or else the same. */
  readonly canonical_href: string;
  readonly home_href: string;
  readonly is_current: boolean;
  readonly is_translated: boolean;
  /** Whether hreflang names it: both it and this page are real translations. */
  readonly is_alternate: boolean;
}

/** For each language, this page there, or else that home page. `homes` is from `homeOf`. */
export function switcherFor(route: Route, sites: Sites, homes: ReadonlyMap<Site, string>): SwitcherItem[] {
  return sites.languages.map((site) => {
    const { code, tag, name, dir } = site.language;
    const isCurrent = route.site.role !== 'gateway' && code === route.site.lang;
    const there = isCurrent ? route : route.family?.in(site);
    // What a policy hides, and other people's drafts, are not offered to readers.
    const isOffered = there !== undefined && (isCurrent || there.isPublic || route.standing === 'draft');
    const home = homes.get(site) ?? '';
    const target = isOffered && !route.isErrorPage ? there : undefined;
    return {
      code,
      tag,
      name,
      dir,
      href: target?.href ?? home,
      canonical_href: target?.canonical.href ?? home,
      home_href: home,
      is_current: isCurrent,
      is_translated: isOffered && there.language.code === code,
      is_alternate: route.standing === 'real' && target?.standing === 'real',
    };
  });
}

export function homeOf(site: Site): string {
  const hasIndex = site.routes.some(({ path }) => path === 'index.html');
  const list = hasIndex ? undefined : site.routes.find(({ topic }) => topic === INDEX_TOPIC);
  return list?.href ?? site.hrefOf('');
}
