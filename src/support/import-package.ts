import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError, messageOf } from './diagnostics.ts';
import { packagePath } from './package.ts';
import { isFile } from './paths.ts';

/** Loads a library that few sites need, from the site's `folder` or from beside this package. */
export async function importPackage(name: string, purpose: string, folder: string): Promise<unknown> {
  const [own, beside] = [folder, packagePath('')].map((from) => findPackage(name, from));
  const remedy = `Run "npm install ${name}" in the site's folder.`;
  if (!own && !beside) throw new InputError({ message: `${purpose} needs the package "${name}"`, remedy });
  try {
    if (own === undefined || own === beside) return await import(name);
    // Node resolves an import only from the module that has it.
    const { createJiti } = await import('jiti');
    return await import(createJiti(path.join(folder, 'index.js')).esmResolve(name));
  } catch (error) {
    const cause = messageOf(error).split('\n', 1).join('');
    throw new InputError({ message: `${purpose} needs the package "${name}", which did not load: ${cause}`, remedy });
  }
}

/** The manifest of the package that `importPackage` would load. */
export function manifestOf(name: string, folder: string): string | undefined {
  return findPackage(name, folder) ?? findPackage(name, packagePath(''));
}

/** The manifest of a package, as seen from a folder. */
export function findPackage(name: string, folder: string): string | undefined {
  const places = createRequire(path.join(folder, 'index.js')).resolve.paths(name) ?? [];
  return places.map((place) => path.join(place, name, 'package.json')).find(isFile);
}
