import type { SiteFacts } from '../../build/plugin.ts';
import { InputError } from '../../support/diagnostics.ts';
import { withoutIndex } from '../../support/urls.ts';

interface Address {
  readonly url: string;
  /** Empty if it is not written. */
  readonly saveAs: string;
}

/** One key of `TAXONOMIES`, with its defaults. */
export interface TaxonomySettings {
  readonly name: string;
  readonly singular: string;
  readonly title: string;
  readonly term: Address;
  readonly list: Address;
}

/** A taxonomy's name is a key of the metadata and an attribute of entries. */
const TAKEN_NAMES = new Set(
  (
    'tags categories authors category author title slug url href save_as status content summary date modified lang ' +
    'dir template metadata original translation translations aliases term taxonomies'
  ).split(' '),
);
/** Its singular is a variable of its terms' pages, and tells its pages from all others. */
const TAKEN_SINGULARS = new Set(
  (
    'tag tags category categories author authors article articles page pages dates period template plugin language ' +
    'languages feeds subsites taxonomy taxonomies'
  ).split(' '),
);

export function taxonomiesOf(site: SiteFacts): TaxonomySettings[] {
  const fail = (message: string, remedy: string): never => {
    throw new InputError({ ...site.placeOf('TAXONOMIES'), message, remedy });
  };
  const singulars = new Set(TAKEN_SINGULARS);
  return Object.entries(site.settings.TAXONOMIES).map(([name, written]) => {
    const { singular = name, title = name.replace(/^./u, (first) => first.toUpperCase()).replaceAll('_', ' ') } =
      written;
    if (TAKEN_NAMES.has(name))
      fail(`"${name}" is built in, so it cannot be a key of TAXONOMIES`, 'Choose another name.');
    if (singulars.has(singular))
      fail(`the singular of TAXONOMIES.${name} is "${singular}", which is in use`, 'Give it another "singular".');
    singulars.add(singular);
    const term = addressOf(written.url, written.saveAs, `${singular}/{slug}.html`);
    if (term.saveAs !== '' && !/\{(?:slug|name)\}/.test(term.saveAs))
      fail(`all terms of TAXONOMIES.${name} would be written to ${term.saveAs}`, 'Put {slug} in its url and saveAs.');
    return { name, singular, title, term, list: addressOf(written.listUrl, written.listSaveAs, `${name}.html`) };
  });
}

/** Either of the two gives the other. */
function addressOf(url: string | undefined, saveAs: string | false | null | undefined, fallback: string): Address {
  if (saveAs !== undefined) return { url: url ?? withoutIndex(saveAs || fallback), saveAs: saveAs || '' };
  if (url === undefined) return { url: fallback, saveAs: fallback };
  return { url, saveAs: /\.html?$/i.test(url) ? url : url.replace(/\/?$/, '/index.html') };
}
