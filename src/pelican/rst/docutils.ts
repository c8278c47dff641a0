import path from 'node:path';
import { packagePath } from '../../support/package.ts';
import type { Settings } from '../../settings/schema.ts';
import { InputError, problemsOf, type Problem } from '../../support/diagnostics.ts';
import { PythonError } from '../python/process.ts';
import type { Python } from '../python/python.ts';
import type { CacheUse } from '../../build/cache/build-cache.ts';
import { FileCache } from './cache.ts';

/** What python/subsites_bridge/rst.py makes of a file. */
export interface Converted {
  readonly html: string;
  readonly titleHtml: string;
  readonly titleText: string;
  readonly metadata: Readonly<Record<string, string | string[]>>;
  readonly fields: Readonly<Record<string, string>>;
  readonly messages: readonly { readonly file: string; readonly line: number | null; readonly message: string }[];
  /** False without Pygments. */
  readonly isHighlighted: boolean;
  /** False when a file that it includes is missing, which no dependency would show. */
  readonly isComplete: boolean;
  /** The files of the site that it read. */
  readonly included: readonly string[];
  readonly dependencies: readonly string[];
}

/** No file can be converted on this machine. */
export class NoDocutils extends InputError {}

const SCRIPTS = ['rst.py', 'rst_markup.py'].map((name) => packagePath(`python/subsites_bridge/${name}`));

const NOT_INSTALLED: Problem = {
  message: 'reStructuredText needs Docutils, which Python could not import',
  remedy:
    'Install it with "python3 -m pip install docutils pygments" or "apt install python3-docutils", or set the PYTHON variable to a Python that has it.',
};

export class Docutils {
  readonly #python: Python;
  readonly #cache: FileCache<Converted>;

  constructor(python: Python, cacheFolder: string, use: CacheUse) {
    this.#python = python;
    this.#cache = new FileCache(path.join(cacheFolder, 'rst'), use);
  }

  /** The first of `languages` that Docutils knows names its notes and warnings. */
  convert(text: string, file: string, languages: readonly string[], settings: Settings): Converted {
    const options = optionsOf(languages, settings);
    const slot = JSON.stringify([file, languages]);
    const input = JSON.stringify([text, options, process.env.PYTHON, SCRIPTS]);
    const cached = this.#cache.get(slot, input);
    if (cached) return cached;
    const result = this.#run({ text, file, ...options });
    const dependencies = [...result.dependencies, ...SCRIPTS, ...this.#python.settingsFiles];
    if (result.isComplete) this.#cache.set(slot, input, { ...result, dependencies });
    return result;
  }

  #run(input: object): Converted {
    try {
      return this.#python.use('reStructuredText', (running) => running.request('rst.convert', input) as Converted);
    } catch (error) {
      if (!(error instanceof PythonError)) throw new NoDocutils(problemsOf(error));
      if (error.failure.missing?.startsWith('docutils')) throw new NoDocutils(NOT_INSTALLED);
      throw new InputError({
        message: `Docutils could not read this file: ${error.message.split('\n', 1).join('')}`,
        remedy: 'Check its markup, and DOCUTILS_SETTINGS.',
      });
    }
  }
}

/** All that a conversion depends on, beside the text. */
export function optionsOf(languages: readonly string[], settings: Settings): object {
  return {
    language_codes: languages,
    settings: settings.DOCUTILS_SETTINGS,
    code_options: settings.PYGMENTS_RST_OPTIONS,
    formatted: settings.FORMATTED_FIELDS,
  };
}
