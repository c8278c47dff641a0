import path from 'node:path';
import { isLanguageCode } from '../locale/tags.ts';
import { chooseSites, type Config } from '../settings/config.ts';
import { InputError, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { isFolder } from '../support/paths.ts';
import { siteCatalogSets, themeCatalogSet, type CatalogSet } from './targets.ts';
import { coverageOf, mergeSet, potLag, writeCatalog, writePot, type Coverage } from './update.ts';

export interface CatalogJob {
  /** A theme's folder, to work on its own catalogs and not on a site's. */
  readonly theme?: string | undefined;
  /** For a site, the only languages to work on. For a theme, languages to add. */
  readonly languages?: readonly string[] | undefined;
  /** Write nothing, and fail if a catalog lags the templates. */
  readonly check?: boolean | undefined;
}

export interface CatalogResult {
  readonly messages: number;
  readonly coverage: readonly Coverage[];
  readonly written: readonly string[];
  readonly warnings: readonly Problem[];
}

/** Extracts, merges and compiles. A faulty catalog fails the job, after the others are written. */
export function updateCatalogs(config: Config, job: CatalogJob, diagnostics: Diagnostics): CatalogResult {
  const sets = catalogSets(config, job, diagnostics);
  // The messages of a template that does not parse would all look unused.
  diagnostics.throwIfFailed();

  const written: string[] = [];
  const coverage = sets.flatMap((set) => {
    const catalogs = mergeSet(set, diagnostics);
    if (job.check) {
      const pot = { file: set.potFile, lag: diagnostics.attempt(() => potLag(set)) };
      for (const { file, lag } of [pot, ...catalogs])
        if (lag) diagnostics.error({ file, message: lag, remedy: 'Run "subsites translate".' });
    } else {
      written.push(...writePot(set), ...catalogs.flatMap(writeCatalog));
    }
    return catalogs.map(coverageOf);
  });
  diagnostics.throwIfFailed();
  const messages = sets.reduce((sum, set) => sum + set.messages.length, 0);
  return { messages, coverage, written, warnings: diagnostics.warnings };
}

function hasSite({ file, root, sites }: Config): boolean {
  return file !== undefined || sites.length > 1 || isFolder(root.settings.PATH);
}

/** With no site, the theme is the one that `THEME` names, or the folder itself. */
function themeWithoutSite(config: Config): string | undefined {
  if (hasSite(config)) return undefined;
  const { folder, root } = config;
  return [path.resolve(folder, root.settings.THEME), folder].find((theme) => isFolder(path.join(theme, 'templates')));
}

export function catalogSets(config: Config, job: CatalogJob, diagnostics: Diagnostics): CatalogSet[] {
  const { theme = themeWithoutSite(config), languages = [] } = job;
  if (theme === undefined) {
    const chosen = new Set(chooseSites(config, languages).map(({ language }) => language));
    const sets = siteCatalogSets(config, diagnostics);
    if (!hasSite(config) && sets.every(({ messages }) => messages.length === 0)) {
      const remedy = 'Go to the folder that has sites.config.ts, or start a site with "subsites init".';
      throw new InputError({ message: 'there is no site or theme in this folder', remedy });
    }
    return sets.map((set) => ({
      ...set,
      catalogs: set.catalogs.filter(({ language }) => chosen.has(language)),
    }));
  }
  const unusable = languages.find((code) => !isLanguageCode(code));
  if (unusable !== undefined)
    throw new InputError({ message: `"${unusable}" is not a language code`, remedy: 'Use one such as de or pt_BR.' });
  if (isFolder(path.join(theme, 'templates'))) return [themeCatalogSet(theme, languages, config.root, diagnostics)];
  throw new InputError({
    file: theme,
    message: 'this is not a theme, since it has no templates folder',
    remedy: 'Check the path.',
  });
}
