import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { causeOf, InputError } from '../support/diagnostics.ts';
import { packagePath } from '../support/package.ts';
import { listFiles } from '../support/paths.ts';

const STARTER = packagePath('starter');
/** It is no file of the starter, because npm leaves every `.gitignore` out of a package. `.env` holds the model's key. */
const GITIGNORE = '/output/\n/cache/\n.env\nnode_modules/\n';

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
  const gitignore = path.resolve(folder, '.gitignore');
  const written = files.map(({ to }) => to);
  try {
    for (const { from, to } of files) {
      mkdirSync(path.dirname(to), { recursive: true });
      // A copy would keep the mode of a read-only install.
      writeFileSync(to, readFileSync(from), { flag: 'wx' });
    }
    if (existsSync(gitignore)) return written;
    writeFileSync(gitignore, GITIGNORE, { flag: 'wx' });
    return [gitignore, ...written];
  } catch (error) {
    throw new InputError({
      file: path.resolve(folder),
      message: `the site could not be written here: ${causeOf(error)}`,
      remedy: 'Choose a folder that you can write to.',
    });
  }
}
