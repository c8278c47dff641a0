import { randomUUID } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { causeOf, displayPath, InputError } from './diagnostics.ts';
import { isRunning } from './lock.ts';
import { makeFolder } from './make-folder.ts';
import { isFile, isWithin, realPath } from './paths.ts';

/** Named like an editor's lock file, which `IGNORE_FILES` covers in Pelican sites too. It holds its writer's id. */
const STAGED = /^\.#subsites-(\d+)-\w+\.tmp$/;
/** No write takes this long, so the id of an older file has been reused. */
const LONGEST_WRITE = 10 * 60_000;

/** Replaces a file of the user's in one step, so that a crash leaves the old text or the new. True if it changed. */
export function writeIfChanged(file: string, contents: string | Uint8Array): boolean {
  const bytes = Buffer.from(contents);
  const exists = isFile(file);
  const target = realPath(file);
  const staged = path.join(path.dirname(target), `.#subsites-${process.pid}-${randomUUID().slice(0, 8)}.tmp`);
  try {
    if (exists && readFileSync(file).equals(bytes)) return false;
    const mode = exists ? statSync(target).mode : undefined;
    makeFolder(path.dirname(target));
    writeFileSync(staged, bytes, { flush: true, mode });
    // The umask has narrowed it.
    if (mode !== undefined && statSync(staged).mode !== mode) tryTo(() => chmodSync(staged, mode));
    renameSync(staged, target);
    return true;
  } catch (error) {
    tryToRemove(staged);
    throw writeError(file, error);
  }
}

export function moveFile(from: string, to: string): void {
  try {
    makeFolder(path.dirname(to));
    renameSync(from, to);
  } catch (error) {
    throw writeError(to, error);
  }
}

export function removeFile(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch (error) {
    throw writeError(file, error);
  }
}

/** For what does no harm if it stays. */
export function tryToRemove(file: string): void {
  tryTo(() => rmSync(file, { force: true }));
}

/** Removes what runs that were killed in `writeIfChanged` left in the folders of these files. */
export function clearLeftoversBeside(files: readonly string[]): void {
  for (const folder of new Set(files.map((file) => path.dirname(realPath(file))))) {
    tryTo(() => {
      for (const name of readdirSync(folder)) {
        const [file, pid] = [path.join(folder, name), Number(STAGED.exec(name)?.[1])];
        if (!pid) continue;
        if (pid === process.pid || !isRunning(pid) || Date.now() - statSync(file).mtimeMs > LONGEST_WRITE)
          tryToRemove(file);
      }
    });
  }
}

/** Refuses a file that a symbolic link takes out of `folder`. The folder itself may be a link. */
export function checkStaysIn(folder: string, file: string): void {
  if (isWithin(realPath(folder), realPath(file))) return;
  throw new InputError({
    file,
    message: `a link takes this file outside ${displayPath(folder)}, so it was left as it is`,
    remedy: 'Replace the link with what it points to.',
  });
}

function writeError(file: string, error: unknown): InputError {
  const message = `this file could not be written: ${causeOf(error)}`;
  return new InputError({ file, message, remedy: "Check the free space and the folder's permissions." });
}

function tryTo(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // The folder is missing, or is not ours to change. A write that matters will report that.
  }
}
