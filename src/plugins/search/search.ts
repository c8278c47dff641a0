import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { Plugin, PluginSite } from '../../build/plugin.ts';
import { baseLanguage } from '../../locale/tags.ts';
import type { Config } from '../../settings/config.ts';
import type { Entry } from '../../site/entry.ts';
import { packagePath } from '../../support/package.ts';
import { originOf } from '../../support/urls.ts';
import { toolVersions } from '../files/versions.ts';
import { documentOf, isSearchable, NOT_TEXT } from './documents.ts';
import { makeIndex, type IndexFiles, type IndexInput, type Pagefind } from './pagefind.ts';
import { searchWords } from './words.ts';

/** One index for each subsite, in its folder `pagefind`. */
export function search(config: Config): Plugin {
  const wordsOf = searchWords(config);
  return {
    name: 'search',
    async generate(site) {
      if (!site.settings.SEARCH) return;
      const pagefind = (await site.importPackage('pagefind', 'SEARCH')) as Pagefind;
      const entries = [...site.articles, ...site.pages].filter(isSearchable);
      if (entries.length === 0) return;
      site.addFolder({ path: 'pagefind', render: () => filesOf(site, entries, pagefind) });
      // With no host, since browsers refuse a module from another one, such as the same name without "www".
      const href = site.hrefOf('pagefind/');
      site.addVariable('search_path', href.slice(originOf(href).length));
      const words = wordsOf(site);
      site.addVariable('search_words', words);
      site.addCacheKey(JSON.stringify(words));
    },
  };
}

async function filesOf(site: PluginSite, entries: readonly Entry[], pagefind: Pagefind): Promise<IndexFiles> {
  const input: IndexInput = {
    language: baseLanguage(site.language.tag),
    excluded: NOT_TEXT,
    documents: entries.map(documentOf),
  };
  // Node's version decides the format of serialize().
  const version = hash('sha1', JSON.stringify([process.version, toolVersions(['pagefind'], site.folder), input]));
  const kept = await site.cached(`${site.subsite}/${site.lang}`, version, async () =>
    serialize(await makeIndex(pagefind, input)),
  );
  return (deserialize(kept) as IndexFiles).set('box.js', readFileSync(packagePath('themes/simple/search/box.js')));
}
