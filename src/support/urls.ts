import { posix } from 'node:path';
import { composed } from './composed.ts';

/** A URL as its path, and its query and fragment. */
export function splitSuffix(url: string): [path: string, suffix: string] {
  const at = url.search(/[?#]/);
  return at === -1 ? [url, ''] : [url.slice(0, at), url.slice(at)];
}

/** `https://host` or `//host`; empty for a URL that names no host. */
export function originOf(url: string): string {
  return url.includes('//') ? (/^(?:https?:)?\/\/[^/?#]*/i.exec(url)?.[0] ?? '') : '';
}

/** Whether `url` is a path that starts from the page it is on. */
export function isRelativePath(url: string): boolean {
  return url !== '' && !/^(?:[/#?]|[a-z][a-z0-9+.-]*:)/i.test(url);
}

export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  try {
    return composed(decodeURIComponent(path));
  } catch {
    return path;
  }
}

/** Escapes what would end or break a URL's path. Letters of other scripts stay readable. */
export function encodePath(path: string): string {
  return path.replace(/[\s"#<>?]|%(?![0-9a-f]{2})/gi, encodeURIComponent);
}

/** A URL in ASCII, as sitemaps and feeds need it. */
export function toAscii(url: string): string {
  return url.replace(/[^\x21-\x7e]+/g, (text) => encodeURIComponent(Buffer.from(text).toString()));
}

export function withoutIndex(url: string): string {
  return url === 'index.html' || url.endsWith('/index.html') ? url.slice(0, -'index.html'.length) : url;
}

/** The folder of an absolute URL path, with its closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The way from the folder `from` (which ends in `/`) to `to`. Both are absolute URL paths. */
export function relativeUrl(from: string, to: string): string {
  let shared = from;
  let up = '';
  while (!to.startsWith(shared)) {
    shared = folderOf(shared.slice(0, -1));
    up += '../';
  }
  return up + to.slice(shared.length);
}

/** Follows the relative `path` from the page at `href`, which may name no host. */
export function joinUrl(href: string, path: string): string {
  const origin = originOf(href);
  return origin + normaliseUrlPath(folderOf(href.slice(origin.length)) + path);
}

export function normaliseUrlPath(path: string): string {
  if (!path.includes('/.') && !path.includes('//')) return path;
  return posix.normalize(/\/\.\.?$/.test(path) ? `${path}/` : path);
}
