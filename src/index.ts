import path from 'node:path';
import { Job, settingsSource } from './api/job.ts';
import type {
  BuildOptions,
  MigrateOptions,
  ResolvedSettings,
  ServeOptions,
  SettingsOptions,
  UserConfig,
  WatchOptions,
} from './api/options.ts';
import type { SiteCommand } from './api/plugin-commands.ts';
import type { BuildResult } from './build/build.ts';
import { failedCheck, type CheckResult } from './build/check/findings.ts';
import type { CatalogJob, CatalogResult } from './catalog/job.ts';
import type { Reader } from './content/readers/reader.ts';
// What a settings file gets for `subsites`.
import * as self from './index.ts';
import type { MigrateResult } from './pelican/migrate/migrate.ts';
import type { DevServer } from './serve/server.ts';
import type { Watching } from './serve/watch-build.ts';
import { chooseNamed, withNamedLanguages, type Config } from './settings/config.ts';
import type { Settings } from './settings/schema.ts';
import type { Entry } from './site/entry.ts';
import type { Diagnostics, Problem } from './support/diagnostics.ts';
import type { AcceptResult } from './translate/accept.ts';
import type { ExchangeJob, ExchangeResult } from './translate/exchange.ts';
import type { Selection } from './translate/pairs.ts';
import type { StatusResult } from './translate/status.ts';
import type { FillResult } from './translate/catalog-job.ts';
import type { ContentJob, ContentResult, ModelJob } from './translate/content-job.ts';

export type * from './api/options.ts';
export type { BuildResult, SiteSummary } from './build/build.ts';
export type { CheckContext, CheckedPage } from './build/check/context.ts';
export type { CheckResult, Finding } from './build/check/findings.ts';
export { initSite } from './build/init.ts';
export type * from './build/plugin.ts';
export { dateTime } from './pelican/python/dates.ts';
export type { MigrateResult };
export type { Coverage } from './catalog/update.ts';
export type { FileStatus, LanguageStatus, StatusReport } from './translate/status-report.ts';
export type { FillResult, ModelJob, AcceptResult, ExchangeJob, ExchangeResult, Selection, StatusResult };
export type { DevServer, SiteCommand, Watching };
export type { Usage } from './translate/model/task.ts';
export type { CatalogJob, CatalogResult, ContentJob, ContentResult, Entry, Problem, Settings };
export type { Metadata } from './content/source.ts';
export type { Term, TermListing } from './site/terms.ts';
export type { PageElement } from './support/select.ts';
export { withKeywords } from './support/template-values.ts';
export { formatProblem, InputError } from './support/diagnostics.ts';

/** Gives settings their types. */
export function defineConfig(config: UserConfig): UserConfig {
  return config;
}

/** Builds every subsite. On bad input it rejects with an `InputError` that lists every problem, and writes nothing. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  return new Job({ ...options, library, writesCache: true }).run(async (job, diagnostics) => {
    const [config, { runBuild }] = await Promise.all([job.config(diagnostics), import('./build/build.ts')]);
    const toolkit = await job.toolkit(config, diagnostics);
    return runBuild({ ...options, config, toolkit, strict: options.strict ?? false }, diagnostics);
  });
}

/** Builds now and after every change, until it is closed. Each outcome, good or bad, goes to `onBuild`. */
export async function watch(options: WatchOptions = {}): Promise<Watching> {
  return (await import('./serve/watch-build.ts')).watchBuild(
    settingsSource({ ...options, library, writesCache: true }),
    options,
  );
}

/** Serves every subsite with live reload, and writes nothing. Bad input is shown in the browser, not thrown. */
export async function serve(options: ServeOptions = {}): Promise<DevServer> {
  return (await import('./serve/server.ts')).startServer(
    settingsSource({ ...options, library, writesCache: false }),
    options,
  );
}

/** Renders the site as a build would, writes nothing, and lists what is wrong. Bad input is in `errors`, not thrown. */
export async function checkSite(options: Omit<BuildOptions, 'pseudo'> = {}): Promise<CheckResult> {
  return readingJob(options)
    .run(async (job, diagnostics) => {
      const [config, { runCheck }, { translationCheck }] = await Promise.all([
        job.config(diagnostics),
        import('./build/check/run.ts'),
        import('./translate/check-plugin.ts'),
      ]);
      const stock = await job.toolkit(config, diagnostics);
      const toolkit = { ...stock, plugins: [...stock.plugins, translationCheck()] };
      const { strict = false, onProgress } = options;
      return runCheck({ config, toolkit, strict, onProgress }, diagnostics);
    })
    .catch(failedCheck);
}

