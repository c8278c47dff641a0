import type { Prepared } from '../build/prepare.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';

export type Match =
  | { readonly kind: 'found'; readonly route: Route }
  /** The path lies in a plugin's folder of files. */
  | { readonly kind: 'inside'; readonly route: Route; readonly inner: string }
  /** The path lacks its closing slash. */
  | { readonly kind: 'folder' }
  /** The path lies above the site, which is at `site.mount`. */
  | { readonly kind: 'above'; readonly site: Site }
  | { readonly kind: 'missing'; readonly site: Site; readonly route: Route | undefined };

/** What a static host would do with a decoded path. It consults only the routes, never the disk. */
export function findRoute({ sites, addresses }: Prepared, path: string): Match {
  const route = addresses.at(path);
  const isFolder = route !== undefined && route.site.mount + route.path === `${path}/index.html`;
  const found = route && !isFolder ? route : addresses.at(`${path}.html`);
  if (found) return { kind: 'found', route: found };
  if (isFolder) return { kind: 'folder' };
  for (const folder of sites.all.flatMap(({ routes }) => routes.filter((one) => one.isFolder))) {
    const prefix = `${folder.site.mount}${folder.path}/`;
    if (path.startsWith(prefix)) return { kind: 'inside', route: folder, inner: path.slice(prefix.length) };
  }
  if (path === '/' && sites.root.mount !== '/') return { kind: 'above', site: sites.root };

  const holders = sites.all
    .filter(({ mount }) => `${path}/`.startsWith(mount))
    .sort((a, b) => b.mount.length - a.mount.length);
  const pages = [...holders, sites.root, sites.main].flatMap(({ mount }) => addresses.at(`${mount}404.html`) ?? []);
  return { kind: 'missing', site: holders[0] ?? sites.root, route: pages[0] };
}
