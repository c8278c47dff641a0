import type { PluginSite } from '../../build/plugin.ts';
import { Entry } from '../../site/entry.ts';
import { Term } from '../../site/terms.ts';
import { remember } from '../../support/collections.ts';
import { InputError } from '../../support/diagnostics.ts';
import { isUnder, tidyPath } from '../../support/paths.ts';
import type { Keywords } from '../../support/template-values.ts';
import { isMapping, isNothing } from '../../template/values/kinds.ts';
import { entriesOf, represent, toText } from '../../template/values/text.ts';
import { matches, sortBy } from './query-fields.ts';

type Listed = Pick<PluginSite, 'articles' | 'pages' | 'settings' | 'language'>;

/** These read a source's title or wording. The cache has to see each page do so, so such results are not kept. */
const WORDING = new Set(['title', 'content', 'summary', 'table_of_contents', 'metadata']);

/** Finds entries among those that a subsite lists. Many pages ask the same, so results are kept. */
export class Queries {
  readonly #site: Listed;
  /** The attribute that each singular stands for. */
  readonly #plurals: ReadonlyMap<string, string>;
  readonly #results = new Map<string, readonly Entry[]>();
  readonly #places = new WeakMap<readonly Entry[], Map<Entry, number>>();

  constructor(site: Listed) {
    this.#site = site;
    const own = Object.entries(site.settings.TAXONOMIES).map(
      ([name, { singular = name }]) => [singular, name] as const,
    );
    this.#plurals = new Map([['tag', 'tags'], ['author', 'authors'], ...own]);
  }

  find(args: readonly unknown[], { limit, offset, exclude, ...keywords }: Keywords): Entry[] {
    if (args.length > 0)
      throw wrong('a query takes only named arguments', "Write query_entries(kind='page', limit=5).");
    const start = count('offset', offset) ?? 0;
    const end = start + (count('limit', limit) ?? Infinity);
    const excluded = new Set([exclude].flat());
    const enough = this.#select(keywords).slice(0, end + excluded.size);
    return enough.filter((entry) => !excluded.has(entry)).slice(start, end);
  }

  /** One step along the entries that `keywords` select. Articles run from old to new, and pages as they are listed. */
  neighbor(entry: unknown, step: 1 | -1, keywords: Keywords): Entry | null {
    if (isNothing(entry)) return null;
    if (!(entry instanceof Entry))
      throw wrong('only an article or page has a previous and a next one', 'Write next_of(article) or next_of(page).');
    // Articles of one date then follow each other as they do in listings.
    const isBackwards = entry.kind === 'article' && isNothing(keywords.sort);
    const list = this.#select({ kind: entry.kind, ...keywords, ...(isBackwards && { sort: 'reversed-date' }) });
    const places = this.#places.get(list) ?? new Map(list.map((one, at) => [one, at]));
    this.#places.set(list, places);
    const at = places.get(entry);
    return at === undefined ? null : (list[at + (isBackwards ? -step : step)] ?? null);
  }

  #select({ kind = 'article', folder, sort, where = {}, ...fields }: Keywords): readonly Entry[] {
    if (!isMapping(where)) throw wrong(`where cannot be ${represent(where)}`, "Use a dict, such as {'kind': 'soup'}.");
    const tests = [...Object.entries(fields), ...entriesOf(where)].map(([key, wanted]) => {
      const name = toText(key).toLowerCase();
      return [this.#plurals.get(name) ?? name, wanted] as const;
    });
    const order = isNothing(sort) ? '' : toText(sort).toLowerCase();
    const sortField = order.replace(/^reversed-/, '');
    const folders = isNothing(folder) ? [''] : [folder].flat().map((one) => tidyPath(toText(one)));
    const select = (): readonly Entry[] => {
      const found = this.#ofKind(toText(kind)).filter(
        (entry) =>
          folders.some((one) => isUnder(one, entry.group.original.logicalPath)) &&
          tests.every(([field, wanted]) => matches(entry, field, wanted)),
      );
      return order === '' ? found : sortBy(found, sortField, sortField !== order, this.#site.language);
    };
    const isKept =
      this.#isLayout(sortField) && tests.every(([field, wanted]) => this.#isLayout(field) && isPlain(wanted));
    if (!isKept) return select();
    const wanted = tests.map(([field, value]) => [field, [value].flat().map((one) => [typeof one, toText(one)])]);
    return remember(this.#results, JSON.stringify([toText(kind), folders, order, wanted]), select);
  }

  #ofKind(kind: string): readonly Entry[] {
    const { articles, pages } = this.#site;
    if (kind === 'article' || kind === 'page') return kind === 'article' ? articles : pages;
    if (kind === 'all') return [...articles, ...pages];
    throw wrong(
      `a query's kind cannot be "${kind}"`,
      "Use 'article', 'page' or 'all'. For metadata, use where={'kind': …}.",
    );
  }

  /** What another plugin adds may be made from anything. */
  #isLayout(field: string): boolean {
    const { articles, pages, settings } = this.#site;
    const isAdded = (articles[0] ?? pages[0])?.site.attributes.has(field);
    return Object.hasOwn(settings.TAXONOMIES, field) || !(WORDING.has(field) || isAdded);
  }
}

/** Whether a value's type and text tell it from all others. */
function isPlain(value: unknown): boolean {
  return [value].flat().every((one) => typeof one !== 'object' || one === null || one instanceof Term);
}

function count(name: string, value: unknown): number | undefined {
  if (isNothing(value)) return undefined;
  if (/^\d+$/.test(toText(value))) return Number(toText(value));
  throw wrong(`a query's ${name} cannot be ${represent(value)}`, 'Use a whole number, from 0.');
}

function wrong(message: string, remedy: string): InputError {
  return new InputError({ message, remedy });
}
