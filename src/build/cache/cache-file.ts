import path from 'node:path';
import type { StoredSource } from '../../content/stored-source.ts';
import { readSealed, writeSealed } from './sealed-file.ts';

/** What a route's file was made from: `[its stamp, the parts of sources that it read, its broken links]`. */
export type PageRecord = readonly [stamp: string, reads: readonly number[], brokenLinks?: readonly string[]];

/** What one build leaves for the next. */
export interface Remembered {
  /** Of each input. */
  readonly stamps: readonly (readonly [file: string, stamp: string])[];
  /** A source that is read in every build has the hash of its wording. */
  readonly sources: readonly (readonly [key: string, stored: StoredSource, wording?: string])[];
  /** The hash of all that decides which pages there are and what each lists. */
  readonly layout: string;
  /** In the order of the routes. */
  readonly pages: readonly (PageRecord | null)[];
}

const NAME = 'build/last.json';

export function readCacheFile(folder: string, key: string): Remembered | undefined {
  const json = readSealed(path.join(folder, NAME), key);
  return json && (JSON.parse(json.toString()) as Remembered);
}

export function writeCacheFile(folder: string, key: string, remembered: Remembered): void {
  writeSealed(path.join(folder, NAME), key, Buffer.from(JSON.stringify(remembered)));
}
