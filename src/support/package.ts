import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  const isRoot = existsSync(path.join(folder, 'package.json')) || folder === path.dirname(folder);
  return isRoot ? folder : findRoot(path.dirname(folder));
}

/** Bundling moves this code, so the root is looked for and not counted in `..` */
const ROOT = findRoot(path.dirname(fileURLToPath(import.meta.url)));

/** A file or folder that ships with the package. */
export function packagePath(relative: string): string {
  return path.join(ROOT, relative);
}
