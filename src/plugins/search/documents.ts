import { RichText } from '../../content/source.ts';
import type { Entry } from '../../site/entry.ts';
import { escapeHtml } from '../../support/escape.ts';
import { originOf, withoutIndex } from '../../support/urls.ts';

export interface SearchDocument {
  /** Relative to the subsite, so that an index is right wherever it is served. */
  readonly url: string;
  readonly content: string;
}

/** What readers of Markdown and reST add to the author's words. */
export const NOT_TEXT = [
  '#footnote-label',
  '[data-footnote-ref]',
  '[data-footnote-backref]',
  '.headerlink',
  '.linenos',
];

/** Of the published entries, those in the subsite's own language that have a page and do not say `search: false`. */
export function isSearchable({ role, saveAs, metadata }: Entry): boolean {
  return role === 'own' && saveAs !== '' && !/^(?:false|no|0)$/i.test(String(metadata.search));
}

/** An entry's own words. It is not its page, so no theme's menus or footers are found. */
export function documentOf({ url, title, metadata, source, tags, site }: Entry): SearchDocument {
  const details = new Set([metadata.description, metadata.summary].map(htmlOf));
  const parts = [...details, source.body.html, escapeHtml(tags.join(', '))].map((html) => `<div>${html}</div>`);
  // With autoescape off, a title is HTML already.
  const heading = site.settings.JINJA_ENVIRONMENT.autoescape ? escapeHtml(title) : title;
  const body = `<h1 data-pagefind-meta="title">${heading}</h1>${parts.join('')}`;
  return {
    url: originOf(url) === '' ? `./${withoutIndex(url)}` : url,
    // A soft hyphen is no part of the word that people type.
    content: `<html><body data-pagefind-body>${body.replace(/\u00ad|&shy;/g, '')}</body></html>`,
  };
}

function htmlOf(value: unknown): string {
  if (value instanceof RichText) return value.html;
  return typeof value === 'string' ? escapeHtml(value) : '';
}
