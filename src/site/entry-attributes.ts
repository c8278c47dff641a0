import type { Heading } from '../content/headings.ts';
import { RichText } from '../content/source.ts';
import { own } from '../support/collections.ts';
import { ATTRIBUTE, EQUALS, type TemplateObject } from '../support/template-values.ts';
import { dateFormatOf, displayDate, localeDate } from './entry-dates.ts';
import type { Entry } from './entry.ts';
import type { Site } from './site.ts';

type Getter = (entry: Entry) => unknown;

/** Another subsite's entry. Themes put `SITEURL` before its `url`, so that starts from the subsite that shows it. */
class EntryElsewhere implements TemplateObject {
  readonly #entry: Entry;
  readonly #viewer: Site;

  constructor(entry: Entry, viewer: Site) {
    this.#entry = entry;
    this.#viewer = viewer;
  }

  toString(): string {
    return this.#entry.toString();
  }

  [ATTRIBUTE](name: string): unknown {
    return name === 'url' ? this.#viewer.urlIn(this.#entry.site, this.#entry.url) : entryAttribute(this.#entry, name);
  }

  [EQUALS](other: unknown): boolean {
    return this.#entry === (other instanceof EntryElsewhere ? other.#entry : other);
  }
}

interface OutlineItem extends Omit<Heading, 'offset'> {
  readonly children: OutlineItem[];
}

function outline(headings: readonly Heading[]): OutlineItem[] {
  const top: OutlineItem[] = [];
  const open: OutlineItem[] = [];
  for (const { level, id, text } of headings) {
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const item = { level, id, text, children: [] };
    (open.at(-1)?.children ?? top).push(item);
    open.push(item);
  }
  return top;
}

function original({ route, group, site }: Entry): EntryElsewhere | undefined {
  const entry = route?.family?.alternates.find((other) => other.entry?.source === group.original)?.entry;
  return entry && new EntryElsewhere(entry, site);
}

const GETTERS = new Map<string, Getter>(
  Object.entries({
    title: (entry) => entry.title,
    slug: (entry) => entry.slug,
    url: ({ site, target, url }) => (target ? site.urlIn(target.site, target.url) : url),
    href: (entry) => entry.href,
    save_as: (entry) => entry.saveAs,
    status: (entry) => entry.status,
    content: (entry) => entry.site.html(entry.text.content),
    summary: (entry) => entry.site.html(entry.text.summary),
    table_of_contents: (entry) => outline(entry.source.headings),
    date: (entry) => entry.date,
    modified: (entry) => entry.modified,
    date_format: dateFormatOf,
    locale_date: (entry) => entry.localeDate,
    locale_modified: (entry) => localeDate(entry, entry.modified),
    display_date: (entry) => displayDate(entry, entry.date),
    display_modified: (entry) => displayDate(entry, entry.modified),
    category: (entry) => entry.category,
    // As in Pelican, these are undefined when there are none, which themes test for.
    tags: (entry) => (entry.metadata.tags ? entry.tags : undefined),
    authors: (entry) => (entry.authors.length > 0 ? entry.authors : undefined),
    author: (entry) => entry.authors[0],
    lang: (entry) => entry.lang,
    lang_tag: (entry) => entry.language.tag,
    lang_name: (entry) => entry.language.name,
    dir: (entry) => entry.language.dir,
    in_default_lang: (entry) => entry.role === 'own',
    is_fallback: (entry) => entry.isFallback,
    translations: (entry) => entry.translations.map((other) => new EntryElsewhere(other, entry.site)),
    original,
    borrowed_from: ({ isFallback, route, site }) => {
      const entry = isFallback && route?.canonical !== route ? route?.canonical.entry : undefined;
      return entry && new EntryElsewhere(entry, site);
    },
    is_draft: (entry) => entry.isDraft,
    template: (entry) => entry.metadata.template ?? entry.kind,
    default_template: (entry) => entry.kind,
    source_path: (entry) => entry.source.file,
    relative_source_path: (entry) => entry.source.path,
    metadata: (entry) => {
      const names = ['title', 'slug', 'category', 'author', ...Object.keys(entry.metadata)];
      return Object.fromEntries(
        names.map((name) => [name, entryAttribute(entry, name)] as const).filter(([, value]) => value !== undefined),
      );
    },
  } satisfies Record<string, Getter>),
);

/** An entry as templates see it: what plugins add, Pelican's attributes, ours, and then its metadata. */
export function entryAttribute(entry: Entry, name: string): unknown {
  const getter = entry.site.attributes.get(name) ?? GETTERS.get(name);
  if (getter) return getter(entry);
  const value = own(entry.metadata, name);
  return value instanceof RichText ? entry.site.html(entry.text.portable(value)) : value;
}
