import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../support/diagnostics.ts';
import { packagePath } from '../support/package.ts';
import { listFiles } from '../support/paths.ts';

const STARTER = packagePath('starter');

/** Makes a small multilingual site in `folder`, and lists its files. It overwrites nothing. */
export function initSite(folder: string): string[] {
  const files = listFiles(STARTER).map(({ file, path: relative }) => ({
    from: file,
    to: path.resolve(folder, relative),
  }));
  const taken = files.filter(({ to }) => existsSync(to));
  if (taken.length > 0) {
    throw new InputError(
      taken.map(({ to }) => ({
        file: to,
        message: 'this file exists already',
        remedy: 'Move it, or choose another folder.',
      })),
    );
  }
  for (const { from, to } of files) {
    mkdirSync(path.dirname(to), { recursive: true });
    copyFileSync(from, to, constants.COPYFILE_EXCL);
  }
  return files.map(({ to }) => to);
}
