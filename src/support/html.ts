import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';

/**
 * What stands between a tag's whole name and its `>`. It gives up at the next `<` outside quotes, or each of many
 * unfinished tags would be followed to the end of the text.
 */
export const ATTRIBUTES = `(?!(?<=[\\w-])[\\w-])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*`;
/** Comments, and elements whose text is not markup. As in a browser, one that is never closed takes the rest. */
export const OPAQUE = [
  '<!--[^]*?(?:-->|$)',
  ...['script', 'style', 'textarea'].map((name) => `<${name}(?=[\\s/>])[^]*?(?:</${name}\\s*>|$)`),
].join('|');

const MARKUP = new RegExp(`${OPAQUE}|</?[a-z][\\w-]*${ATTRIBUTES}>`, 'gi');

/** The text that a reader sees, on one line. */
export function textOf(html: string): string {
  const text = html.includes('<') ? html.replace(MARKUP, '') : html;
  return (text.includes('&') ? decodeHTML(text) : text).replace(/[ \t\n]+/g, ' ').trim();
}

export const ATTRIBUTE = /([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

/** The attributes in the text after a tag's name, by lower-case name. */
export function parseAttributes(text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = '', double, single, bare] of text.matchAll(ATTRIBUTE)) {
    attributes.set(name.toLowerCase(), decodeHTMLAttribute(double ?? single ?? bare ?? ''));
  }
  return attributes;
}
