import path from 'node:path';
import type { Kind, Metadata, Source } from '../content/source.ts';
import type { DateTime } from '../locale/date-time.ts';
import type { Language } from '../locale/language.ts';
import { own } from '../support/collections.ts';
import { ATTRIBUTE, type TemplateObject } from '../support/template-values.ts';
import { encodePath, originOf } from '../support/urls.ts';
import { entryAttribute } from './entry-attributes.ts';
import { localeDate } from './entry-dates.ts';
import { EntryText } from './entry-text.ts';
import type { Group } from './groups.ts';
import type { Showing } from './policy.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';
import { distinct, type Term } from './terms.ts';
import { fillPattern, fillUrl } from './url-pattern.ts';

/** A source as one subsite shows it. */
export class Entry implements TemplateObject {
  readonly site: Site;
  readonly group: Group;
  readonly source: Source;
  readonly kind: Kind;
  /** With what it inherits and defaults to. */
  readonly metadata: Metadata;
  readonly role: Showing['role'];
  readonly status: Showing['status'];
  /** Whether its source is a draft. A hidden fallback copy has that `status` without being one. */
  readonly isDraft: boolean;
  readonly isPrimary: boolean;
  /** True for a fallback copy that the `hide` policy keeps out of sight. */
  readonly isHiddenByPolicy: boolean;
  /** The language of its text. */
  readonly language: Language;
  readonly date: DateTime | undefined;
  readonly modified: DateTime | undefined;
  readonly category: Term | undefined;
  readonly tags: readonly Term[];
  readonly authors: readonly Term[];
  /** Relative to its subsite, as is `saveAs`. That is empty for an entry that is not written. */
  readonly url: string;
  readonly saveAs: string;
  /** As the settings or metadata give it: not escaped, and with any leading slash. */
  readonly writtenUrl: string;
  readonly hasChosenPath: boolean;
  readonly text: EntryText = new EntryText(this);
  route: Route | undefined;
  #localeDate: string | undefined;

  constructor(site: Site, showing: Showing, language: Language) {
    const { group, version, role, status } = showing;
    const { source, metadata } = version;
    const { settings } = site;
    this.site = site;
    this.group = group;
    this.source = source;
    this.kind = group.kind;
    this.metadata = metadata;
    this.role = role;
    this.status = status;
    this.isDraft = version.status === 'draft';
    this.isPrimary = showing.isPrimary;
    const policy = this.kind === 'article' ? settings.I18N_UNTRANSLATED_ARTICLES : settings.I18N_UNTRANSLATED_PAGES;
    this.isHiddenByPolicy = role === 'fallback' && policy === 'hide';
    this.language = language;
    this.date = metadata.date?.in(site.language);
    this.modified = metadata.modified?.in(site.language);

    const category = metadata.category ?? (this.kind === 'article' ? defaultCategory(source, group, site) : '');
    this.category = category === '' ? undefined : site.categories.term(category);
    this.tags = distinct((metadata.tags ?? []).map((name) => site.tags.term(name)));
    this.authors = distinct(
      (metadata.authors ?? (settings.AUTHOR ? [settings.AUTHOR] : [])).map((name) => site.authors.term(name)),
    );

    // An unfinished translation must not take the place of the published page that it will replace.
    const { save_as: saveAs, url } = role === 'own' && !showing.isPrimary ? ({} as Metadata) : metadata;
    this.hasChosenPath = saveAs !== undefined;
    const isDraftOff =
      this.isDraft && !source.owner.settings[this.kind === 'article' ? 'DRAFT_SAVE_AS' : 'DRAFT_PAGE_SAVE_AS'];
    this.saveAs = saveAs ?? (isDraftOff ? '' : this.#fill('SAVE_AS'));
    this.writtenUrl = url ?? (saveAs || this.#fill('URL'));
    const hasMarks = !url && !saveAs && /[?#]/.test(this.writtenUrl);
    const written = url ?? (hasMarks ? this.#fill('URL', fillUrl) : encodePath(this.writtenUrl));
    this.url = originOf(written) === '' ? written.replace(/^\//, '') : written;
  }

  get title(): string {
    return this.source.title;
  }

  get slug(): string {
    return this.source.slug;
  }

  get lang(): string {
    return this.language.code;
  }

  get localeDate(): string | undefined {
    return (this.#localeDate ??= localeDate(this, this.date));
  }

  get href(): string {
    return this.target?.href ?? this.site.hrefOf(this.url);
  }

  /** Its own route, or for a copy that is not written, that of the subsite that has it. */
  get target(): Route | undefined {
    return (
      this.route ?? (this.isFallback ? this.site.interlinks?.families.get(this.group)?.nearest(this.site) : undefined)
    );
  }

  get isFallback(): boolean {
    return this.role === 'fallback';
  }

  /** Its other languages, each as its own subsite shows it. Only a draft sees drafts. */
  get translations(): Entry[] {
    const family = this.site.interlinks?.families.get(this.group);
    return (family?.routes ?? []).flatMap(({ entry, site }) => {
      if (
        !entry ||
        entry.isFallback ||
        entry.source === this.source ||
        entry.lang === this.lang ||
        (entry.isDraft && !this.isDraft)
      )
        return [];
      return (entry.role === 'foreign' ? site === this.site : site.role === 'language') ? [entry] : [];
    });
  }

  toString(): string {
    return this.source.file;
  }

  [ATTRIBUTE](name: string): unknown {
    return entryAttribute(this, name);
  }

  #fill(part: 'URL' | 'SAVE_AS', fill = fillPattern): string {
    const isDraft = this.status === 'draft';
    const kind = this.kind === 'article' ? (isDraft ? 'DRAFT' : 'ARTICLE') : isDraft ? 'DRAFT_PAGE' : 'PAGE';
    const setting = `${kind}${this.role === 'own' ? '' : '_LANG'}_${part}` as const;
    return fill(this.site.settings[setting], (name) => this.#field(name), setting);
  }

  #field(name: string): unknown {
    if (name === 'slug' || name === 'lang' || name === 'title') return this[name];
    if (name === 'date') return this.date?.in(this.site.urlLanguage);
    if (name === 'category') return this.category ?? '';
    if (name === 'author') return this.authors[0] ?? '';
    return own(this.metadata, name) ?? (name === 'path' ? this.source.logicalPath : undefined);
  }
}

function defaultCategory(source: Source, { original }: Group, { settings }: Site): string {
  const sources = settings.USE_FOLDER_AS_CATEGORY
    ? [source, ...(settings.I18N_INHERIT_METADATA ? [original] : [])]
    : [];
  const folders = sources.map(({ logicalPath }) => path.posix.basename(path.posix.dirname(logicalPath)));
  return folders.find((folder) => folder !== '.') ?? settings.DEFAULT_CATEGORY;
}
