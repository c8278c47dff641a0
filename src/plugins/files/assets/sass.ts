import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Sass from 'sass';
import { InputError, type Problem } from '../../../support/diagnostics.ts';
import type { Compiled } from './compiled.ts';
import { libraryFor, type Workshop } from './workshop.ts';

export const SASS_FILE = /\.s[ac]ss$/i;

export async function compileSass(file: string, loadPaths: readonly string[], site: Workshop): Promise<Compiled> {
  const sass = await libraryFor<typeof Sass>(file, 'sass', site);
  const warnings: Problem[] = [];
  const placeOf = (span: Sass.SourceSpan | undefined): Pick<Problem, 'file' | 'line'> =>
    span?.url?.protocol === 'file:' ? { file: fileURLToPath(span.url), line: span.start.line + 1 } : { file };
  try {
    const { css, loadedUrls } = sass.compile(file, {
      loadPaths: [...loadPaths, path.join(site.folder, 'node_modules')],
      importers: [new sass.NodePackageImporter(site.folder)],
      quietDeps: true,
      logger: {
        // Nearly every theme uses something deprecated, which is no reason for --strict to fail.
        warn: (message, { deprecation, span }) => deprecation || warnings.push({ ...placeOf(span), message }),
      },
    });
    return { text: css, inputs: loadedUrls.map((url) => fileURLToPath(url)), linked: [], warnings };
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    throw new InputError({ ...placeOf(error.span), message: error.sassMessage, remedy: 'Correct the style sheet.' });
  }
}
