import type { Plugin, PluginSite } from '../../build/plugin.ts';
import type { Entry } from '../../site/entry.ts';
import type { TermListing } from '../../site/terms.ts';
import { own } from '../../support/collections.ts';
import { InputError, type Problem } from '../../support/diagnostics.ts';
import { tidyPath } from '../../support/paths.ts';
import { encodePath } from '../../support/urls.ts';
import { listedValues, notAList } from './listed-values.ts';
import { taxonomiesOf, type TaxonomySettings } from './taxonomy-settings.ts';

/** A taxonomy as templates see it. */
interface ShownTaxonomy {
  readonly name: string;
  readonly singular: string;
  readonly title: string;
  /** Of the page that lists its terms; empty if there is none. */
  readonly href: string;
  terms: readonly TermListing[];
}

/** As for tags: semicolons if there are any, else commas. */
const separator = (text: string): RegExp => (/[;；]/.test(text) ? /[;；]/ : /[,，、،]/);

/** `TAXONOMIES`: a page for each term, and one that lists them. */
export const plugin: Plugin = {
  name: 'taxonomies',
  generate(site) {
    const taxonomies = taxonomiesOf(site);
    if (taxonomies.length === 0) return;
    site.addVariable(
      'taxonomies',
      taxonomies.map((taxonomy) => add(site, taxonomy)),
    );
    const problems = taxonomies.flatMap(({ name }) => site.entries.flatMap((entry) => check(entry, name)));
    if (problems.length > 0) throw new InputError(problems);
  },
};

function add(site: PluginSite, { name, singular, title, term, list }: TaxonomySettings): ShownTaxonomy {
  const url = encodePath(list.url).replace(/^\//, '');
  const taxonomy: ShownTaxonomy = { name, singular, title, href: list.saveAs && site.hrefOf(url), terms: [] };
  const { listings, termsOf } = site.addTaxonomy({
    name,
    singular,
    ...term,
    template: [`${name}_term`, 'taxonomy_term'],
    variables: { taxonomy },
    namesOf: (entry) => namesOf(entry, name) ?? [],
  });
  taxonomy.terms = listings;
  site.addVariable(name, listings);
  site.addAttribute(name, (entry) => (own(entry.metadata, name) === undefined ? undefined : termsOf(entry)));
  if (list.saveAs !== '' && !isChosen(site, list.saveAs)) {
    site.addPage({
      path: list.saveAs,
      url,
      id: name,
      template: [`${name}_list`, 'taxonomy_list'],
      variables: { taxonomy, page_name: list.saveAs.replace(/\.[^./]*$/, '') },
    });
  }
  return taxonomy;
}

function namesOf({ metadata }: Entry, name: string): string[] | undefined {
  return listedValues(own(metadata, name), separator);
}

function check(entry: Entry, name: string): Problem[] {
  if (namesOf(entry, name)) return [];
  const { source, group } = entry;
  const isInherited = !Object.hasOwn(source.metadata, name) && Object.hasOwn(group.original.metadata, name);
  return [notAList(isInherited ? group.original : source, name, 'one, two')];
}

/** A path that the user chose wins over a listing. */
function isChosen({ entries, settings }: PluginSite, path: string): boolean {
  const chosen = entries.filter(({ hasChosenPath }) => hasChosenPath).map(({ saveAs }) => saveAs);
  return [...chosen, ...Object.values(settings.TEMPLATE_PAGES)].map(tidyPath).includes(tidyPath(path));
}
