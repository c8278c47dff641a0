import { hash } from 'node:crypto';
import { readFileSync, type Stats } from 'node:fs';
import { identityOf } from '../../output/stage.ts';
import { statsOfFile } from '../../support/paths.ts';

/** The coarsest clock that a file system keeps. Within it, a file can change twice and keep its times. */
const TICK_MS = 2000;
const LARGEST_HASHED = 16 << 20;

/** Changes whenever a file does. Empty for what is no file. */
export function stampOf(file: string): string {
  return stampFrom(statsOfFile(file));
}

/** Tells which of a build's inputs changed since the last build, mostly without reading them. */
export class Stamps {
  /** By file. One that changed just now has the hash of its bytes after a `#`. */
  readonly current = new Map<string, string>();
  readonly #previous: ReadonlyMap<string, string>;
  readonly #changed = new Set<string>();

  constructor(previous: ReadonlyMap<string, string>) {
    this.#previous = previous;
  }

  /** The first call for a file has to come before the build reads it. */
  hasChanged(file: string): boolean {
    if (!this.current.has(file)) this.#take(file);
    return this.#changed.has(file);
  }

  #take(file: string): void {
    const stats = statsOfFile(file);
    const stamp = stampFrom(stats);
    const { size = 0, mtimeMs = 0, ctimeMs = 0 } = stats ?? {};
    const previous = this.#previous.get(file);
    const isRecent = Date.now() - Math.max(mtimeMs, ctimeMs) < TICK_MS;
    const needsHash = isRecent || (previous !== stamp && previous?.startsWith(`${stamp}#`) === true);
    const whole = needsHash ? `${stamp}#${size > LARGEST_HASHED ? Date.now() : hashOf(file)}` : stamp;
    if (whole !== previous) this.#changed.add(file);
    this.current.set(file, isRecent ? whole : stamp);
  }
}

function stampFrom(stats: Stats | undefined): string {
  // Whole numbers print faster.
  return stats ? `${identityOf(stats)} ${Math.round((stats.ctimeMs - stats.mtimeMs) * 1000)}` : '';
}

function hashOf(file: string): string {
  try {
    return hash('sha1', readFileSync(file), 'base64url');
  } catch {
    return '';
  }
}
