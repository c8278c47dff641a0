import type { Reader } from '../content/readers/reader.ts';
import type { Config } from '../settings/config.ts';
import { groupBy, remember } from '../support/collections.ts';
import { displayPath, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { contextFinder, noteFor } from './context.ts';
import type { FilePlan } from './file-plan.ts';
import { withTranslationLock } from './lock.ts';
import { withoutPlaceholders } from './markdown/unit.ts';
import { estimate } from './model/estimate.ts';
import { forgetReplies, runTasks } from './model/run.ts';
import type { Answers, RunOptions, Task, TaskList, Usage } from './model/task.ts';
import { needsWork } from './needs-work.ts';
import { findPairs, type Pair, type Selection } from './pairs.ts';
import { Planner } from './planner.ts';
import { recover, storePair } from './store.ts';
import type { UnitPlan } from './unit-plan.ts';

export type ContentJob = Selection & ModelJob;

export interface ModelJob extends Pick<RunOptions, 'maxTokens' | 'signal' | 'onProgress'> {
  /** Send and write nothing, and estimate the usage. */
  readonly dryRun?: boolean | undefined;
  /** Called when another run has to finish first. */
  readonly onWait?: (() => void) | undefined;
}

export interface ContentResult {
  /** The translations that changed, or in a dry run those that would. */
  readonly files: readonly {
    readonly lang: string;
    readonly source: string;
    readonly target: string;
    readonly units: number;
  }[];
  readonly usage: Usage;
  readonly warnings: readonly Problem[];
  readonly errors: readonly Problem[];
}

interface Work {
  readonly pair: Pair;
  readonly plan: FilePlan;
  readonly taskOf: Map<UnitPlan, Task>;
}

export function translateContent(
  config: Config,
  readers: readonly Reader[],
  job: ContentJob,
  diagnostics: Diagnostics,
): Promise<ContentResult> {
  const cachePath = config.root.settings.CACHE_PATH;
  const run = async (): Promise<ContentResult> => {
    const { pairs, allPairs, orphans } = await findPairs(config, readers, job, diagnostics);
    if (!job.dryRun) recover(allPairs, diagnostics);
    for (const { translation, sourcePath } of orphans) {
      if (translation)
        diagnostics.warn({
          file: translation.file,
          message: `its source, ${sourcePath}, is gone`,
          remedy: 'Delete it and its ledger, or restore the source.',
        });
    }
    const planner = new Planner(allPairs);
    const works = pairs
      .filter((pair) => needsWork(pair, diagnostics))
      .flatMap((pair): Work[] => {
        const plan = diagnostics.attempt(() => planner.plan(pair), pair.source.file);
        return plan ? [{ pair, plan, taskOf: new Map() }] : [];
      });
    const lists = toTaskLists(works);
    const result = (changed: readonly Work[], usage: Usage): ContentResult => ({
      files: changed.map(({ pair, plan }) => ({
        lang: pair.site.language.code,
        source: pair.source.file,
        target: pair.targetFile,
        units: plan.requests.length,
      })),
      usage,
      warnings: diagnostics.warnings,
      errors: diagnostics.errors,
    });
    if (job.dryRun)
      return result(
        works.filter((work) => wouldChange(work, diagnostics)),
        estimate(lists, cachePath),
      );

    const { answers, usage, stopped } = await runTasks(lists, { ...job, folder: config.folder, cachePath });
    if (stopped) diagnostics.error(stopped);
    const changed = works.filter((work) =>
      diagnostics.attempt(() => finish(work, answers, diagnostics), work.pair.targetFile),
    );
    if (diagnostics.errors.length === 0) forgetReplies(cachePath, lists);
    return result(changed, usage);
  };
  return job.dryRun ? run() : withTranslationLock(cachePath, run, job.onWait);
}

/** A text that recurs is sent once for each language. */
function toTaskLists(works: readonly Work[]): TaskList[] {
  const byLanguages = groupBy(works, ({ pair }) => `${pair.source.lang} ${pair.site.language.code}`);
  return [...byLanguages.values()].flatMap((same) => {
    const tasks = new Map<string, { task: Task; places: UnitPlan[] }>();
    for (const { pair, plan, taskOf } of same) {
      const contextOf = contextFinder(plan, pair.source.title);
      for (const { plan: unitPlan, row } of plan.requests) {
        const { unit, previous } = unitPlan;
        const { task, places } = remember(tasks, JSON.stringify([unit.text, previous]), () => {
          const all: UnitPlan[] = [];
          const check = (reply: string): string | undefined => all.map((place) => place.check(reply)).find(Boolean);
          return {
            task: {
              text: unit.text,
              previous,
              note: noteFor(row.source, unit.flavour),
              context: contextOf(row.source),
              check,
            },
            places: all,
          };
        });
        places.push(unitPlan);
        taskOf.set(unitPlan, task);
      }
    }
    const { source, site } = same[0]?.pair ?? {};
    return source && site && tasks.size > 0
      ? [
          {
            from: source.owner.language,
            to: site.language,
            settings: site.settings.TRANSLATE,
            tasks: Array.from(tasks.values(), ({ task }) => task),
          },
        ]
      : [];
  });
}

function wouldChange({ pair, plan }: Work, diagnostics: Diagnostics): boolean {
  if (plan.requests.length > 0 || pair.translation?.file !== pair.targetFile) return true;
  return (
    diagnostics.attempt(() => plan.finish(() => undefined).text !== pair.translation?.text, pair.targetFile) ?? false
  );
}

/** Writes one translation. True if it changed. */
function finish({ pair, plan, taskOf }: Work, answers: Answers['answers'], diagnostics: Diagnostics): boolean {
  const results = plan.requests.map((request) => ({
    ...request,
    answer: answers.get(taskOf.get(request.plan) as Task),
  }));
  // The run stopped before the file was done. The replies so far are in the journal.
  if (results.some(({ answer }) => !answer)) return false;

  const replies = new Map<UnitPlan, { text: string; by: 'machine'; review?: string | undefined }>();
  for (const { plan: unitPlan, row, answer } of results) {
    if (answer && 'text' in answer) replies.set(unitPlan, { ...answer, by: 'machine' });
    if (!answer || !('failure' in answer)) continue;
    diagnostics.error({
      file: pair.source.file,
      line: row.source.line,
      message: `"${withoutPlaceholders(unitPlan.unit.text).slice(0, 60)}" was not translated into ${pair.site.language.code}: ${answer.failure}`,
      remedy: `It keeps its previous text. Run the command again, or translate it in ${displayPath(pair.targetFile)}.`,
    });
  }
  if (!pair.translation && replies.size === 0 && results.length > 0) return false;

  const { text, ledger, notes } = plan.finish((unitPlan) => replies.get(unitPlan));
  const isChanged = storePair(pair, text, ledger);
  for (const note of notes) diagnostics.warn({ ...note, file: pair.targetFile });
  return isChanged;
}
