import path from 'node:path';
import picomatch from 'picomatch';
import { extensionOf, kindOf, MARKDOWN_EXTENSIONS } from '../content/discover.ts';
import { findAgreeingMarker } from '../content/language-marker.ts';
import { readContent } from '../content/read-content.ts';
import type { Reader } from '../content/readers/reader.ts';
import type { Source } from '../content/source.ts';
import { chooseSites, type Config, type SiteConfig } from '../settings/config.ts';
import { namedTranslation, pairTranslations } from '../site/pairing.ts';
import { remember } from '../support/collections.ts';
import { composed } from '../support/composed.ts';
import { displayPath, InputError, type Diagnostics } from '../support/diagnostics.ts';
import { asOnDisk, escapes, inFolderOnDisk, isFile, isUnder, isWithin, realPath, tidyPath } from '../support/paths.ts';
import { resolveTheme } from '../template/theme.ts';
import { refuseMergeConflict } from './conflicts.ts';
import { ledgerFile, listLedgers, type Ledger } from './ledger.ts';
import { translationNamer } from './naming.ts';
import { findRenames } from './renames.ts';
import { currentLedger } from './store.ts';

/** A source and its translation into one language, which need not exist yet. */
export interface Pair {
  readonly source: Source;
  readonly site: SiteConfig;
  /** Where the translation belongs, in the subsite's content folder. */
  readonly targetPath: string;
  readonly targetFile: string;
  /** The translation as it is now. After its source was renamed, it may still be in its old place. */
  readonly translation: Source | undefined;
  readonly ledgerFile: string;
  readonly ledger: Ledger | undefined;
  /** Where the ledger still is after its source was renamed. */
  readonly oldLedgerFile?: string | undefined;
}

/** A ledger whose source is gone. */
export interface Orphan {
  readonly site: SiteConfig;
  readonly sourcePath: string;
  readonly ledgerFile: string;
  readonly ledger: Ledger;
  readonly translation: Source | undefined;
}

export interface Selection {
  /** Sources or translations, or folders that hold them. The default is all. */
  readonly paths?: readonly string[] | undefined;
  readonly languages?: readonly string[] | undefined;
}

export interface Project {
  /** The languages that are translated into. */
  readonly sites: readonly SiteConfig[];
  readonly pairs: readonly Pair[];
  /** Those that were not selected too. */
  readonly allPairs: readonly Pair[];
  readonly orphans: readonly Orphan[];
}

export function isMarkdownPair({ source, targetPath }: Pair): boolean {
  return [source.path, targetPath].every((file) => MARKDOWN_EXTENSIONS.includes(extensionOf(file)));
}

