import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { StoredSource } from '../../content/stored-source.ts';
import { tryToRemove } from '../../support/write.ts';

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

/** The first line seals the rest together with `key`, so a damaged or outdated file reads as none. */
export function readCacheFile(folder: string, key: string): Remembered | undefined {
  try {
    const bytes = readFileSync(path.join(folder, NAME));
    const end = bytes.indexOf('\n');
    const json = bytes.subarray(end + 1);
    return bytes.toString('utf8', 0, end) === seal(key, json) ? (JSON.parse(json.toString()) as Remembered) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCacheFile(folder: string, key: string, remembered: Remembered): void {
  const file = path.join(folder, NAME);
  const staged = `${file}.new`;
  const json = Buffer.from(JSON.stringify(remembered));
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    // Each time, since a build that was killed may have made the folder.
    writeFileSync(path.join(path.dirname(file), '.gitignore'), '*\n');
    writeFileSync(staged, Buffer.concat([Buffer.from(`${seal(key, json)}\n`), json]));
    renameSync(staged, file);
  } catch {
    // A cache that cannot be written only costs time. What is left of it is sealed, or is ignored.
    tryToRemove(staged);
  }
}

function seal(key: string, json: Buffer): string {
  return `${key} ${hash('sha1', json)}`;
}
