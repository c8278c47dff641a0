import { hash } from 'node:crypto';
import { inspect } from 'node:util';
import type { SourceStore } from '../../content/read-content.ts';
import type { ReadContext } from '../../content/read-context.ts';
import type { Source } from '../../content/source.ts';
import { repeatWording, restoreSource, storeSource, type StoredSource } from '../../content/stored-source.ts';
import type { SiteConfig } from '../../settings/config.ts';
import { isWithin, type FoundFile } from '../../support/paths.ts';
import { readText } from '../../support/text.ts';
import type { Remembered } from './cache-file.ts';
import type { Stamps } from './stamps.ts';

type SourceRecord = Remembered['sources'][number];

/** Gives back the heads of unchanged sources. Their files are parsed only if a page that shows them is rendered. */
export class StoredSources implements SourceStore {
  readonly #current = new Map<string, SourceRecord>();
  readonly #previous: ReadonlyMap<string, SourceRecord>;
  readonly #stamps: Stamps;
  readonly #rendersAll: () => boolean;

  /** `rendersAll` tells if something other than a source has changed every page. */
  constructor(previous: Remembered['sources'], stamps: Stamps, rendersAll: () => boolean) {
    this.#rendersAll = rendersAll;
    this.#previous = new Map(previous.map((record) => [record[0], record]));
    this.#stamps = stamps;
  }

  get isEmpty(): boolean {
    return this.#previous.size === 0;
  }

  get(found: FoundFile, context: ReadContext): Source | undefined {
    const key = keyOf(found.file, context.sites[0]);
    const record = this.#previous.get(key);
    if (this.#stamps.hasChanged(found.file) || !record || record[2] !== undefined) return undefined;
    if (!context.isRepeatable(found.path)) return undefined;
    this.#current.set(key, record);
    return restoreSource(record[1], found, context, (source) => {
      const repeater = context.repeaterFor(source.path, source.owner);
      if (!repeater) throw new Error(`${source.file} cannot be read again`);
      return repeatWording(source, readText(source.file), repeater);
    });
  }

  keep(source: Source, context: ReadContext, atHand?: StoredSource): void {
    const key = keyOf(source.file, source.owner);
    const stored = atHand ?? (context.isRepeatable(source.path) ? storeSource(source) : undefined);
    if (stored) this.#current.set(key, [key, stored]);
    else this.keepChanged(source);
  }

  keepChanged(source: Source): void {
    const key = keyOf(source.file, source.owner);
    const wording = hash('sha1', JSON.stringify([source.text, source.body.html]));
    const stored = storeSource(source) ?? [wording + inspect(source.metadata, { depth: 8 }), source.title, null];
    this.#current.set(key, [key, stored, wording]);
  }

  needsAllWording(files: readonly FoundFile[], { root, sites: [site] }: ReadContext): boolean {
    const isRearranged = (key: string): boolean => {
      const before = this.#previous.get(key);
      // A plugin may yet change it.
      return before?.[2] === undefined && before?.[1][0] !== this.#current.get(key)?.[1][0];
    };
    return (
      this.#rendersAll() ||
      files.some(({ file }) => isRearranged(keyOf(file, site))) ||
      [...this.#previous.keys()].some((key) => isWithin(keyOf(root, site), key) && isRearranged(key))
    );
  }

  get records(): SourceRecord[] {
    return [...this.#current.values()];
  }

  headOf({ file, owner }: Source): string {
    return this.#current.get(keyOf(file, owner))?.[1][0] ?? '';
  }

  hasChanged({ file, owner }: Source, part: 'title' | 'wording'): boolean {
    const key = keyOf(file, owner);
    const [before, now] = [this.#previous.get(key), this.#current.get(key)];
    if (!before || !now) return true;
    if (before[1][1] !== now[1][1] || before[1][2] !== now[1][2]) return true;
    return part === 'wording' && (before[2] !== now[2] || this.#stamps.hasChanged(file));
  }
}

/** A named subsite may read the same file with other settings. */
function keyOf(file: string, { subsite }: SiteConfig): string {
  return subsite === '' ? file : `${subsite}:${file}`;
}
