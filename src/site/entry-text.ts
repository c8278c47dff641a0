import { idsIn } from '../content/headings.ts';
import { RichText } from '../content/source.ts';
import { summarise } from '../content/summary.ts';
import { escapeHtml } from '../support/escape.ts';
import { rewriteUrls } from '../support/rewrite-urls.ts';
import { isRelativePath, joinUrl, splitSuffix } from '../support/urls.ts';
import type { Entry } from './entry.ts';

/** An entry's HTML, with its links leading into the entry's subsite. */
export class EntryText {
  readonly #entry: Entry;
  #summary: string | undefined;
  #summaryRevision = 0;

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  get content(): string {
    const { source, site, isFallback } = this.#entry;
    if (!site.interlinks) return source.body.html;
    return this.#resolve(new RichText(this.#withOriginalIds(), source.links), isFallback, false);
  }

  get summary(): string {
    const { source, site, metadata, language } = this.#entry;
    const { revision } = source;
    if (this.#summary !== undefined && revision === this.#summaryRevision) return this.#summary;
    const given = typeof metadata.summary === 'string' ? new RichText(escapeHtml(metadata.summary)) : metadata.summary;
    // Listings show many summaries on one page, where the ids of their headings and footnotes would repeat.
    const cut = (): string =>
      summarise(source.body.html, site.settings, language).replace(/(<[a-z][^<>]*?) id="[^"]*"/g, '$1');
    const summary = this.portable(given instanceof RichText ? given : new RichText(cut(), source.links));
    if (site.interlinks) [this.#summary, this.#summaryRevision] = [summary, revision];
    return summary;
  }

  /** HTML that can stand on any page or in a feed, because none of its links is relative. */
  portable(text: RichText = this.#entry.source.body): string {
    return this.#resolve(text, true, true);
  }

  #resolve({ html, links }: RichText, anchorPaths: boolean, anchorFragments: boolean): string {
    const entry = this.#entry;
    const { interlinks } = entry.site;
    if (!interlinks || (links.size === 0 && !(anchorFragments && html.includes('"#')))) return html;
    return rewriteUrls(html, (url) => {
      if (url.startsWith('#')) return anchorFragments ? entry.href + url : undefined;
      const link = links.get(url);
      const href = link && interlinks.sourceLinks.resolve(link, entry);
      if (href !== undefined || !anchorPaths || link?.marker !== 'plain' || !isRelativePath(url)) return href;
      // It was written for the page in its own subsite, which a fallback copy is not.
      const [path, suffix] = splitSuffix(url);
      return joinUrl((entry.isFallback ? entry.route?.canonical.href : undefined) ?? entry.href, path) + suffix;
    });
  }

  /** Where the outline matches the original's, headings also answer to its ids, so one link works in every language. */
  #withOriginalIds(): string {
    const { source, group } = this.#entry;
    const { html } = source.body;
    const { headings } = group.original;
    const matches =
      headings.length === source.headings.length &&
      headings.every(({ level }, at) => level === source.headings[at]?.level);
    if (source === group.original || !matches) return html;
    let taken: Set<string> | undefined;
    let result = '';
    let copied = 0;
    let at = 0;
    for (const { offset } of source.headings) {
      const id = headings[at++]?.id;
      if (id === undefined || (html.includes(id) && (taken ??= idsIn(html)).has(id))) continue;
      result += `${html.slice(copied, offset)}<span id="${escapeHtml(id)}"></span>`;
      copied = offset;
    }
    return result + html.slice(copied);
  }
}
