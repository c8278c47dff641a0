import { lstatSync, type Stats } from 'node:fs';
import path from 'node:path';
import { groupBy, remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { isFile, isFolder, listFiles, type FoundFile } from '../support/paths.ts';
import { fingerprint, formatManifest, MANIFEST_FOLDER, manifestPath, readManifests } from './manifest.ts';
import type { RemovalRules } from './removal.ts';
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

/** For a build of some subsites. Only what they wrote before is removed, and not if it has passed to another. */
export interface Share {
  readonly owners: ReadonlySet<string>;
  readonly isOthers: (file: string) => boolean;
}

export function planOutput(root: string, files: readonly OutputFile[], rules: RemovalRules, share?: Share): Plan {
  const previous = new Map([...readManifests(root)].filter(([owner]) => share?.owners.has(owner) ?? true));
  const current = new Map(
    [...groupBy(files, (file) => file.owner)].map(([owner, own]) => [owner, own.map((file) => fingerprint(file.path))]),
  );
  const deletesAll = rules.deletesAnything && !share;
  const keepsAll = [...previous].every(([owner, before]) => {
    const now = current.get(owner) ?? [];
    return now.length > 0 && now.filter((one) => before.has(one)).length === before.size;
  });
  // Listing a large output folder takes longer than the rest of a rebuild.
  const needsNoLook = keepsAll && !deletesAll && hasFreeWay(root, files);
  const wereOurs = new Set(needsNoLook ? [] : [...previous.values()].flatMap((list) => [...list]));
  const goes = ({ path: relative, file }: FoundFile): boolean =>
    ((deletesAll && rules.deletes(file)) || (wereOurs.has(fingerprint(relative)) && !share?.isOthers(file))) &&
    !rules.retains(path.join(root, relative));
  const { inTheWay, remove } = needsNoLook ? { inTheWay: [], remove: [] as string[] } : findStale(root, files, goes);

  const changed = [...current].filter(([owner, now]) => !keepsAll || previous.get(owner)?.size !== now.length);
  const listsAfter = new Map(changed.map(([owner, now]) => [manifestPath(owner), formatManifest(now)]));
  if (keepsAll) return { root, inTheWay, remove, listsBefore: listsAfter, listsAfter: new Map() };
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

/** Whether no link, file or folder stands where a staged file goes. */
function hasFreeWay(root: string, files: readonly OutputFile[]): boolean {
  const known = new Map<string, Stats | undefined>();
  const at = (relative: string): Stats | undefined =>
    remember(known, relative, () => lstatSync(path.join(root, relative), { throwIfNoEntry: false }));
  return files.every(({ path: relative, change }) => {
    if (change === 'none' || change === undefined) return change === 'none';
    const end = ancestors(relative).find((folder) => !at(folder)?.isDirectory());
    return end === undefined ? change === 'different' || !at(relative) : !at(end);
  });
}

function findStale(
  root: string,
  files: readonly OutputFile[],
  isToGo: (found: FoundFile) => boolean,
): Record<'inTheWay' | 'remove', string[]> {
  // A repository is never the build's to delete, and is too large to list for nothing.
  const skip = (found: FoundFile): boolean => found.path === MANIFEST_FOLDER || /(?:^|\/)\.git$/.test(found.path);
  const existing = listFiles(root, { skip, followLinks: false, isLenient: true });
  const wanted = new Set(existing.length > 0 ? files.map((file) => file.path) : []);
  const folders = new Set([...wanted].flatMap(ancestors));
  const [inTheWay, remove]: [string[], string[]] = [[], []];
  for (const found of existing) {
    const { path: relative, file } = found;
    if (wanted.has(relative)) continue;
    const goes = isToGo(found);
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
