import { existsSync } from 'node:fs';
import type { Prepared } from '../build/prepare.ts';
import { Source } from '../content/source.ts';
import type { Content } from '../content/read-content.ts';
import { includesFiles } from '../content/source-cache.ts';
import { storeSource } from '../content/stored-source.ts';

/**
 * Takes edits to the wording of sources into a prepared site, which is many times faster than preparing it again.
 * False if a change may move or relist a page. The site is then as it was.
 */
export async function reword(prepared: Prepared, changed: readonly string[]): Promise<boolean> {
  const { contents, reads, readBeforeRendering, sites } = prepared;
  // A plugin of the user's may have kept anything, and the clock can publish an article.
  const isStock = sites.root.settings.PLUGINS.every((plugin) => 'isByName' in plugin);
  if (!isStock || sites.all.some(({ settings }) => !settings.WITH_FUTURE_DATES || settings.DEFAULT_DATE === 'fs'))
    return false;

  // These can include other sources.
  const mayInclude = (content: Content): boolean =>
    content.sources.some((source) => !content.isRepeatable(source) && includesFiles(source));
  if (contents.some(mayInclude) || prepared.templates.consulted.some((file) => changed.includes(file))) return false;

  const edits = new Map<Source, Source>();
  for (const file of changed) {
    const uses = contents.flatMap((content) =>
      content.sources.filter((one) => one.file === file).map((source) => [content, source] as const),
    );
    if (uses.length === 0 && !isPassing(file, prepared, changed)) return false;
    for (const [content, source] of uses) {
      const later = content.isRepeatable(source) && (await content.readAgain(source));
      const stored = later instanceof Source && storeSource(later);
      if (!stored || String(stored) !== String(storeSource(source))) return false;
      edits.set(source, later);
    }
  }
  const edited = reads.select((source, part) => part === 'wording' && edits.has(source));
  if (edits.size === 0 || readBeforeRendering.some((part) => edited.has(part))) return false;
  for (const [source, later] of edits) source.reword(later);
  return true;
}

/** Many editors save by way of a file beside the source, which is gone by now. */
function isPassing(file: string, { contents }: Prepared, changed: readonly string[]): boolean {
  const isBesideSource = changed.some((other) => other !== file && file.startsWith(other));
  const wasContent = contents
    .flatMap(({ folders }) => folders)
    .some(({ files }) => [...files.values()].some((one) => one.file.startsWith(file)));
  return isBesideSource && !wasContent && !existsSync(file);
}
