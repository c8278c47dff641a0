import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { InputError } from '../support/diagnostics.ts';
import { withLock } from '../support/lock.ts';
import { isFile, isFolder } from '../support/paths.ts';
import type { Plan } from './plan.ts';
import { stagingFolder, writeProblem } from './stage.ts';

type Move = readonly [from: string, to: string];

/**
 * Runs a job that stages files in these output folders, after any other build into them has ended. Whatever it has not
 * moved in by its end is removed. It has to call `beat` while it works.
 */
export async function withStaging<T>(roots: readonly string[], job: (beat: () => void) => Promise<T>): Promise<T> {
  const [root, ...others] = roots.toSorted();
  if (root === undefined) return job(() => undefined);
  const staging = stagingFolder(root);
  const folder = path.dirname(staging);
  const existing = path.dirname(firstMissing(staging));
  const clear = (): void => writing(root, () => rmSync(staging, { recursive: true, force: true }));
  try {
    return await withLock(path.join(folder, 'lock'), async (beat) => {
      clear();
      return withStaging(others, (beatOthers) => job(() => [beat, beatOthers].forEach((one) => one()))).finally(clear);
    });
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
    for (const { root, listsBefore } of plans) writeLists(root, listsBefore);
    for (const { inTheWay } of plans) for (const file of inTheWay) rmSync(file, { force: true });
    for (const [from, to] of moves) {
      // Only folders are left in it, since its files were in the way.
      if (isRealFolder(to)) rmSync(to, { recursive: true });
      renameSync(from, to);
    }
    for (const plan of plans) {
      for (const file of plan.remove) rmSync(file, { force: true });
      for (const folder of new Set(plan.remove.map((file) => path.dirname(file))))
        removeEmptyFolders(folder, plan.root);
      writeLists(plan.root, plan.listsAfter);
    }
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

function writeLists(root: string, lists: ReadonlyMap<string, string>): void {
  for (const [relative, text] of lists) {
    const file = path.join(root, relative);
    if (isFile(file) && readFileSync(file, 'utf8') === text) continue;
    const staged = `${file}.new`;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(staged, text);
    renameSync(staged, file);
  }
}

/** The topmost folder on the way to `folder` that does not exist. */
function firstMissing(folder: string): string {
  const parent = path.dirname(folder);
  return parent === folder || isFolder(parent) ? folder : firstMissing(parent);
}

function removeEmptyFolders(from: string, upTo: string): void {
  try {
    for (let folder = from; folder.length > upTo.length; folder = path.dirname(folder)) rmdirSync(folder);
  } catch {
    // It still holds something.
  }
}
