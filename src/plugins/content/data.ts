import { isDeepStrictEqual } from 'node:util';
import type { Plugin } from '../../build/plugin.ts';
import { normaliseCode } from '../../locale/tags.ts';
import { everySite, type Config, type SiteConfig } from '../../settings/config.ts';
import { remember } from '../../support/collections.ts';
import { InputError } from '../../support/diagnostics.ts';
import { dataPages, type DataPage } from './data-pages.ts';
import { DataStore } from './data-store.ts';

/** Gives templates `data`, and adds the pages of `DATA_PAGES`. */
export function dataPlugin(config: Config): Plugin {
  const store = new DataStore(config);
  const made = new Map<SiteConfig, Promise<Map<string, DataPage>>>();
  const pagesOf = (site: SiteConfig): Promise<Map<string, DataPage>> =>
    remember(made, site, async () => dataPages(site, (await store.of(site)).data));

  /** A page that is the same as in a language that it borrows from is untranslated, and is left to the policies. */
  async function ownPages(site: SiteConfig): Promise<DataPage[]> {
    const { sites, main } = config.named.find(({ root }) => root.subsite === site.subsite) ?? config;
    if (!sites.includes(site) || !hasOwnRules(site, config)) return [];
    const codes = site === main ? [] : store.chainOf(site).slice(1);
    const lenders = sites.filter(({ language }) => codes.includes(normaliseCode(language.code)));
    const offered = await Promise.all(lenders.map(pagesOf));
    const isBorrowed = (page: DataPage): boolean =>
      offered.some((pages) => isDeepStrictEqual(wordsOf(pages.get(page.path)), wordsOf(page)));
    return [...(await pagesOf(site)).values()].filter((page) => page.rule.everyLanguage || !isBorrowed(page));
  }

  return {
    name: 'data',
    async setup(site) {
      const own = everySite(config).find(({ settings }) => settings === site.settings) ?? config.root;
      const { data, problems } = await store.of(own);
      if (Object.keys(data).length > 0) site.addVariable('data', data);
      if (problems.length > 0) throw new InputError(problems);
      for (const page of await ownPages(own)) site.addContent(page);
    },
  };
}

/** With a text to go by, a price of its own does not make a page a translation. */
function wordsOf(page: DataPage | undefined): unknown {
  return page?.body ? [page.metadata.title, page.body] : page?.metadata;
}

/** A named subsite has content of its own, so the rules that it inherits make none. */
function hasOwnRules({ subsite }: SiteConfig, { root }: Config): boolean {
  return (
    subsite === '' || root.settings.DATA_PAGES.length === 0 || 'DATA_PAGES' in (root.settings.SUBSITES[subsite] ?? {})
  );
}
