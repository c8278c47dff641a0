import { groupBy } from '../support/collections.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import type { Entry } from './entry.ts';
import { addListing } from './listing-routes.ts';
import type { Site } from './site.ts';
import { distinct, spelling, Taxonomy, type TaxonomyKind, type Term, type TermListing } from './terms.ts';

type TermsOf = (entry: Entry) => readonly Term[];

interface OwnTaxonomy extends Omit<TaxonomyKind, 'setting'> {
  readonly template: string | readonly string[];
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  readonly namesOf: (entry: Entry) => readonly string[];
}

/** Lists a subsite's articles by their tags, categories or authors, and gives each term its pages. */
export function addBuiltInTerms(taxonomy: Taxonomy, termsOf: TermsOf, diagnostics: Diagnostics): void {
  listTerms(taxonomy, termsOf, diagnostics);
  addTermPages(taxonomy, taxonomy.kind, () => ({}));
}

export function addTaxonomy(
  site: Site,
  own: OwnTaxonomy,
  diagnostics: Diagnostics,
): { listings: readonly TermListing[]; termsOf: (entry: Entry) => Term[] } {
  const taxonomy = new Taxonomy(site, own, site.peers.root.settings);
  const termsOf = (entry: Entry): Term[] => distinct(own.namesOf(entry).map((name) => taxonomy.term(name)));
  site.taxonomyNames.add(own.name);
  listTerms(taxonomy, termsOf, diagnostics);
  addTermPages(taxonomy, own.template, (term) => ({ ...own.variables, term }));
  return { listings: taxonomy.listings, termsOf };
}

function listTerms(taxonomy: Taxonomy, termsOf: TermsOf, diagnostics: Diagnostics): void {
  const { site, kind, setting = 'SLUG' } = taxonomy;
  const uses = site.articles.flatMap((entry) => termsOf(entry).map((term) => ({ term, entry })));
  const listings = [...groupBy(uses, ({ term }) => term.slug).values()].flatMap((same) => {
    const term = same[0]?.term;
    if (!term) return [];
    const other = same.find((use) => use.term !== term && spelling(use.term) !== spelling(term));
    if (other) {
      diagnostics.warn({
        file: other.entry.source.file,
        message: `the ${kind} "${other.term.name}" shares the page of "${term.name}", because both give the slug "${term.slug}"`,
        remedy: `To keep them apart, rename one, or set ${setting}_REGEX_SUBSTITUTIONS or SLUGIFY_USE_UNICODE.`,
      });
    }
    return [[term, [...new Set(same.map(({ entry }) => entry))]] as const];
  });
  listings.sort(([a], [b]) => site.language.compare(a.name, b.name));
  taxonomy.listings = setting === 'CATEGORY' && site.settings.REVERSE_CATEGORY_ORDER ? listings.reverse() : listings;
}

function addTermPages(taxonomy: Taxonomy, template: OwnTaxonomy['template'], more: (term: Term) => object): void {
  const { site, kind } = taxonomy;
  if (!taxonomy.patterns.SAVE_AS) return;
  const setting = taxonomy.settingFor('SAVE_AS');
  const place = site.config.placeOf(setting);
  for (const [term, articles] of taxonomy.listings) {
    addListing(site, {
      template,
      // Terms of the user's own are paged as tags are, unless their template is listed.
      pagedAs: taxonomy.setting || Object.hasOwn(site.settings.PAGINATED_TEMPLATES, kind) ? kind : 'tag',
      saveAs: term.address('SAVE_AS'),
      url: term.address('URL'),
      topic: term.topic,
      origin: { ...place, name: `the ${kind} "${term.name}" (${setting})` },
      articles,
      variables: { ...more(term), [kind]: term, page_name: term.pageName },
    });
  }
}
