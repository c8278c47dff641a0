import { runBuild, type BuildResult } from '../build/build.ts';
import type { InputError } from '../support/diagnostics.ts';
import { Reloader, type SettingsSource } from './reloader.ts';

export interface WatchJob {
  readonly strict?: boolean | undefined;
  readonly languages?: readonly string[] | undefined;
  readonly onProgress?: ((rendered: number, total: number) => void) | undefined;
  readonly onWait?: (() => void) | undefined;
  /** Hears of each build: its result or why it failed, how long it took, and the files that led to it. */
  readonly onBuild?:
    ((outcome: BuildResult | InputError, seconds: number, changed: readonly string[]) => void) | undefined;
}

export interface Watching {
  /** Resolves once a build that is under way has ended. */
  close(): Promise<void>;
}

/** Builds now and after every change. It resolves when the first build has ended, well or not. */
export async function watchBuild(
  settings: SettingsSource,
  { strict = false, languages, onProgress, onWait, onBuild }: WatchJob,
): Promise<Watching> {
  let started = performance.now();
  const reloader = new Reloader<BuildResult>(settings, {
    async run(session, _, diagnostics) {
      started = performance.now();
      const { config } = session;
      const toolkit = await session.toolkit(config, diagnostics);
      return runBuild({ config, toolkit, strict, onProgress, onWait, languages }, diagnostics);
    },
    onDone: (outcome, changed) => onBuild?.(outcome, (performance.now() - started) / 1000, changed),
  });
  await reloader.current();
  return { close: () => reloader.close() };
}
