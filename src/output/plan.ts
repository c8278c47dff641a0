import { lstatSync } from 'node:fs';
import path from 'node:path';
import type { Settings } from '../settings/schema.ts';
import { groupBy } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { isFile, isFolder, isUnder, listFiles, tidyPath, type FoundFile } from '../support/paths.ts';
import { fingerprint, formatManifest, MANIFEST_FOLDER, manifestPath, readManifests } from './manifest.ts';
import type { Change } from './stage.ts';

export interface OutputFile {
  /** Relative to the output folder, with `/`. */
  readonly path: string;
  /** The subsite whose list it goes on. */
  readonly owner: string;
  /** Known once it is staged. */
  change?: Change | undefined;
}

/** What else has to happen to one output folder when its staged files move in. Making it changes nothing. */
export interface Plan {
  readonly root: string;
  /** Files to remove that stand where a new file or folder goes. */
  readonly inTheWay: readonly string[];
  readonly remove: readonly string[];
  /** Lists of old and new files together, so that a build that is killed leaves none unlisted. */
  readonly listsBefore: ReadonlyMap<string, string>;
  readonly listsAfter: ReadonlyMap<string, string>;
}

/** With `owners`, only those subsites are written, and only what they wrote before is removed. */
export function planOutput(
  root: string,
  files: readonly OutputFile[],
  settings: Settings,
  owners?: ReadonlySet<string>,
): Plan {
  const previous = new Map([...readManifests(root)].filter(([owner]) => owners?.has(owner) ?? true));
  const current = new Map(
    [...groupBy(files, (file) => file.owner)].map(([owner, own]) => [owner, own.map((file) => fingerprint(file.path))]),
  );
  const deletesAll = settings.DELETE_OUTPUT_DIRECTORY && !owners;
  const hasSameFiles =
    previous.size === current.size &&
    [...current].every(([owner, now]) => {
      const before = previous.get(owner);
      return before?.size === now.length && now.every((one) => before.has(one));
    });
  // Listing a large output folder takes longer than the rest of a rebuild.
  if (hasSameFiles && !deletesAll && files.every((file) => staysOrIsReplaced(root, file)))
    return { root, inTheWay: [], remove: [], listsBefore: new Map(), listsAfter: new Map() };

  const wereOurs = new Set([...previous.values()].flatMap((list) => [...list]));
  const isOurs = (relative: string): boolean => deletesAll || wereOurs.has(fingerprint(relative));
  const { inTheWay, remove } = findStale(root, files, isOurs, settings.OUTPUT_RETENTION.map(tidyPath));
  const listsAfter = new Map([...current].map(([owner, now]) => [manifestPath(owner), formatManifest(now)]));
  const listsBefore = new Map(listsAfter);
  for (const [owner, before] of previous) {
    const now = current.get(owner);
    if (now) listsBefore.set(manifestPath(owner), formatManifest(new Set([...before, ...now])));
    else remove.push(path.join(root, manifestPath(owner)));
  }
  return { root, inTheWay, remove, listsBefore, listsAfter };
}

/** Tells the files and folders' pages that someone else put in the output, and that stay. */
export function foreignFileTest(plans: readonly Plan[]): (file: string) => boolean {
  const going = new Set(plans.flatMap((plan) => [...plan.inTheWay, ...plan.remove]));
  return (file) => [path.normalize(file), path.join(file, 'index.html')].some((one) => !going.has(one) && isFile(one));
}

function staysOrIsReplaced(root: string, { path: relative, change }: OutputFile): boolean {
  if (change !== 'different') return change === 'none';
  return ancestors(relative).every((folder) => lstatSync(path.join(root, folder)).isDirectory());
}

function findStale(
  root: string,
  files: readonly OutputFile[],
  isOurs: (relative: string) => boolean,
  retained: readonly string[],
): Record<'inTheWay' | 'remove', string[]> {
  // A repository is never the build's to delete, and is too large to list for nothing.
  const skip = (found: FoundFile): boolean => found.path === MANIFEST_FOLDER || found.path === '.git';
  const existing = listFiles(root, { skip, followLinks: false });
  const wanted = new Set(existing.length > 0 ? files.map((file) => file.path) : []);
  const folders = new Set([...wanted].flatMap(ancestors));
  const [inTheWay, remove]: [string[], string[]] = [[], []];
  for (const { path: relative, file } of existing) {
    if (wanted.has(relative)) continue;
    const goes = isOurs(relative) && !retained.some((kept) => isUnder(kept, relative));
    const blocks = folders.has(relative) || ancestors(relative).some((folder) => wanted.has(folder));
    if (blocks && !goes) {
      const what = isFolder(file) ? 'link would take the output somewhere else' : 'file is in the way of the output';
      throw new InputError({ file, message: `this ${what}, and no build wrote it`, remedy: 'Move or delete it.' });
    }
    if (goes) (blocks ? inTheWay : remove).push(file);
  }
  return { inTheWay, remove };
}

function ancestors(relative: string): string[] {
  const folders: string[] = [];
  for (let at = relative.indexOf('/'); at !== -1; at = relative.indexOf('/', at + 1))
    folders.push(relative.slice(0, at));
  return folders;
}
