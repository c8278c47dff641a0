import { createRequire } from 'node:module';
import type * as Toml from 'smol-toml';
import { isRecord } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { refuseExcess } from './nesting.ts';

/** `firstLine` is the line of the file that `text` starts on. */
export function parseToml(text: string, firstLine: number): unknown {
  const { parse, TomlError } = createRequire(import.meta.url)('smol-toml') as typeof Toml;
  try {
    return datesAsText(refuseExcess(parse(text), firstLine));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError({
      line: firstLine + error.line - 1,
      message: `this is not valid TOML: ${error.message.split('\n', 1).join('').replace('Invalid TOML document: ', '')}`,
      remedy: 'Write one key = "value" on each line.',
    });
  }
}

/** As text, a date with no offset is read in the site's zone like any other. */
function datesAsText(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(datesAsText);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, datesAsText(inner)]));
}
