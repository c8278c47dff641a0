import type { PluginTools } from '../../../build/plugin.ts';
import { InputError, problemsOf } from '../../../support/diagnostics.ts';

/** What compiling needs of a subsite. */
export type Workshop = PluginTools & { readonly folder: string };

/** Loads a library for `file`, which the error names if it is missing. */
export async function libraryFor<T>(file: string, name: string, tools: PluginTools): Promise<T> {
  try {
    return (await tools.importPackage(name, 'compiling this')) as T;
  } catch (error) {
    throw new InputError(problemsOf(error, file));
  }
}
