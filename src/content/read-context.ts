import { statSync } from 'node:fs';
import { DateTime } from '../locale/date-time.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { isFile, type FoundFile } from '../support/paths.ts';
import { extensionOf, type ContentFolder } from './discover.ts';
import type { FolderDefaults } from './folder-defaults.ts';
import type { Reader, Repeater } from './readers/reader.ts';
import { ContentRules } from './rules.ts';
import type { SourceHead } from './source.ts';

/** Each subsite's rules, by normalised code. */
export function rulesByLanguage(sites: readonly SiteConfig[], diagnostics: Diagnostics): Map<string, ContentRules> {
  return new Map(sites.map((site) => [normaliseCode(site.language.code), new ContentRules(site, diagnostics)]));
}

/** What the files of one content folder are read with. */
export class ReadContext {
  readonly root: string;
  /** The subsites whose `PATH` it is. */
  readonly sites: ContentFolder['sites'];
  /** The rules of the first of them, which unmarked content belongs to. */
  readonly folderRules: ContentRules;
  readonly languages: ReadonlyMap<string, ContentRules>;
  readonly #folderDefaults: FolderDefaults | undefined;
  readonly #readers: ReadonlyMap<string, Reader>;
  readonly #repeaters = new Map<Reader | undefined, ReadonlyMap<SiteConfig, Repeater | undefined>>();

  constructor(
    { root, sites }: Pick<ContentFolder, 'root' | 'sites'>,
    languages: ReadonlyMap<string, ContentRules>,
    readers: readonly Reader[],
    diagnostics: Diagnostics,
    folderDefaults?: FolderDefaults,
  ) {
    this.#folderDefaults = folderDefaults;
    this.root = root;
    this.sites = sites;
    this.languages = languages;
    this.folderRules = this.rulesFor(sites[0].language.code) ?? new ContentRules(sites[0], diagnostics);
    this.#readers = new Map(readers.flatMap((reader) => reader.extensions.map((name) => [name, reader] as const)));
  }

  /** Undefined for a language with no subsite. */
  rulesFor(code: string | undefined): ContentRules | undefined {
    return code === undefined ? this.folderRules : this.languages.get(normaliseCode(code));
  }

  defaultsFor(
    { file, logicalPath, lang }: Pick<SourceHead, 'file' | 'logicalPath' | 'lang'>,
    rules: ContentRules,
  ): Pick<SourceHead, 'defaults' | 'defaultsVersion'> {
    const { defaults = rules.defaults, defaultsVersion = '' } =
      this.#folderDefaults?.at({ root: this.root, logicalPath, lang }, rules) ?? {};
    if (rules.site.settings.DEFAULT_DATE !== 'fs' || !isFile(file)) return { defaults, defaultsVersion };
    const changed = Math.floor(statSync(file).mtimeMs / 1000) * 1000;
    const date = DateTime.inZone(changed, rules.dates.zone, rules.dates.language);
    return { defaults: { date, ...defaults }, defaultsVersion };
  }

  readerFor(path: string): Reader | undefined {
    return this.#readers.get(extensionOf(path));
  }

  /** It is known once `loadRepeaters` has run. */
  repeaterFor(path: string, owner: SiteConfig): Repeater | undefined {
    return this.#repeaters.get(this.readerFor(path))?.get(owner);
  }

  /** Whether the text of this file and the settings alone decide what it is read as. */
  isRepeatable(path: string): boolean {
    return this.#repeaters.has(this.readerFor(path));
  }

  async loadRepeaters(files: readonly FoundFile[]): Promise<void> {
    const sites = [this.folderRules, ...this.languages.values()].map(({ site }) => site);
    // A header is read in the folder's dialect, and a repeater knows only its own.
    if (new Set(sites.map(({ settings }) => settings.MARKDOWN.dialect)).size > 1) return;
    for (const reader of new Set(files.map(({ path }) => this.readerFor(path)))) {
      const bySite = new Map<SiteConfig, Repeater | undefined>();
      for (const site of sites) bySite.set(site, await reader?.repeater?.(site.settings));
      if ([...bySite.values()].every(Boolean)) this.#repeaters.set(reader, bySite);
    }
  }
}
