import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { InputError } from '../../support/diagnostics.ts';

const DELIMITERS = [',', ';', '\t'];
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?.*\n/i;

/** One record for each row, with the first row's names. Every cell is text. */
export function parseCsv(text: string): Record<string, string>[] {
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;
  const declared = SEPARATOR_LINE.exec(text)?.[1];
  // The line stays, empty, so that errors count it.
  const table = text.replace(SEPARATOR_LINE, '\n');
  try {
    return parse<Record<string, string>>(table, {
      delimiter: declared ?? delimiterOf(table),
      columns: columnsOf,
      relax_quotes: true,
      relax_column_count_less: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError({
      line: Number(error.lines),
      message: `this is not valid CSV: ${error.message.replace(/^[^:]*: | (?:on|at) line \d+/g, '')}`,
      remedy: 'Close every quote, and put quotes around a cell that holds the delimiter.',
    });
  }
}

/** The one that the first row has most of. Later rows may hold decimal commas. */
function delimiterOf(table: string): string {
  const names = /.+/.exec(table.replace(/"[^"]*"/g, '_'))?.[0] ?? '';
  return DELIMITERS.reduce((best, one) => (names.split(one).length > names.split(best).length ? one : best));
}

/** A column with no name is left out. */
function columnsOf(row: string[]): (string | false)[] {
  const names = row.map((name) => name.trim());
  const twice = names.find((name, index) => name !== '' && names.indexOf(name) !== index);
  if (twice !== undefined)
    throw new InputError({ line: 1, message: `two columns are named "${twice}"`, remedy: 'Rename one.' });
  return names.map((name) => name || false);
}
