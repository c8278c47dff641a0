import { isWithin, type FoundFile } from '../support/paths.ts';
import type { SourceStore } from './read-content.ts';
import type { ReadContext } from './read-context.ts';
import type { Source } from './source.ts';

/** A source that pulls in another file can change while its own file does not. */
const INCLUDES = /^[ \t]*(?:\.\. +[\w-]*include::|:file:)/m;
/** Hidden files are not watched. */
const HIDDEN = /(?:^|\/)\./;

export function includesFiles({ text }: Source): boolean {
  return INCLUDES.test(text);
}

/** The sources of one `Config`, kept from one reading to the next. Its owner watches the files and says what changed. */
export class SourceCache implements SourceStore {
  readonly #kept = new Map<string, Source>();

  get({ file }: FoundFile, context: ReadContext): Source | undefined {
    const source = this.#kept.get(file);
    // A named subsite may read the same folder with other settings.
    if (source?.owner.subsite !== context.sites[0].subsite) return undefined;
    const { defaultsVersion } = context.defaultsFor(source, context.rulesFor(source.lang) ?? context.folderRules);
    return defaultsVersion === source.defaultsVersion ? source : undefined;
  }

  keep(source: Source): void {
    if (!includesFiles(source) && !HIDDEN.test(source.path)) this.#kept.set(source.file, source);
  }

  /** Takes a file or a folder. */
  forget(changed: string): void {
    if (this.#kept.delete(changed)) return;
    for (const file of this.#kept.keys()) if (isWithin(changed, file)) this.#kept.delete(file);
  }

  clear(): void {
    this.#kept.clear();
  }
}