/** Reads the content and the ledgers. A pair with an unusable file is reported and left out. */
export async function findPairs(
  config: Config,
  readers: readonly Reader[],
  selection: Selection,
  diagnostics: Diagnostics,
): Promise<Project> {
  const themes = config.sites.flatMap((site) => resolveTheme(site, config.folder, diagnostics));
  diagnostics.throwIfFailed();
  const content = await readContent(config, { readers }, themes, diagnostics);
  const sets = pairTranslations(content.sources, config, diagnostics);
  const byFile = new Map(content.sources.map((source) => [source.file, source]));
  const named = selection.languages?.length ? selection.languages : config.root.settings.TRANSLATE.languages;
  const sites = named
    ? chooseSites(config, named)
    : config.sites.filter((site) => site !== config.main && !site.settings.I18N_PSEUDO);
  const paths = (selection.paths ?? []).map((given) =>
    [path.resolve(given), path.resolve(config.main.settings.PATH, given)].map(asOnDisk),
  );
  const isChosen = (...files: string[]): boolean =>
    paths.flat().some((chosen) => files.some((file) => isWithin(chosen, file)));

  const [allPairs, orphans]: [Pair[], Orphan[]] = [[], []];
  for (const site of sites) {
    const ledgers = listLedgers(site);
    const nameFor = translationNamer(content.sources, site);
    const isWanted = wantedRule(site);
    const translationAt = (relative: string): Source | undefined =>
      byFile.get(asOnDisk(path.join(site.settings.PATH, relative)));
    const ledgerIn = (file: string): Ledger | undefined =>
      currentLedger(file, site.settings, (target) => translationAt(target)?.text);
    const claimed = new Map<string, Source>();
    const pairs = sets.flatMap(([source, ...others]) => {
      if (!source || source.lang === site.language.code || !isWanted(source)) return [];
      if (source.owner !== config.main && !ledgers.has(source.path) && !isChosen(source.file)) return [];
      const make = (): Pair | undefined => {
        const paired = others.find(({ lang }) => lang === site.language.code);
        const file = ledgers.get(source.path) ?? ledgerFile(site, source.path);
        const ledger = ledgerIn(file);
        const known = paired ?? (ledger && translationAt(ledger.target));
        for (const one of [source, known]) if (one) refuseMergeConflict(one);
        const targetPath = known
          ? composed(tidyPath(path.relative(site.settings.PATH, known.file)))
          : newPath(source, site, nameFor);
        const targetFile = known?.file ?? inFolderOnDisk(path.join(site.settings.PATH, targetPath));
        if (
          content.unusable.has(targetFile) ||
          (ledger && content.unusable.has(path.join(site.settings.PATH, ledger.target)))
        )
          return undefined;
        const rival = remember(claimed, targetFile, () => source);
        if (known || (rival === source && !isFile(targetFile)))
          return { source, site, targetPath, targetFile, translation: known, ledgerFile: file, ledger };
        const holds = rival === source ? 'holds something else' : `is for that of ${displayPath(rival.file)}`;
        throw new InputError({
          message: `its translation belongs at ${displayPath(targetFile)}, which ${holds}`,
          remedy: `Move that file, or name another with translation_${site.language.code}.`,
        });
      };
      return diagnostics.attempt(make, source.file) ?? [];
    });

    const lost = [...ledgers].flatMap(([sourcePath, file]): Orphan[] => {
      if (content.folders.some(({ files }) => files.has(sourcePath))) return [];
      const ledger = diagnostics.attempt(() => ledgerIn(file), file);
      return ledger ? [{ site, sourcePath, ledgerFile: file, ledger, translation: translationAt(ledger.target) }] : [];
    });
    const renamed = findRenames(pairs, lost, (source) => newPath(source, site, nameFor));
    allPairs.push(...renamed.pairs);
    orphans.push(...renamed.orphans);
  }

  const unknown = selection.paths?.find(
    (_, at) => !content.sources.some(({ file }) => paths[at]?.some((chosen) => isWithin(chosen, file))),
  );
  if (unknown !== undefined)
    diagnostics.error({ file: unknown, message: 'there is no article or page here', remedy: 'Check the path.' });
  const pairs = allPairs.filter(({ source, targetFile }) => paths.length === 0 || isChosen(source.file, targetFile));
  return { sites, pairs, allPairs, orphans: paths.length === 0 ? orphans : [] };
}

function wantedRule({ settings }: SiteConfig): (source: Source) => boolean {
  const { include, exclude } = settings.TRANSLATE;
  const matcher = (patterns: readonly string[]): ((source: Source) => boolean) => {
    const tidy = patterns.map(tidyPath);
    const isMatch = picomatch(tidy.filter(Boolean), { dot: true });
    return (source) =>
      [source.path, source.logicalPath].some((file) => isMatch(file) || tidy.some((folder) => isUnder(folder, file)));
  };
  const [isIncluded, isExcluded] = [matcher(include), matcher(exclude)];
  return (source) => {
    const { translate, status } = { ...source.defaults, ...source.metadata };
    const isOff = translate === false || (typeof translate === 'string' && /^(?:false|no|off)$/i.test(translate));
    return (
      !isOff &&
      status !== 'skip' &&
      (include.length === 0 || isIncluded(source)) &&
      !isExcluded(source) &&
      kindOf(settings, source.path, source.logicalPath) !== undefined
    );
  };
}

function newPath(source: Source, { settings, language }: SiteConfig, nameFor: (source: Source) => string): string {
  const named = namedTranslation(source, language.code);
  const target = named ?? nameFor(source);
  const fail = (cause: string, remedy: string): never => {
    throw new InputError({
      line: source.lineOf(`translation_${language.code}`),
      message: `its translation would be ${target}, which ${cause}`,
      remedy,
    });
  };
  if (escapes(target) || !isWithin(realPath(settings.PATH), realPath(path.join(settings.PATH, target)))) {
    fail('is outside the content folder', 'Give a path inside it.');
  }
  const logicalPath = settings.I18N_PATH_LANGUAGES
    ? (findAgreeingMarker(target, language.code)?.logicalPath ?? target)
    : target;
  if (kindOf(settings, target, logicalPath) !== source.kind) {
    fail(
      `would not be read as ${source.kind === 'page' ? 'a page' : 'an article'}`,
      `Add its folder to ${source.kind.toUpperCase()}_PATHS, or name another with translation_${language.code}.`,
    );
  }
  return target;
}
