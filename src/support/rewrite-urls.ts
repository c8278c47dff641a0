import { decodeHTMLAttribute } from 'entities/decode';
import { escapeHtml } from './escape.ts';
import { ATTRIBUTE, ATTRIBUTES, OPAQUE } from './html.ts';

/** Gives the URL to write instead, or undefined to leave it. `tag` is the whole start tag. */
export type UrlRewriter = (url: string, tag: string) => string | undefined;

/** Its first choice is the commonest tag, which then needs no parsing. */
const URL_TAG = new RegExp(
  `<(?:a href="([^"&\\s]*)">|!--[^]*?(?:-->|$)|(a|link|img|script|source|video|audio|track|iframe|embed|object|area|form|use|image|style|textarea|meta|blockquote|q|button)(?=[\\s>])${ATTRIBUTES}>)`,
  'gi',
);
const URL_ATTRIBUTE = /^(?:href|src|srcset|poster|data|action|formaction|cite|data-src|xlink:href)$/i;
/** Open Graph's and the like, as in `og:image` or `twitter:url`. */
const URL_META = /^<meta\b[^>]*\b(?:name|property|itemprop)=["']?[\w:-]*(?:image|url|video|audio)["'\s]/i;
const STYLED = new RegExp(`${OPAQUE}|<[a-z][\\w-]*\\s${ATTRIBUTES}>`, 'gi');
const CSS_URL = /(url\(\s*(?:["']|&#3[49];|&quot;)?|@import\s+["'])([^"'()\s]+?)(?=["')\s]|&#3[49];|&quot;)/gi;
const END_OF_TEXT: Readonly<Record<string, string>> = { script: '</script', style: '</style', textarea: '</textarea' };

/**
 * Offers every URL in a page to `rewrite`, and changes no other byte. It runs on every page, so it jumps
 * from one tag that can hold a URL to the next.
 */
export function rewriteUrls(html: string, rewrite: UrlRewriter): string {
  const tags = new RegExp(URL_TAG);
  const attributes = new RegExp(ATTRIBUTE);
  let result = '';
  let copied = 0;
  for (let match = tags.exec(html); match; match = tags.exec(html)) {
    const { 0: tag, 1: plainLink, 2: name = '' } = match;
    let rewritten = tag;
    if (plainLink !== undefined) {
      const next = rewrite(plainLink, tag) ?? plainLink;
      if (next !== plainLink) rewritten = `<a href="${escapeHtml(next)}">`;
    } else if (name !== '') rewritten = rewriteTag(tag, name.length + 1, attributes, rewrite);
    if (rewritten !== tag) {
      result += html.slice(copied, match.index) + rewritten;
      copied = tags.lastIndex;
    }
    const end = name.length > 4 ? END_OF_TEXT[name.toLowerCase()] : undefined;
    if (end) {
      const closing = new RegExp(`${end}|$`, 'gi');
      closing.lastIndex = tags.lastIndex;
      tags.lastIndex = closing.exec(html)?.index ?? html.length;
    }
  }
  const rewritten = copied === 0 ? html : result + html.slice(copied);
  return html.includes('url(') || html.includes('@import') ? rewriteStyles(rewritten, rewrite) : rewritten;
}

function rewriteStyles(html: string, rewrite: UrlRewriter): string {
  return html.replace(STYLED, (markup) => {
    if (!/^<style|^<(?!script|textarea|!)[^]*\sstyle=/i.test(markup)) return markup;
    return markup.replace(CSS_URL, (_, start: string, url: string) => {
      const safe = rewrite(url, '')?.replace(/["'()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
      return start + (safe ?? url);
    });
  });
}

function rewriteTag(tag: string, start: number, attributes: RegExp, rewrite: UrlRewriter): string {
  let result = '';
  let copied = 0;
  let isUrlMeta: boolean | undefined;
  attributes.lastIndex = start;
  for (let match = attributes.exec(tag); match; match = attributes.exec(tag)) {
    const name = match[1] ?? '';
    const written = match[2] ?? match[3] ?? match[4];
    const holdsUrl = name === 'content' ? (isUrlMeta ??= URL_META.test(tag)) : URL_ATTRIBUTE.test(name);
    if (written === undefined || !holdsUrl) continue;
    const value = (written.includes('&') ? decodeHTMLAttribute(written) : written).trim();
    const next = name.toLowerCase() === 'srcset' ? rewriteSrcset(value, tag, rewrite) : rewrite(value, tag);
    if (next === undefined || next === value) continue;
    result += `${tag.slice(copied, match.index)}${name}="${escapeHtml(next)}"`;
    copied = attributes.lastIndex;
  }
  return copied === 0 ? tag : result + tag.slice(copied);
}

function rewriteSrcset(srcset: string, tag: string, rewrite: UrlRewriter): string {
  // A URL may hold commas; only one at its end or after its descriptor separates candidates.
  return srcset.replace(/([^\s,](?:\S*[^\s,])?)(,|\s[^,]*|$)/g, (_, url: string, rest: string) => {
    return (rewrite(url, tag) ?? url) + rest;
  });
}
