import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { remember } from '../../support/collections.ts';
import type { CacheUse } from '../../build/cache/build-cache.ts';

const hash = (data: string | Buffer): string => createHash('sha256').update(data).digest('hex');

/** Results that stay good while their input, and the files that they were made from, are the same. */
export class FileCache<Result extends { readonly dependencies: readonly string[] }> {
  readonly #folder: string;
  readonly #use: CacheUse;
  readonly #fileHashes = new Map<string, string>();

  constructor(folder: string, use: CacheUse) {
    this.#folder = folder;
    this.#use = use;
  }

  /** A `slot` holds one result, so that edits do not make the cache grow. */
  get(slot: string, input: string): Result | undefined {
    if (!this.#use.read) return undefined;
    try {
      const [seal, json = ''] = readFileSync(this.#fileOf(slot), 'utf8').split('\n');
      const result = JSON.parse(json) as Result;
      return seal === this.#seal(input, json, result) ? result : undefined;
    } catch {
      return undefined;
    }
  }

  set(slot: string, input: string, result: Result): void {
    if (!this.#use.write) return;
    const json = JSON.stringify(result);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(this.#fileOf(slot), `${this.#seal(input, json, result)}\n${json}`);
    } catch {
      // A cache that cannot be written only costs time.
    }
  }

  /** It covers the result too, so damage reads as a miss. */
  #seal(input: string, json: string, { dependencies }: Result): string {
    const files = dependencies.map((file) => remember(this.#fileHashes, file, () => hash(readFileSync(file))));
    return hash([input, json, ...files].join('\0'));
  }

  #fileOf(slot: string): string {
    return path.join(this.#folder, hash(slot).slice(0, 32));
  }
}
