import { createRequire } from 'node:module';
import type * as Toml from 'smol-toml';
import { isRecord } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';
import { refuseExcess } from './nesting.ts';

/** `firstLine` is the line of the file that `text` starts on. */
export function parseToml(text: string, firstLine: number): unknown {
  const { parse, TomlError } = createRequire(import.meta.url)('smol-toml') as typeof Toml;
  try {
    const values = datesAsText(refuseExcess(parse(text), firstLine));
    refuseImpossibleDays(text, values, firstLine);
    return values;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError({
      line: firstLine + error.line - 1,
      message: `this is not valid TOML: ${error.message.split('\n', 1).join('').replace('Invalid TOML document: ', '')}`,
      remedy: 'Write one key = "value" on each line.',
    });
  }
}

/** The parser takes 30 February for 2 March. In a string, the date is still as it was written. */
function refuseImpossibleDays(text: string, values: unknown, firstLine: number): void {
  for (const { 1: day = '', index } of text.matchAll(/^[^#"'\n]*?(\d{4}-\d\d-(?:29|3[01]))/gm)) {
    if (new Date(day).toJSON() === `${day}T00:00:00.000Z` || JSON.stringify(values).includes(day)) continue;
    const line = firstLine + lineAt(text, index) - 1;
    throw new InputError({ line, message: `${day} is a day that does not exist`, remedy: 'Correct it.' });
  }
}

/** As text, a date with no offset is read in the site's zone like any other. */
function datesAsText(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(datesAsText);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, datesAsText(inner)]));
}