/** Machine-translates what changed. What could not be translated is in the result's `errors`; the rest is written. */
export async function translateContent(options: SettingsOptions & ContentJob = {}): Promise<ContentResult> {
  return runJob((await import('./translate/content-job.ts')).translateContent, options);
}

/** Records translations as current and reviewed. It changes no content. */
export async function acceptTranslations(options: SettingsOptions & Selection = {}): Promise<AcceptResult> {
  return runJob((await import('./translate/accept.ts')).acceptTranslations, options);
}

/** Tells what is current, outdated, missing or unreviewed in each language. */
export async function translationStatus(options: SettingsOptions & Selection = {}): Promise<StatusResult> {
  return runJob((await import('./translate/status.ts')).translationStatus, options);
}

/** Writes the units that are missing or outdated as a PO file. */
export async function exportTranslations(options: SettingsOptions & ExchangeJob = {}): Promise<ExchangeResult> {
  return runJob((await import('./translate/exchange.ts')).exportUnits, options);
}

/** Applies the finished entries of such a file. */
export async function importTranslations(options: SettingsOptions & ExchangeJob = {}): Promise<ExchangeResult> {
  return runJob((await import('./translate/exchange.ts')).importUnits, options);
}

/** Extracts the templates' messages, merges each language's catalog and compiles it. */
export async function updateCatalogs(options: SettingsOptions & CatalogJob = {}): Promise<CatalogResult> {
  const { updateCatalogs: update } = await import('./catalog/job.ts');
  return readingJob(options).run(async (job, diagnostics) =>
    update(withNamedLanguages(await job.confinedConfig(diagnostics)), options, diagnostics),
  );
}

/** As `updateCatalogs`, and then a model fills the empty entries. */
export async function fillCatalogs(options: SettingsOptions & CatalogJob & ModelJob = {}): Promise<FillResult> {
  const { fillCatalogs: fill } = await import('./translate/catalog-job.ts');
  return readingJob(options).run(async (job, diagnostics) =>
    fill(withNamedLanguages(await job.confinedConfig(diagnostics)), options, diagnostics),
  );
}

/** Writes `sites.config.ts` from `pelicanconf.py`, or from the Python file that `settings` names. It overwrites nothing. */
export async function migrateSite(options: MigrateOptions = {}): Promise<MigrateResult> {
  const { cwd = process.cwd(), settings = 'pelicanconf.py' } = options;
  const { migrate } = await import('./pelican/migrate/migrate.ts');
  return readingJob(options).run(({ python }, diagnostics) =>
    migrate(path.resolve(cwd, settings), python, diagnostics),
  );
}

/** The settings that a build would use, with defaults filled in and one clone for each subsite. */
export async function resolveSettings(options: SettingsOptions = {}): Promise<ResolvedSettings> {
  return readingJob(options).run(async (job, diagnostics) => {
    const { root, sites } = await job.config(diagnostics);
    diagnostics.throwIfFailed();
    const subsites = sites
      .filter((site) => site !== root)
      .map(({ language, settings }) => [language.code, settings] as const);
    return { base: root.settings, subsites: Object.fromEntries(subsites), warnings: diagnostics.warnings };
  });
}

/** The commands that the site's plugins add. */
export async function pluginCommands(options: SettingsOptions = {}): Promise<SiteCommand[]> {
  return (await import('./api/plugin-commands.ts')).listCommands(() => readingJob(options));
}

function library(): Promise<unknown> {
  return Promise.resolve(self);
}

/** A job on the site as its settings give it, which leaves the cache as it is. */
function readingJob(options: SettingsOptions): Job {
  return new Job({ ...options, pseudo: false, library, writesCache: false });
}

function runJob<Options extends SettingsOptions, Result>(
  work: (config: Config, readers: readonly Reader[], options: Options, diagnostics: Diagnostics) => Promise<Result>,
  options: Options,
): Promise<Result> {
  return readingJob(options).run(async (job, diagnostics) => {
    const config = await job.confinedConfig(diagnostics);
    return work(
      chooseNamed(config, options.subsite),
      (await job.reading(config, diagnostics)).readers,
      options,
      diagnostics,
    );
  });
}
