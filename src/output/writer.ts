import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { withLock } from '../support/lock.ts';
import { firstMissing } from '../support/make-folder.ts';
import { isFolder, isWithin } from '../support/paths.ts';
import { MANIFEST_FOLDER } from './manifest.ts';
import type { Plan } from './plan.ts';
import { stagingFolder, writeProblem } from './stage.ts';

/** Within the staging folder, for what is no page. The output has its own folder of this name, so no page is in it. */
const asideFolder = (root: string): string => path.join(stagingFolder(root), MANIFEST_FOLDER);

type Move = readonly [from: string, to: string];

/**
 * Runs a job that stages files in these output folders, after any other build into them has ended. Whatever it has not
 * moved in by its end is removed. It has to call `beat` while it works.
 */
export async function withStaging<T>(
  roots: readonly string[],
  onWait: (() => void) | undefined,
  job: (beat: () => void) => Promise<T>,
): Promise<T> {
  const [root, ...others] = roots.toSorted();
  if (root === undefined) return job(() => undefined);
  const staging = stagingFolder(root);
  const folder = path.dirname(staging);
  const existing = path.dirname(firstMissing(staging));
  const clear = (): void => writing(root, () => rmSync(staging, { recursive: true, force: true }));
  try {
    return await withLock(
      path.join(folder, 'lock'),
      async (beat) => {
        clear();
        return withStaging(others, onWait, (beatOthers) =>
          job(() => [beat, beatOthers].forEach((one) => one())),
        ).finally(clear);
      },
      onWait,
    );
  } finally {
    removeEmptyFolders(folder, existing);
  }
}

/** Moves the staged files in, and carries out the plans. All that can run out of space comes before any page changes. */
export function writeOutput(plans: readonly Plan[]): void {
  writing(plans[0]?.root, () => {
    const movesOf = ({ root }: Plan): Move[] =>
      isFolder(stagingFolder(root)) ? findMoves(stagingFolder(root), root) : [];
    const moves = plans.flatMap(movesOf);
    const changing = [...moves.map(([, to]) => to), ...plans.flatMap((plan) => [...plan.inTheWay, ...plan.remove])];
    for (const folder of new Set(changing.map((file) => path.dirname(file)))) accessSync(folder, constants.W_OK);
    const listsBefore = plans.flatMap((plan) => stageLists(plan.root, plan.listsBefore, 'before'));
    const listsAfter = plans.flatMap((plan) => stageLists(plan.root, plan.listsAfter, 'after'));
    for (const { root, remove } of plans) if (remove.length > 0) mkdirSync(asideFolder(root), { recursive: true });

    for (const [from, to] of listsBefore) renameSync(from, to);
    for (const { inTheWay } of plans) for (const file of inTheWay) rmSync(file, { force: true });
    for (const [from, to] of moves) {
      // Only folders are left in it, since its files were in the way.
      if (isRealFolder(to)) rmSync(to, { recursive: true });
      renameSync(from, to);
    }
    for (const plan of plans) removeStale(plan);
    for (const [from, to] of listsAfter) renameSync(from, to);
  });
}

function writing(root: string | undefined, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new InputError(writeProblem(error, (error as NodeJS.ErrnoException).path ?? root));
  }
}

/** A folder that the output lacks moves in whole. */
function findMoves(staged: string, target: string): Move[] {
  return readdirSync(staged, { withFileTypes: true }).flatMap((entry): Move[] => {
    const [from, to] = [path.join(staged, entry.name), path.join(target, entry.name)];
    return entry.isDirectory() && isRealFolder(to) ? findMoves(from, to) : [[from, to]];
  });
}

function isRealFolder(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function stageLists(root: string, lists: ReadonlyMap<string, string>, when: string): Move[] {
  return [...lists].map(([relative, text]): Move => {
    const staged = path.join(asideFolder(root), `${path.basename(relative)}.${when}`);
    mkdirSync(asideFolder(root), { recursive: true });
    writeFileSync(staged, text);
    return [staged, path.join(root, relative)];
  });
}

/** A folder that would be left empty goes in one step with its files, since no later build would know that it was ours. */
function removeStale({ root, remove }: Plan): void {
  const stale = new Set(remove);
  const known = new Map<string, boolean>();
  const holdsOnlyStale = (folder: string): boolean =>
    remember(known, folder, () => {
      const inside = isRealFolder(folder) ? readdirSync(folder).map((name) => path.join(folder, name)) : [];
      return inside.length > 0 && inside.every((one) => stale.has(one) || holdsOnlyStale(one));
    });
  const topmost = (file: string): string => {
    const folder = path.dirname(file);
    return folder.length > root.length && holdsOnlyStale(folder) ? topmost(folder) : file;
  };
  for (const [index, going] of [...new Set(remove.map(topmost))].entries()) {
    try {
      renameSync(going, path.join(asideFolder(root), String(index)));
    } catch {
      // The folder cannot be moved, or the file has gone.
      for (const file of remove) if (isWithin(going, file)) rmSync(file, { force: true });
    }
  }
}

function removeEmptyFolders(from: string, upTo: string): void {
  try {
    for (let folder = from; folder.length > upTo.length; folder = path.dirname(folder)) rmdirSync(folder);
  } catch {
    // It still holds something.
  }
}
