import {
  closeSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import path from 'node:path';
import type { FileContents } from '../site/route.ts';
import { causeOf, InputError, type Problem } from '../support/diagnostics.ts';
import { isFolder, openToRead, statsOfFile } from '../support/paths.ts';
import { MANIFEST_FOLDER } from './manifest.ts';

/** How a file differs from what the output folder has. */
export type Change = 'new' | 'different' | 'none';

export interface StagedFile {
  readonly change: Change;
  /** The `identityOf` the file in the output, once the staged ones have moved in. */
  readonly identity: string;
}

/** What stays the same when a file moves, and changes when it is written. */
export function identityOf({ size, mtimeMs, ino }: Stats): string {
  return `${size} ${Math.round(mtimeMs * 1000)} ${ino}`;
}

export function stagingFolder(root: string): string {
  return path.join(root, MANIFEST_FOLDER, 'staging');
}

export function writeProblem(error: unknown, file: string | undefined): Problem {
  if (error instanceof InputError && error.problems[0]) return error.problems[0];
  return {
    file,
    message: `the output could not be written: ${causeOf(error)}`,
    remedy: 'Check the free space, the permissions of the output folder and the length of the name.',
  };
}

/** Writes the files that differ into a tree beside the output, where they wait until the whole build has succeeded. */
export class Stage {
  readonly #root: string;
  readonly #staging: string;
  readonly #made = new Set<string>();
  /** Whether the output has each of its top folders. In a first build, that spares a look for every file. */
  readonly #tops = new Map<string, boolean>();

  constructor(root: string) {
    this.#root = root;
    this.#staging = stagingFolder(root);
  }

  put(relative: string, contents: FileContents): StagedFile {
    const present = this.#find(relative);
    if (present && holds(`${this.#root}/${relative}`, present.size, contents))
      return { change: 'none', identity: identityOf(present) };
    const file = `${this.#staging}/${relative}`;
    const folder = file.slice(0, file.lastIndexOf('/'));
    if (!this.#made.has(folder)) mkdirSync(folder, { recursive: true });
    this.#made.add(folder);
    if (typeof contents === 'object' && 'copyOf' in contents) copy(contents.copyOf, file);
    else writeFileSync(file, contents);
    return { change: present ? 'different' : 'new', identity: identityOf(statSync(file)) };
  }

  #find(relative: string): Stats | undefined {
    const top = relative.slice(0, relative.indexOf('/') + 1);
    if (!this.#tops.has(top)) this.#tops.set(top, isFolder(`${this.#root}/${top}`));
    return this.#tops.get(top) ? statsOfFile(`${this.#root}/${relative}`) : undefined;
  }
}

function holds(file: string, size: number, contents: FileContents): boolean {
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  return 'copyOf' in bytes
    ? size === statSync(bytes.copyOf).size && haveSameBytes(file, bytes.copyOf)
    : size === bytes.byteLength && readFileSync(file).equals(bytes);
}

function copy(source: string, target: string): void {
  try {
    copyFileSync(source, target);
  } catch (error) {
    // The error does not say which side failed.
    closeSync(openToRead(source));
    throw error;
  }
}

/** In pieces, since a video need not fit in memory. */
function haveSameBytes(first: string, second: string): boolean {
  const [a, b] = [openToRead(first), openToRead(second)];
  const [left, right] = [Buffer.allocUnsafe(1 << 16), Buffer.allocUnsafe(1 << 16)];
  try {
    for (let length = readSync(a, left); length > 0; length = readSync(a, left)) {
      if (readSync(b, right, 0, length, null) !== length || left.compare(right, 0, length, 0, length) !== 0)
        return false;
    }
    return true;
  } finally {
    closeSync(a);
    closeSync(b);
  }
}
