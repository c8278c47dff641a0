import { slugifier, stableSlug, type Slugify } from '../content/slugs.ts';
import type { Settings } from '../settings/schema.ts';
import { own, remember } from '../support/collections.ts';
import { ATTRIBUTE, COMPARE, EQUALS, type TemplateObject } from '../support/template-values.ts';
import { encodePath } from '../support/urls.ts';
import type { Entry } from './entry.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';
import { fillPattern } from './url-pattern.ts';

const BUILT_IN = {
  TAG: { singular: 'tag', name: 'tags' },
  CATEGORY: { singular: 'category', name: 'categories' },
  AUTHOR: { singular: 'author', name: 'authors' },
} as const;

export type TermListing = readonly [term: Term, articles: readonly Entry[]];

export interface TaxonomyKind {
  readonly name: string;
  readonly singular: string;
  readonly url: string;
  readonly saveAs: string;
  /** How its settings' names start, if it is one of Pelican's. */
  readonly setting?: keyof typeof BUILT_IN | undefined;
}

export function builtInKind(setting: keyof typeof BUILT_IN, settings: Settings): TaxonomyKind {
  return { ...BUILT_IN[setting], setting, url: settings[`${setting}_URL`], saveAs: settings[`${setting}_SAVE_AS`] };
}

/** A subsite's tags, categories, authors or terms of another kind. */
export class Taxonomy {
  readonly site: Site;
  readonly kind: string;
  readonly setting: TaxonomyKind['setting'];
  readonly patterns: Readonly<Record<'URL' | 'SAVE_AS', string>>;
  /** The terms that have articles, by name. */
  listings: readonly TermListing[] = [];
  readonly #slugify: Slugify;
  readonly #slugifyAsRoot: Slugify;
  readonly #translations = new Map<string, string>();
  readonly #untranslated = new Map<string, string>();
  readonly #terms = new Map<string, Term>();

  constructor(site: Site, { name: plural, singular, setting, url, saveAs }: TaxonomyKind, rootSettings: Settings) {
    this.site = site;
    this.kind = singular;
    this.setting = setting;
    this.patterns = { URL: url, SAVE_AS: saveAs };
    const slugifierOf = (settings: Settings): Slugify => {
      const slugify = slugifier(settings, (setting && settings[`${setting}_REGEX_SUBSTITUTIONS`]) ?? undefined);
      return (name) => slugify(name).replace(/^-+$/, '') || stableSlug(name);
    };
    this.#slugify = slugifierOf(site.settings);
    this.#slugifyAsRoot = slugifierOf(rootSettings);
    for (const [name, translation] of Object.entries(own(site.settings.I18N_TERMS, plural) ?? {})) {
      this.#translations.set(fold(name), translation);
      remember(this.#untranslated, fold(translation), () => name);
    }
  }

  /** The setting that holds one of its patterns. */
  settingFor(part: 'URL' | 'SAVE_AS'): string {
    return this.setting ? `${this.setting}_${part}` : 'TAXONOMIES';
  }

  /** The term for a name as a source writes it, whether translated or not. */
  term(written: string): Term {
    return remember(this.#terms, written, () => {
      const name = this.#translations.get(fold(written)) ?? written;
      const topic = `${this.kind}:${this.#slugifyAsRoot(this.#untranslated.get(fold(name)) ?? name)}`;
      return new Term(this, name, this.#slugify(name), topic);
    });
  }
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** A tag, category or author. Names that give one slug are one term. */
export class Term implements TemplateObject {
  readonly taxonomy: Taxonomy;
  readonly name: string;
  readonly slug: string;
  /** The same in every subsite, however it is translated. */
  readonly topic: string;
  #route: Route | null | undefined;

  constructor(taxonomy: Taxonomy, name: string, slug: string, topic: string) {
    this.taxonomy = taxonomy;
    this.name = name;
    this.slug = slug;
    this.topic = topic;
  }

  /** Fills a pattern that has `{slug}`, `{name}` or `{lang}`. */
  fill(pattern: string, setting: string): string {
    const fields = new Map(Object.entries({ slug: this.slug, name: this.name, lang: this.taxonomy.site.lang }));
    return fillPattern(pattern, (field) => fields.get(field), setting);
  }

  /** Its URL or file in its own subsite. */
  address(part: 'URL' | 'SAVE_AS'): string {
    const filled = this.fill(this.taxonomy.patterns[part], this.taxonomy.settingFor(part));
    return part === 'URL' ? encodePath(filled).replace(/^\/(?!\/)/, '') : filled;
  }

  /** Its page: in this subsite if an article here has the term, else in the nearest that has one. */
  get route(): Route | undefined {
    const { site } = this.taxonomy;
    if (site.interlinks) this.#route ??= site.interlinks.families.get(this.topic)?.nearest(site) ?? null;
    return this.#route ?? undefined;
  }

  get url(): string {
    const { route } = this;
    return route ? this.taxonomy.site.urlIn(route.site, route.url) : this.address('URL');
  }

  /** Empty when no subsite has a page for it. */
  get href(): string {
    return this.route?.href ?? '';
  }

  /** Its URL less the extension. */
  get pageName(): string {
    return this.address('URL').replace(/\.[^./]*$/, '');
  }

  toString(): string {
    return this.name;
  }

  [ATTRIBUTE](name: string): unknown {
    if (name === 'name' || name === 'slug' || name === 'url' || name === 'href') return this[name];
    return name === 'save_as' ? this.address('SAVE_AS') : name === 'page_name' ? this.pageName : undefined;
  }

  [EQUALS](other: unknown): boolean {
    if (typeof other === 'string') return this.taxonomy.term(other).slug === this.slug;
    return other instanceof Term && other.taxonomy.kind === this.taxonomy.kind && other.topic === this.topic;
  }

  [COMPARE](other: unknown): number | undefined {
    if (typeof other !== 'string' && !(other instanceof Term)) return undefined;
    return this.taxonomy.site.language.compare(this.name, other.toString());
  }
}

/** A name without the differences that a reader would overlook. */
export function spelling(term: Term): string {
  return term.name.toLowerCase().replace(/[\s-]+/g, '-');
}

/** `C++` and `C#` may share a page, but both are shown. */
export function distinct(terms: Term[]): Term[] {
  if (terms.length < 2) return terms;
  const isSame = (a: Term, b: Term): boolean => a.slug === b.slug && (a === b || spelling(a) === spelling(b));
  return terms.filter((term, index) => terms.findIndex((other) => isSame(term, other)) === index);
}
