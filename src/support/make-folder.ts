import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { isFolder } from './paths.ts';

/** Makes a folder and those above it, and throws the true cause. Node reports a read-only disk as a missing file. */
export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    mkdirSync(firstMissing(folder));
    mkdirSync(folder, { recursive: true });
  }
}

/** The topmost folder on the way to `folder` that does not exist. */
export function firstMissing(folder: string): string {
  const parent = path.dirname(folder);
  return parent === folder || isFolder(parent) ? folder : firstMissing(parent);
}
