import type { Source } from '../../content/source.ts';
import { own } from '../../support/collections.ts';
import type { Problem } from '../../support/diagnostics.ts';

/** The items of a list, or of text cut at `separator`. Undefined for any other value. */
export function listedValues(value: unknown, separator: (text: string) => RegExp): string[] | undefined {
  const items: unknown[] = typeof value === 'string' ? value.split(separator(value)) : [value].flat();
  const given = items.filter((item) => item !== undefined && item !== null);
  if (!given.every((item) => typeof item === 'string' || typeof item === 'number' || typeof item === 'boolean'))
    return undefined;
  return given.map((item) => String(item).trim()).filter(Boolean);
}

export function notAList(source: Source, key: string, example: string): Problem {
  return {
    file: source.file,
    line: source.lineOf(key),
    message: `${key} cannot be ${JSON.stringify(own(source.metadata, key) ?? own(source.defaults, key))}`,
    remedy: `Use a list, or text with commas, such as "${key}: ${example}".`,
  };
}
