import path from 'node:path';
import type { Config, SiteConfig } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import { problemsOf, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import type { FoundFile } from '../support/paths.ts';
import { readAdded, type AddedContent } from './added-content.ts';
import { discoverContent, extensionOf, templatePagePaths, type ContentFolder } from './discover.ts';
import { FolderDefaults } from './folder-defaults.ts';
import { ReadContext, rulesByLanguage } from './read-context.ts';
import { kindIn, place, readSource, type BodyTransform } from './read-source.ts';
import type { Reader } from './readers/reader.ts';
import type { Source } from './source.ts';
import type { StoredSource } from './stored-source.ts';

export interface Content {
  readonly folders: readonly ContentFolder[];
  readonly sources: readonly Source[];
  /** The logical path of each file that could not be used. */
  readonly unusable: ReadonlyMap<string, string>;
  /** Whether its file and the settings alone decide what a source is. */
  isRepeatable(source: Source): boolean;
  /** Reads a source's file once more. */
  readAgain(source: Source, transform?: BodyTransform): Promise<Outcome>;
}

/** Keeps sources from one reading of a site to the next. */
export interface SourceStore {
  /** Is asked for each file before that is read. */
  get(found: FoundFile, context: ReadContext): Source | undefined;
  /** `stored` is given if it is at hand. */
  keep(source: Source, context: ReadContext, stored?: StoredSource): void;
  /** True if `get` will give nothing. */
  readonly isEmpty?: boolean;
  /** Takes a source that a plugin has made or changed. It is never given back. */
  keepChanged?(source: Source): void;
  /** True once it is clear that the wording of every source will be needed. `files` are all of one folder's. */
  needsAllWording?(files: readonly FoundFile[], context: ReadContext): boolean;
}

/** Reads some of a long list of files in another thread. */
export interface ReadHelper {
  /** Whether the caller is to read the file at this index. It has to ask in order, and the helper waits until it does. */
  claim(index: number): boolean;
  /** What the helper has read since the last call. The caller reads what never comes, and so meets any error itself. */
  take(): Iterable<readonly [found: FoundFile, source: Source, stored: StoredSource]>;
  finish(): Promise<void>;
}

export interface Reading {
  readonly readers: readonly Reader[];
  readonly sources?: SourceStore | undefined;
  readonly added?: readonly (readonly [SiteConfig, AddedContent])[];
  readonly helper?: ((files: readonly FoundFile[], context: ReadContext) => ReadHelper | undefined) | undefined;
}

/** What a file turned out to be: a source, no content, or unusable. */
export type Outcome = Source | undefined | Problem[];

const FILES_BETWEEN_LOOKS = 32;

/** Reads every source once, for all languages. */
export async function readContent(
  config: Config,
  reading: Reading,
  themeFolders: readonly string[],
  diagnostics: Diagnostics,
): Promise<Content> {
  const languages = rulesByLanguage(config.sites, diagnostics);
  const folders = discoverContent(config, themeFolders, diagnostics);
  const defaults = new FolderDefaults(folders, config, diagnostics);
  const contexts = new Map<string, ReadContext>();
  const sources = new Map<string, Source>();
  const unusable = new Map<string, string>();

  // One subsite's folder may lie inside another's. Its files are its own.
  for (const folder of folders.toSorted((a, b) => b.root.length - a.root.length)) {
    const { settings } = folder.sites[0];
    const context = new ReadContext(folder, languages, reading.readers, diagnostics, defaults);
    contexts.set(folder.root, context);
    const templatePages = templatePagePaths(folder);
    const files = [...folder.files.values()].filter(({ file, path }) => {
      if (sources.has(file) || unusable.has(file) || templatePages.has(path)) return false;
      return !Object.hasOwn(settings.READERS, extensionOf(path)) && context.readerFor(path) !== undefined;
    });
    for (const [found, outcome] of await readFiles(files, context, reading)) {
      if (Array.isArray(outcome)) {
        unusable.set(found.file, place(found.path, undefined, context).logicalPath);
        for (const problem of outcome) reportUnusable(problem, settings, diagnostics);
      } else if (outcome) sources.set(found.file, outcome);
    }
  }
  const isRepeatable = ({ root, path }: Source): boolean => contexts.get(root)?.isRepeatable(path) ?? false;
  const readers = new Map<Source, (transform?: BodyTransform) => Promise<Outcome>>();
  for (const [site, added] of reading.added ?? []) {
    const context = contexts.get(site.settings.PATH);
    const read = async (transform?: BodyTransform): Promise<Outcome> =>
      context && readAdded(site, added, context, transform).catch(problemsOf);
    const outcome = await read();
    if (Array.isArray(outcome)) for (const problem of outcome) diagnostics.error(problem);
    // A file of that name takes its place.
    else if (outcome && !sources.has(path.join(outcome.root, outcome.path)) && !sources.has(outcome.file)) {
      sources.set(outcome.file, outcome);
      readers.set(outcome, read);
      reading.sources?.keepChanged?.(outcome);
    }
  }
  const readAgain = async (source: Source, transform?: BodyTransform): Promise<Outcome> => {
    const context = contexts.get(source.root);
    return readers.get(source)?.(transform) ?? (context && readFile(source, context, transform));
  };
  return { folders, sources: [...sources.values()], unusable, isRepeatable, readAgain };
}

export function reportUnusable(problem: Problem, settings: Settings, diagnostics: Diagnostics): void {
  if (settings.INVALID_CONTENT === 'error') diagnostics.error(problem);
  else diagnostics.warn({ ...problem, message: `skipped: ${problem.message}` });
}

async function readFiles(
  files: readonly FoundFile[],
  context: ReadContext,
  { sources: store, helper: startHelper }: Reading,
): Promise<Map<FoundFile, Outcome>> {
  await context.loadRepeaters(files);
  // It starts up while the store looks at the files.
  const early = store?.isEmpty ? startHelper?.(files, context) : undefined;
  const outcomes = new Map<FoundFile, Outcome>(files.map((found) => [found, store?.get(found, context)]));
  const read = async (list: readonly FoundFile[], helper = startHelper?.(list, context)): Promise<void> => {
    const unread = new Set(list);
    const settle = (found: FoundFile, outcome: Outcome, stored?: StoredSource): void => {
      unread.delete(found);
      outcomes.set(found, outcome);
      if (outcome && !Array.isArray(outcome)) store?.keep(outcome, context, stored);
    };
    const takeHelped = (): void => {
      for (const helped of helper?.take() ?? []) settle(...helped);
    };
    for (const [index, found] of list.entries()) {
      if (helper?.claim(index) ?? true) settle(found, await readFile(found, context));
      if (index % FILES_BETWEEN_LOOKS === 0) takeHelped();
    }
    await helper?.finish();
    takeHelped();
    for (const found of unread) settle(found, await readFile(found, context));
  };

  const kept = files.filter((found) => outcomes.get(found));
  await read(
    files.filter((found) => !outcomes.get(found)),
    early,
  );
  // Two threads read them sooner than the pages would, one by one.
  if (kept.length > 0 && store?.needsAllWording?.(files, context)) await read(kept);
  return outcomes;
}

export async function readFile(found: FoundFile, context: ReadContext, transform?: BodyTransform): Promise<Outcome> {
  const reader = context.readerFor(found.path);
  if (!reader || !kindIn(context, found.path, place(found.path, undefined, context).logicalPath)) return undefined;
  try {
    return await readSource(found, reader, context, { transform });
  } catch (error) {
    return problemsOf(error, found.file);
  }
}
