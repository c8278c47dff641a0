import path from 'node:path';
import type { Settings } from '../settings/schema.ts';
import { own } from '../support/collections.ts';
import { ATTRIBUTE, type TemplateObject } from '../support/template-values.ts';
import type { Entry } from './entry.ts';
import type { Site } from './site.ts';
import { fillPattern } from './url-pattern.ts';

export interface Address {
  readonly url: string;
  readonly saveAs: string;
}

/** Cuts a list into pages. Templates see Pelican's names. */
export class Paginator implements TemplateObject {
  readonly site: Site;
  readonly entries: readonly Entry[];
  readonly perPage: number;
  readonly pages: readonly Page[];

  constructor(site: Site, first: Address, entries: readonly Entry[], perPage: number | null) {
    this.site = site;
    this.entries = entries;
    this.perPage = perPage || entries.length;
    const count = perPage ? Math.ceil(Math.max(1, entries.length - site.settings.DEFAULT_ORPHANS) / perPage) : 1;
    this.pages = Array.from({ length: count }, (_, index) => new Page(this, index + 1, count, first));
  }

  [ATTRIBUTE](name: string): unknown {
    switch (name) {
      case 'count':
        return this.entries.length;
      case 'num_pages':
        return this.pages.length;
      case 'page_range':
        return this.pages.map((page) => page.number);
      case 'per_page':
        return this.perPage;
      case 'orphans':
        return this.site.settings.DEFAULT_ORPHANS;
      case 'object_list':
        return this.entries;
      case 'page':
        return (number: unknown) => this.pages[Number(number) - 1];
      default:
        return undefined;
    }
  }
}

export class Page implements TemplateObject {
  readonly paginator: Paginator;
  readonly number: number;
  readonly #first: Address;
  #address: Address | undefined;
  readonly #start: number;
  readonly #end: number;

  constructor(paginator: Paginator, number: number, count: number, first: Address) {
    this.paginator = paginator;
    this.number = number;
    this.#first = first;
    this.#start = (number - 1) * paginator.perPage;
    this.#end = number === count ? paginator.entries.length : number * paginator.perPage;
  }

  get address(): Address {
    const { pages, site } = this.paginator;
    return (this.#address ??= addressOf(this.number, pages.length, this.#first, site.settings));
  }

  toString(): string {
    return `<Page ${this.number} of ${this.paginator.pages.length}>`;
  }

  [ATTRIBUTE](name: string): unknown {
    const { paginator, number, address } = this;
    switch (name) {
      case 'object_list':
        return paginator.entries.slice(this.#start, this.#end);
      case 'number':
        return number;
      case 'paginator':
        return paginator;
      case 'url':
        return address.url;
      case 'href':
        return paginator.site.hrefOf(address.url);
      case 'save_as':
        return address.saveAs;
      case 'has_next':
        return () => number < paginator.pages.length;
      case 'has_previous':
        return () => number > 1;
      case 'has_other_pages':
        return () => paginator.pages.length > 1;
      case 'next_page_number':
        return () => number + 1;
      case 'previous_page_number':
        return () => number - 1;
      case 'start_index':
        return () => Math.min(this.#start + 1, this.#end);
      case 'end_index':
        return () => this.#end;
      default:
        return undefined;
    }
  }
}

function addressOf(number: number, count: number, first: Address, settings: Settings): Address {
  const patterns = settings.PAGINATION_PATTERNS.toSorted(([a], [b]) => a - b);
  const last = number === count && number > 1 ? patterns.find(([from]) => from === -1) : undefined;
  const pattern = last ?? patterns.findLast(([from]) => from !== -1 && from <= number);
  if (!pattern) return first;

  const extension = path.posix.extname(first.saveAs);
  const name = first.saveAs.slice(0, first.saveAs.length - extension.length);
  const baseName = name.replace(/(?:^|\/)index$/, '');
  const fields = { url: first.url, save_as: first.saveAs, name, base_name: baseName, extension, number };
  // An empty {base_name} would leave a slash in front.
  const fill = (text: string): string =>
    fillPattern(text, (field) => own(fields, field), 'PAGINATION_PATTERNS').replace(/^\/+/, '');
  return { url: fill(pattern[1]), saveAs: fill(pattern[2]) };
}
