import type { Content } from '../content/read-content.ts';
import { outputRoots } from '../output/folders.ts';
import { foreignFileTest, planOutput, type OutputFile, type Plan } from '../output/plan.ts';
import { RemovalRules } from '../output/removal.ts';
import { StageQueue } from '../output/stage-queue.ts';
import { StageThread } from '../output/stage-thread.ts';
import { withStaging, writeOutput } from '../output/writer.ts';
import type { BrokenLink } from '../render/link-pass.ts';
import type { Config } from '../settings/config.ts';
import type { Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { displayPath, InputError, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';
import { isWorthAThread } from '../support/thread.ts';
import { BuildCache } from './cache/build-cache.ts';
import { prepare, type Prepared, type Toolkit } from './prepare.ts';
import { renderAll, type Rendering } from './render-all.ts';
import { shareOf, sitesToWrite, warnOfMissingShared } from './some-languages.ts';

export interface SiteSummary {
  readonly lang: string;
  /** Its key in `SUBSITES`; empty for the languages of the main site. */
  readonly subsite: string;
  readonly url: string;
  readonly outputPath: string;
  /** Published in its own language. */
  readonly articles: number;
  readonly pages: number;
  /** Borrowed from other languages. */
  readonly fallbacks: number;
}

export interface BuildResult {
  readonly outputPath: string;
  readonly sites: readonly SiteSummary[];
  readonly files: { readonly written: number; readonly unchanged: number; readonly removed: number };
  /** How many files were known to be unchanged without being rendered. */
  readonly cached: number;
  readonly warnings: readonly Problem[];
}

export interface BuildJob {
  readonly config: Config;
  readonly toolkit: Toolkit;
  /** Fail on warnings. */
  readonly strict: boolean;
  /** Write only these subsites. The root's files go with the main language. */
  readonly languages?: readonly string[] | undefined;
  readonly onProgress?: ((rendered: number, total: number) => void) | undefined;
  readonly onWait?: (() => void) | undefined;
}

type Queue = StageQueue | StageThread;

/** Builds every subsite. The output changes only once all of it has rendered. */
export async function runBuild(job: BuildJob, diagnostics: Diagnostics): Promise<BuildResult> {
  const cache = new BuildCache(job.config, job.toolkit.cacheUse);
  let thread: StageThread | undefined;
  const queueFor = (files: number): Queue =>
    isWorthAThread(files) ? (thread ??= new StageThread()) : new StageQueue();
  try {
    // The thread of a first build starts up while the site is arranged.
    const onRead = ({ sources }: Content): unknown => cache.sources.isEmpty && queueFor(sources.length);
    const prepared = await prepare(job.config, job.toolkit, diagnostics, cache, onRead);
    return await write(job, prepared, cache, queueFor, diagnostics);
  } finally {
    thread?.stop();
  }
}

async function write(
  job: BuildJob,
  prepared: Prepared,
  cache: BuildCache,
  queueFor: (files: number) => Queue,
  diagnostics: Diagnostics,
): Promise<BuildResult> {
  const { config, onProgress } = job;
  const { settings } = config.root;
  const sites = sitesToWrite(prepared, config, job.languages);
  if (diagnostics.errors.length > 0) {
    // The faults of the templates are reported in the same run.
    await renderAll(prepared, { config, sites, onProgress, onRendered: () => undefined }, diagnostics);
    diagnostics.throwIfFailed();
  }

  return withStaging(outputRoots(config), job.onWait, async (beat) => {
    cache.compare(prepared, new Set(sites));
    const onPage: typeof onProgress = (done, total) => {
      beat();
      onProgress?.(done, total);
    };
    const earlierWarnings = diagnostics.warnings.length;
    const queue = queueFor(sites.reduce((sum, site) => sum + site.routes.length, 0) - cache.unchangedPages);
    const files = await renderAndStage(prepared, queue, { config, sites, cache, onProgress: onPage }, diagnostics);
    const hasWarned = diagnostics.warnings.length > earlierWarnings;
    const share = shareOf(sites, prepared);
    const plans = Array.from(files, ([root, inRoot]) => planOutput(root, inRoot, new RemovalRules(config), share));
    reportBrokenLinks(prepared.renderer.links.broken.values(), plans, diagnostics);
    if (share) warnOfMissingShared(prepared, sites, diagnostics);
    const warnings = unsilenced(diagnostics.warnings, config);
    if (job.strict && warnings.length > 0) throw new InputError(warnings);
    writeOutput(plans);
    cache.save(prepared, hasWarned);

    const all = [...files.values()].flat();
    const unchanged = all.filter(({ change }) => change === 'none').length;
    const removed = plans.reduce((sum, plan) => sum + plan.remove.length + plan.inTheWay.length, 0);
    return {
      outputPath: settings.OUTPUT_PATH,
      sites: prepared.sites.languages.filter((site) => sites.includes(site)).map(summarise),
      files: { written: all.length - unchanged, unchanged, removed },
      cached: cache.unchangedPages,
      warnings,
    };
  });
}

/** The warnings that `LOG_FILTER` lets through. */
export function unsilenced<T extends Problem>(warnings: readonly T[], { root }: Config): T[] {
  return warnings.filter(({ message }) => !root.settings.LOG_FILTER.some(([, text]) => message.includes(text)));
}

async function renderAndStage(
  prepared: Prepared,
  queue: Queue,
  rendering: Omit<Rendering, 'onRendered'>,
  diagnostics: Diagnostics,
): Promise<Map<string, OutputFile[]>> {
  const queued: { route: Route; file: OutputFile }[] = [];
  const onRendered: Rendering['onRendered'] = (route, contents, file, root) => {
    if (diagnostics.errors.length > 0) return;
    queued.push({ route, file });
    queue.add([root, file.path, contents]);
  };
  const files = await renderAll(prepared, { ...rendering, onRendered }, diagnostics).catch(async (error: unknown) => {
    await queue.finish();
    throw error;
  });
  const { files: staged, problem } = await queue.finish();
  if (problem) diagnostics.error(problem);
  diagnostics.throwIfFailed();
  queued.forEach(({ route, file }, index) => {
    file.change = staged[index]?.change;
    rendering.cache?.noteStaged(route, staged[index]?.identity ?? '');
  });
  return files;
}

function reportBrokenLinks(links: Iterable<BrokenLink>, plans: readonly Plan[], diagnostics: Diagnostics): void {
  const isForeign = foreignFileTest(plans);
  for (const { url, file, page } of links) {
    if (isForeign(file)) continue;
    const source = page.entry?.source;
    const offset = source?.text.indexOf(url) ?? -1;
    diagnostics.warn({
      ...(source && offset !== -1 && { file: source.file, line: lineAt(source.text, offset) }),
      message: `${offset === -1 ? `${displayPath(page.file)} has a ` : ''}link to ${url}, where there is nothing`,
      remedy:
        offset === -1
          ? 'Correct it in the theme or the settings, or add the file.'
          : 'Correct it, or link to a source file.',
    });
  }
}

function summarise({ lang, config, settings, entries }: Site): SiteSummary {
  const own = entries.filter(({ role, status }) => role === 'own' && status === 'published');
  const articles = own.filter(({ kind }) => kind === 'article').length;
  const fallbacks = entries.filter(({ isFallback }) => isFallback).length;
  return {
    lang,
    subsite: config.subsite,
    url: `${settings.SITEURL}/`,
    outputPath: settings.OUTPUT_PATH,
    articles,
    pages: own.length - articles,
    fallbacks,
  };
}
