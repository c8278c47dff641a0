import { existsSync } from 'node:fs';
import type { Prepared } from '../build/prepare.ts';
import type { Source } from '../content/source.ts';
import { includesFiles } from '../content/source-cache.ts';
import { storeSource } from '../content/stored-source.ts';

/**
 * Takes edits to the wording of sources into a prepared site, which is many times faster than preparing it again.
 * False if a change may move or relist a page. The site is then as it was.
 */
export async function reword(prepared: Prepared, changed: readonly string[]): Promise<boolean> {
  const { content, reads, readBeforeRendering, sites } = prepared;
  // A plugin of the user's may have kept anything, and the clock can publish an article.
  const isStock = sites.root.settings.PLUGINS.every((plugin) => 'isByName' in plugin);
  if (!isStock || sites.all.some(({ settings }) => !settings.WITH_FUTURE_DATES || settings.DEFAULT_DATE === 'fs'))
    return false;

  // These can include other sources.
  if (!content.sources.every((source) => content.isRepeatable(source) || !includesFiles(source))) return false;

  const edits = new Map<Source, Source>();
  for (const file of changed) {
    const source = content.sources.find((one) => one.file === file);
    if (!source && isPassing(file, prepared, changed)) continue;
    const later = source && (await content.readAgain(source));
    const stored = later && storeSource(later);
    if (!source || !stored || !content.isRepeatable(source) || String(stored) !== String(storeSource(source)))
      return false;
    edits.set(source, later);
  }
  const edited = reads.select((source, part) => part === 'wording' && edits.has(source));
  if (edits.size === 0 || readBeforeRendering.some((part) => edited.has(part))) return false;
  for (const [source, later] of edits) source.reword(later);
  return true;
}

/** Many editors save by way of a file beside the source, which is gone by now. */
function isPassing(file: string, { content }: Prepared, changed: readonly string[]): boolean {
  const isBesideSource = changed.some((other) => other !== file && file.startsWith(other));
  const wasContent = content.folders.some(({ files }) => [...files.values()].some((one) => one.file.startsWith(file)));
  return isBesideSource && !wasContent && !existsSync(file);
}
