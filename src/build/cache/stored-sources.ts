import { hash } from 'node:crypto';
import type { SourceStore } from '../../content/read-content.ts';
import type { ReadContext } from '../../content/read-context.ts';
import type { Source } from '../../content/source.ts';
import { repeatWording, restoreSource, storeSource, type StoredSource } from '../../content/stored-source.ts';
import { isWithin, type FoundFile } from '../../support/paths.ts';
import { readText } from '../../support/text.ts';
import type { Remembered } from './cache-file.ts';
import type { Stamps } from './stamps.ts';

type SourceRecord = Remembered['sources'][number];

/** Gives back the heads of unchanged sources. Their files are parsed only if a page that shows them is rendered. */
export class StoredSources implements SourceStore {
  /** By file. */
  readonly current = new Map<string, SourceRecord>();
  readonly #previous: ReadonlyMap<string, SourceRecord>;
  readonly #stamps: Stamps;
  readonly #rendersAll: () => boolean;

  /** `rendersAll` tells if something other than a source has changed every page. */
  constructor(previous: Remembered['sources'], stamps: Stamps, rendersAll: () => boolean) {
    this.#rendersAll = rendersAll;
    this.#previous = new Map(previous.map((record) => [record[0], record]));
    this.#stamps = stamps;
  }

  get(found: FoundFile, context: ReadContext): Source | undefined {
    const record = this.#previous.get(found.file);
    if (this.#stamps.hasChanged(found.file) || !record || record[2] !== undefined) return undefined;
    if (!context.isRepeatable(found.path)) return undefined;
    this.current.set(found.file, record);
    return restoreSource(record[1], found, context, (source) => {
      const repeater = context.repeaterFor(source.path, source.owner);
      if (!repeater) throw new Error(`${source.file} cannot be read again`);
      return repeatWording(source, readText(source.file), repeater);
    });
  }

  keep(source: Source, context: ReadContext): void {
    const { file } = source;
    const stored = storeSource(source);
    if (stored && context.isRepeatable(source.path)) this.current.set(file, [file, stored]);
    else {
      const wording = hash('sha1', JSON.stringify([source.text, source.body.html]));
      const standIn: StoredSource = [wording, source.title, null];
      this.current.set(file, [file, stored ?? standIn, wording]);
    }
  }

  needsAllWording(files: readonly FoundFile[], { root }: ReadContext): boolean {
    const headOf = (records: ReadonlyMap<string, SourceRecord>, file: string): string | undefined =>
      records.get(file)?.[1][0];
    return (
      this.#rendersAll() ||
      files.some(({ file }) => headOf(this.#previous, file) !== headOf(this.current, file)) ||
      [...this.#previous.keys()].some((file) => !this.current.has(file) && isWithin(root, file))
    );
  }

  hasChanged({ file }: Source, part: 'title' | 'wording'): boolean {
    const [before, now] = [this.#previous.get(file), this.current.get(file)];
    if (!before || !now) return true;
    if (before[1][1] !== now[1][1] || before[1][2] !== now[1][2]) return true;
    return part === 'wording' && (before[2] !== now[2] || this.#stamps.hasChanged(file));
  }
}
