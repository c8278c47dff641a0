import { readFileSync } from 'node:fs';
import path from 'node:path';
import type * as Esbuild from 'esbuild';
import { InputError } from '../../../support/diagnostics.ts';
import { isFile } from '../../../support/paths.ts';
import { lineAt } from '../../../support/text.ts';
import { decodePath, isRelativePath, splitSuffix } from '../../../support/urls.ts';
import { hashedName, type Compiled } from './compiled.ts';
import { runEsbuild } from './esbuild.ts';
import type { AssetFolders } from './folders.ts';
import { compileSass, SASS_FILE } from './sass.ts';
import type { Workshop } from './workshop.ts';

/** A style sheet with all that it imports. The files in its `url()`s become assets too. */
export async function bundleStyles(file: string, folders: AssetFolders, site: Workshop): Promise<Compiled> {
  const folder = path.dirname(file);
  const sass = SASS_FILE.test(file)
    ? await compileSass(file, [...folders.counterparts(folder), ...folders.roots], site)
    : undefined;
  const linked = new Set<string>();

  const resolve = ({ path: url, kind, importer }: Esbuild.OnResolveArgs): Esbuild.OnResolveResult | undefined => {
    if (kind === 'entry-point') return undefined;
    if (!isRelativePath(url)) return { path: url, external: true };
    const [address, suffix] = splitSuffix(url);
    // Sass does not say which of its files a URL came from.
    const writers = sass && !isFile(importer) ? sass.inputs : [importer];
    const writer = writers.find((one) => readFileSync(one, 'utf8').includes(address));
    const found = [...(writer ? [writer] : []), ...writers]
      .map((one) => path.resolve(path.dirname(one), decodePath(address)))
      .map((one) => folders.overlay(one) ?? one)
      .find(isFile);
    // An import that is not found may be of a package.
    if (kind !== 'url-token') return found === undefined ? undefined : { path: found };
    if (found === undefined) throw missing(address, writer ?? file);
    linked.add(found);
    return { path: hashedName(found) + suffix, external: true };
  };

  const { text, inputs, warnings } = await runEsbuild(
    file,
    {
      ...(sass && { stdin: { contents: sass.text, loader: 'css', resolveDir: folder } }),
      bundle: true,
      plugins: [{ name: 'urls', setup: (build) => build.onResolve({ filter: /^/ }, resolve) }],
    },
    site,
  );
  return {
    text,
    inputs: [...(sass?.inputs ?? []), ...inputs],
    linked: [...linked].sort(),
    warnings: [...(sass?.warnings ?? []), ...warnings],
  };
}

function missing(address: string, file: string): InputError {
  const text = readFileSync(file, 'utf8');
  return new InputError({
    file,
    line: text.includes(address) ? lineAt(text, text.indexOf(address)) : undefined,
    message: `url(${address}) leads to no file`,
    remedy: 'Give its path from this style sheet. A URL that starts with "/" or names a host is left as it is.',
  });
}
