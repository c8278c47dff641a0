import { parentPort } from 'node:worker_threads';
import { readFile } from '../content/read-content.ts';
import { ReadContext, rulesByLanguage } from '../content/read-context.ts';
import { Source } from '../content/source.ts';
import { storeSource } from '../content/stored-source.ts';
import { languageOf } from '../settings/language.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import { Diagnostics } from '../support/diagnostics.ts';
import { markdownInEitherDialect } from './markdown.ts';
import type { HelpedSource, ReadOrder } from './read-helper.ts';

const BATCH = 16;
/** The main thread has failed if it takes this long to begin. */
const PATIENCE = 60_000;

async function read({ root, folderSettings, languageSettings, files, claims, results }: ReadOrder): Promise<void> {
  // The main thread has met the same problems in the settings.
  const ignored = new Diagnostics();
  const siteOf = (settings: Settings): SiteConfig => ({
    settings,
    language: languageOf(settings),
    subsite: '',
    urlPath: '',
    placeOf: () => ({}),
  });
  const [first, ...others] = folderSettings.map(siteOf);
  if (!first) return;
  const languages = rulesByLanguage(languageSettings.map(siteOf), ignored);
  const readers = [markdownInEitherDialect(ignored)];
  const context = new ReadContext({ root, sites: [first, ...others] }, languages, readers, ignored);

  if (Atomics.wait(claims, 0, 0, PATIENCE) === 'timed-out') return;
  const helped: HelpedSource[] = [];
  for (let index = files.length - 1; index >= 0; index--) {
    const found = files[index];
    if (!found) continue;
    if (Atomics.exchange(claims, index, 1) !== 0) break;
    const source = await readFile(found, context);
    const stored = source instanceof Source ? storeSource(source) : undefined;
    if (stored && source instanceof Source)
      helped.push({ index, stored, html: source.body.html, headings: source.headings });
    if (helped.length === BATCH) results.postMessage(helped.splice(0));
  }
  results.postMessage(helped);
}

parentPort?.once('message', (order: ReadOrder) => {
  void read(order).then(() => parentPort?.postMessage(null));
});
