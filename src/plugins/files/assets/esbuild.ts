import path from 'node:path';
import type * as Esbuild from 'esbuild';
import { InputError, type Problem } from '../../../support/diagnostics.ts';
import { realPath } from '../../../support/paths.ts';
import type { Compiled } from './compiled.ts';
import { libraryFor, type Workshop } from './workshop.ts';

export interface Built extends Compiled {
  readonly metafile: Esbuild.Metafile;
}

/** Runs esbuild for one minified result. With `options.stdin`, that text stands in for `file`. */
export async function runEsbuild(file: string, options: Esbuild.BuildOptions, site: Workshop): Promise<Built> {
  const esbuild = await libraryFor<typeof Esbuild>(file, 'esbuild', site);
  const folder = realPath(site.folder);
  const problemOf = ({ text, location, detail }: Esbuild.Message): Problem => {
    if (detail instanceof InputError && detail.problems[0]) return detail.problems[0];
    // The lines of text that was made from the file are not the file's.
    const isInFile = location !== null && location.file !== '<stdin>';
    const place = isInFile ? { file: path.resolve(folder, location.file), line: location.line } : { file };
    const remedy = text.startsWith('Could not resolve') ? 'Correct the path, or install the package.' : 'Correct it.';
    return { ...place, message: text, remedy };
  };
  try {
    const { outputFiles, metafile, warnings } = await esbuild.build({
      ...(!options.stdin && { entryPoints: [file] }),
      ...options,
      absWorkingDir: folder,
      nodePaths: [path.join(folder, 'node_modules')],
      // A tsconfig.json anywhere above the site would change the result, unknown to the cache.
      tsconfigRaw: {},
      minify: true,
      write: false,
      metafile: true,
      logLevel: 'silent',
    });
    const inputs = Object.keys(metafile.inputs).map((name) => path.resolve(folder, name));
    return { text: outputFiles[0]?.text ?? '', inputs, linked: [], warnings: warnings.map(problemOf), metafile };
  } catch (error) {
    const { errors } = error as Partial<Esbuild.BuildFailure>;
    throw errors ? new InputError(errors.map(problemOf)) : error;
  }
}
