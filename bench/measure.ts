import { spawnSync } from 'node:child_process';

export interface Run {
  readonly seconds: number;
  readonly megabytes: number;
}

export function measure(command: readonly string[], cwd: string): Run {
  spawnSync('sync');
  const start = performance.now();
  const result = spawnSync('/usr/bin/time', ['-f', '%M', ...command], { cwd, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0)
    throw new Error(`${command.join(' ')} failed. It needs Hugo and GNU time.\n${result.stderr}`);
  return { seconds, megabytes: Number(result.stderr.trim().split('\n').at(-1)) / 1024 };
}

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? NaN;
}

/** Prints medians, and the median of the ratios to the peer's run of the same turn. */
export function compare(name: string, runs: readonly Run[], peer?: readonly Run[]): void {
  const seconds = runs.map((run) => run.seconds);
  const range = `${Math.min(...seconds).toFixed(2)} to ${Math.max(...seconds).toFixed(2)}`;
  const ratio = (key: keyof Run): string => median(runs.map((run, turn) => run[key] / peer![turn][key])).toFixed(2);
  const ratios = peer ? `  ${ratio('seconds')} of the time, ${ratio('megabytes')} of the memory` : '';
  const memory = median(runs.map((run) => run.megabytes)).toFixed(0);
  console.log(`${name.padEnd(28)} ${median(seconds).toFixed(2)} s (${range})  ${memory} MB${ratios}`);
}
