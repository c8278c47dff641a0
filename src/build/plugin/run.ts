import { InputError, messageOf, problemsOf, type Diagnostics } from '../../support/diagnostics.ts';
import { KEYWORDS, withKeywords, type KeywordFunction } from '../../support/template-values.ts';
import type { Plugin } from '../plugin.ts';

/** Runs one hook of each plugin, in order. */
export async function runPlugins(
  plugins: readonly Plugin[],
  hook: (plugin: Plugin) => void | Promise<void>,
  diagnostics: Diagnostics,
): Promise<void> {
  for (const plugin of plugins) {
    try {
      await blaming(plugin, () => hook(plugin));
    } catch (error) {
      for (const problem of problemsOf(error)) diagnostics.error(problem);
    }
  }
}

export async function blaming<T>(plugin: Plugin, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw blame(plugin, error);
  }
}

export function blamingNow<T>(plugin: Plugin, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw blame(plugin, error);
  }
}

/** A value for templates. If it is a function, its errors name the plugin. */
export function blamed<T>(plugin: Plugin, value: T): T {
  if (typeof value !== 'function') return value;
  if (KEYWORDS in value) {
    const body = value[KEYWORDS] as KeywordFunction;
    return withKeywords((args, keywords) => blamingNow(plugin, () => body(args, keywords))) as T;
  }
  return new Proxy(value, {
    apply: (target, self, args): unknown => blamingNow(plugin, (): unknown => Reflect.apply(target, self, args)),
  });
}

/** An `InputError` is about the user's files, and says so itself. */
function blame({ name }: Plugin, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const message = `the plugin "${name}" failed: ${messageOf(error)}`;
  return new InputError({ message, remedy: 'Correct it, or take it out of PLUGINS.' });
}
