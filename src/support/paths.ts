import { openSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import path from 'node:path';
import { byCodeUnit } from './collections.ts';
import { composed } from './composed.ts';
import { causeOf, InputError } from './diagnostics.ts';

/** Whether `file` is `folder` or lies in it. Both are absolute. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** As `isWithin`, for paths relative to one root and written with `/`. The empty path holds everything. */
export function isUnder(folder: string, file: string): boolean {
  return folder === '' || file === folder || (file.startsWith(folder) && file[folder.length] === '/');
}

/** A relative path in one spelling: `/` between names, and no `.`, leading or trailing slash. */
export function tidyPath(relative: string): string {
  if (!/\\|\/\/|(?:^|\/)\.|^\/|\/$/.test(relative)) return relative;
  // Node's own normalising slows with the square of a run of `..`
  const names: string[] = [];
  for (const name of relative.split(/[/\\]/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

/** Faster than `path.dirname`, for an absolute path with no closing separator. Empty at the top. */
export function parentOf(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf(path.sep)));
}

/** Whether a tidy path climbs out of its root. */
export function escapes(tidy: string): boolean {
  return tidy === '..' || tidy.startsWith('../');
}

export function isFolder(file: string): boolean {
  return statsOf(file)?.isDirectory() ?? false;
}

export function isFile(file: string): boolean {
  return statsOfFile(file) !== undefined;
}

/** Undefined for all but a file. */
export function statsOfFile(file: string): Stats | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? stats : undefined;
}

const IF_PRESENT = { throwIfNoEntry: false };

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file, IF_PRESENT);
  } catch {
    // A file stands where its folder would.
    return undefined;
  }
}

/** Where `file` really is, also when its last parts do not exist yet. */
export function realPath(file: string): string {
  try {
    // The native one also settles the case of the names, where the disk ignores that.
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

const NOT_ASCII = /[^\0-\x7f]/;

/** An absolute path as the disk spells it, which may be with decomposed accents where text has them composed. */
export function asOnDisk(file: string): string {
  if (!NOT_ASCII.test(file) || statsOf(file)) return file;
  const [folder, name] = [asOnDisk(path.dirname(file)), path.basename(file)];
  const entry = entriesOf(folder, true).find((one) => composed(one.name) === composed(name));
  return path.join(folder, entry?.name ?? name);
}

/** For a file that is likely to be new. Looking for each of many would list their folder as many times. */
export function inFolderOnDisk(file: string): string {
  if (!NOT_ASCII.test(file)) return file;
  const [folder, name] = [asOnDisk(path.dirname(file)), path.basename(file)];
  const decomposed = path.join(folder, name.normalize('NFD'));
  return !isFile(path.join(folder, name)) && isFile(decomposed) ? decomposed : path.join(folder, name);
}

export interface FoundFile {
  readonly file: string;
  /** Relative to the folder that was listed, with `/` and composed accents. */
  readonly path: string;
  readonly isLink?: boolean;
}

export interface ListOptions {
  readonly skip?: (found: FoundFile) => boolean;
  /** When false, a link is listed as a file, whatever it points at. */
  readonly followLinks?: boolean;
  /** Leave out a folder that cannot be read, such as a volume's `lost+found`. */
  readonly isLenient?: boolean;
}

/** Folders that link to each other multiply the ways through them. */
export const MAX_WAYS_TO_A_FOLDER = 100;

/** Every file under `root`, in a fixed order. A link back to a folder above it is not followed. */
export function listFiles(
  root: string,
  { skip, followLinks = true, isLenient = false }: ListOptions = {},
): FoundFile[] {
  const files: FoundFile[] = [];
  const visits = new Map<string, number>();
  const visit = (folder: string, prefix: string, real: string, ancestors: readonly string[]): void => {
    if (ancestors.includes(real)) return;
    const ways = (visits.get(real) ?? 0) + 1;
    visits.set(real, ways);
    if (ways > MAX_WAYS_TO_A_FOLDER) {
      const message = `links lead to this folder in over ${MAX_WAYS_TO_A_FOLDER} ways`;
      throw new InputError({ file: real, message, remedy: 'Remove the links that lead to each other.' });
    }
    for (const entry of entriesOf(folder, isLenient).sort((a, b) => byCodeUnit(a.name, b.name))) {
      const found = {
        file: folder + path.sep + entry.name,
        path: prefix + composed(entry.name),
        isLink: entry.isSymbolicLink(),
      };
      if (skip?.(found)) continue;
      const follow = followLinks && found.isLink;
      if (follow ? isFolder(found.file) : entry.isDirectory())
        visit(found.file, `${found.path}/`, follow ? realpathSync(found.file) : real + path.sep + entry.name, [
          ...ancestors,
          real,
        ]);
      else if (follow ? isFile(found.file) : entry.isFile() || entry.isSymbolicLink()) files.push(found);
    }
  };
  if (isFolder(root)) visit(root, '', realpathSync(root), []);
  return files;
}

export function entriesOf(folder: string, isLenient = false): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (isLenient) return [];
    throw readError(folder, error);
  }
}

export function openToRead(file: string): number {
  try {
    return openSync(file, 'r');
  } catch (error) {
    throw readError(file, error);
  }
}

function readError(file: string, error: unknown): InputError {
  // Node spells the bytes of such a name so that they lead nowhere.
  if (file.includes('\ufffd')) return new InputError({ file, message: 'this name is not UTF-8', remedy: 'Rename it.' });
  const remedy = 'Check its permissions. If it is not part of the site, list it in IGNORE_FILES.';
  return new InputError({ file, message: `this could not be read: ${causeOf(error)}`, remedy });
}
