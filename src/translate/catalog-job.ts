import { catalogSets, updateCatalogs, type CatalogJob, type CatalogResult } from '../catalog/job.ts';
import { coverageOf, mergeSet, writeCatalog } from '../catalog/update.ts';
import type { Config } from '../settings/config.ts';
import type { Diagnostics, Problem } from '../support/diagnostics.ts';
import type { ModelJob } from './content-job.ts';
import { catalogTasks } from './fill-catalogs.ts';
import { withTranslationLock } from './lock.ts';
import { estimate } from './model/estimate.ts';
import { forgetReplies, runTasks } from './model/run.ts';
import type { Usage } from './model/task.ts';

export interface FillResult extends CatalogResult {
  readonly usage: Usage;
  readonly errors: readonly Problem[];
}

/** Updates the catalogs, then lets a model fill their empty entries. */
export function fillCatalogs(
  config: Config,
  job: CatalogJob & ModelJob,
  diagnostics: Diagnostics,
): Promise<FillResult> {
  const cachePath = config.root.settings.CACHE_PATH;
  const run = async (): Promise<FillResult> => {
    const updated = job.dryRun ? [] : updateCatalogs(config, job, diagnostics).written;
    const sets = catalogSets(config, job, diagnostics);
    const plan = (): (ReturnType<typeof catalogTasks> & { catalog: ReturnType<typeof mergeSet>[number] })[] =>
      sets.flatMap((set) =>
        mergeSet(set, diagnostics).map((catalog) => {
          const { settings } = config.sites.find(({ language }) => language === catalog.language) ?? config.root;
          return { catalog, ...catalogTasks(catalog, set.sourceLanguage, settings.TRANSLATE) };
        }),
      );
    const works = plan();
    const lists = works.map(({ list }) => list);
    const common = {
      messages: sets.reduce((sum, set) => sum + set.messages.length, 0),
      warnings: diagnostics.warnings,
      errors: diagnostics.errors,
    };
    if (job.dryRun)
      return {
        ...common,
        written: [],
        coverage: works.map(({ catalog }) => coverageOf(catalog)),
        usage: estimate(lists, cachePath),
      };

    const { answers, usage, stopped } = await runTasks(lists, { ...job, folder: config.folder, cachePath });
    if (stopped) diagnostics.error(stopped);
    const now = new Map(plan().map(({ catalog }) => [catalog.file, JSON.stringify(catalog.po)]));
    const written = new Set(updated);
    const coverage = works.map((work) => {
      const { catalog, problems } = work.apply(answers);
      for (const problem of problems) diagnostics.error(problem);
      if (now.get(catalog.file) === JSON.stringify(work.catalog.po))
        for (const file of writeCatalog(catalog)) written.add(file);
      else
        diagnostics.error({
          file: catalog.file,
          message: 'this file changed during the run, so it was left as it is',
          remedy: 'Run the command again.',
        });
      return coverageOf(catalog);
    });
    if (diagnostics.errors.length === 0) forgetReplies(cachePath, lists);
    return { ...common, written: [...written], coverage, usage };
  };
  return job.dryRun ? run() : withTranslationLock(cachePath, run, job.onWait);
}
