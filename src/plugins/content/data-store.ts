import path from 'node:path';
import { findSuffixMarker } from '../../content/language-marker.ts';
import { normaliseCode } from '../../locale/tags.ts';
import { everySite, type Config, type SiteConfig } from '../../settings/config.ts';
import { remember } from '../../support/collections.ts';
import { InputError, messageOf, type Problem } from '../../support/diagnostics.ts';
import { listFiles, type FoundFile } from '../../support/paths.ts';
import { isDataFile, readDataFile } from './data-formats.ts';
import { dataTree, type Data, type DataLayer } from './data-tree.ts';

export interface SiteData {
  readonly data: Data;
  /** The entries of `DATA` that failed. */
  readonly problems: readonly Problem[];
}

const NOT_DATA = /(?:^|\/)(?:\.[^/]*|node_modules)$/;
/** A language's files rank above both, so that they can translate what a function gave. */
const RANKS = { file: 0, setting: 1 };

/** The data of one build. Each file is parsed, and each function run, at most once for all subsites. */
export class DataStore {
  readonly #config: Config;
  readonly #codes: ReadonlySet<string>;
  readonly #folders = new Map<string, FoundFile[]>();
  readonly #files = new Map<string, unknown>();
  readonly #results = new Map<unknown, Promise<unknown>>();
  readonly #sites = new Map<SiteConfig, Promise<SiteData>>();

  constructor(config: Config) {
    this.#config = config;
    this.#codes = new Set(everySite(config).flatMap((site) => this.chainOf(site)));
  }

  /** A subsite's language and those that it borrows from, normalised. */
  chainOf({ language, settings, subsite }: SiteConfig): string[] {
    const { main } = this.#config.named.find(({ root }) => root.subsite === subsite) ?? this.#config;
    return [...new Set([language.code, ...settings.I18N_FALLBACK_LANGS, main.language.code].map(normaliseCode))];
  }

  of(site: SiteConfig): Promise<SiteData> {
    return remember(this.#sites, site, async () => {
      const problems: Problem[] = [];
      const entries = Object.entries(site.settings.DATA);
      const outcomes = await Promise.allSettled(entries.map(([, value]) => this.#resultOf(value)));
      const fromSettings = outcomes.map((outcome, index): DataLayer => {
        const name = entries[index]?.[0] ?? '';
        const layer = { names: [name], rank: RANKS.setting };
        if (outcome.status === 'fulfilled') return { ...layer, read: () => outcome.value };
        const problem = failure(site, name, outcome.reason);
        problems.push(problem);
        const read = (): never => {
          throw new InputError(problem);
        };
        return { ...layer, read };
      });
      return { data: dataTree([...this.#fileLayers(site), ...fromSettings]), problems };
    });
  }

  #resultOf(value: unknown): Promise<unknown> {
    const run = (): unknown => (typeof value === 'function' ? (value as () => unknown)() : value);
    return remember(this.#results, value, () => Promise.resolve().then(run));
  }

  #fileLayers(site: SiteConfig): DataLayer[] {
    const { DATA_PATH } = site.settings;
    if (DATA_PATH === '') return [];
    const files = remember(this.#folders, DATA_PATH, () =>
      listFiles(DATA_PATH, { skip: (found) => NOT_DATA.test(found.path) }).filter(({ file }) => isDataFile(file)),
    );
    const chain = this.chainOf(site).reverse();
    return files.flatMap(({ file, path: relative }) => {
      const marker = findSuffixMarker(relative, (code) => this.#codes.has(code));
      const nearness = marker ? chain.indexOf(normaliseCode(marker.code)) + 1 : undefined;
      if (nearness === 0) return [];
      return {
        names: (marker?.logicalPath ?? relative).slice(0, -path.extname(relative).length).split('/'),
        rank: nearness === undefined ? RANKS.file : RANKS.setting + nearness,
        file,
        read: () => remember(this.#files, file, () => readDataFile(file)),
      };
    });
  }
}

function failure(site: SiteConfig, name: string, error: unknown): Problem {
  // All that `fetch` says itself is "fetch failed".
  const cause = error instanceof Error && error.cause !== undefined ? ` (${messageOf(error.cause)})` : '';
  return {
    ...site.placeOf('DATA'),
    message: `DATA.${name} failed: ${messageOf(error)}${cause}`,
    remedy: 'Check the function, and what it reads from.',
  };
}
