import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { StoredSource } from '../../content/stored-source.ts';
import { readSealed, writeSealed } from './sealed-file.ts';

/** What a route's file was made from: `[its identity, the parts of sources that it read, its broken links]`. */
export type PageRecord = readonly [identity: string, reads: readonly number[], brokenLinks?: readonly string[]];

/** What one build leaves for the next. */
export interface Remembered {
  /** Of each input. */
  readonly stamps: ReadonlyMap<string, string>;
  /** A source that is read in every build has the hash of its wording. */
  readonly sources: readonly (readonly [key: string, stored: StoredSource, wording?: string])[];
  /** The hash of all that decides which pages there are and what each lists. */
  readonly layout: string;
  /** When the output was in place. A file that has changed since may have been given its old times. */
  readonly writtenAt: number;
  /** In the order of the routes. */
  readonly pages: readonly (PageRecord | null)[];
}

const NAME = 'build/last';

/** `key` has to cover Node's version, which decides the format. */
export function readCacheFile(folder: string, key: string): Remembered | undefined {
  const bytes = readSealed(path.join(folder, NAME), key);
  return bytes && (deserialize(bytes) as Remembered);
}

export function writeCacheFile(folder: string, key: string, remembered: Remembered): void {
  writeSealed(path.join(folder, NAME), key, serialize(remembered));
}
