import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { InputError } from '../../support/diagnostics.ts';

const DELIMITERS = [',', ';', '\t'];
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?.*\n/i;

/** No text holds it. */
const NAMELESS = '\0';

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
      on_record: withoutNameless,
      trim: true,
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

/** Exports often start with a nameless column of row numbers. A value in another shows a title above the names. */
function withoutNameless(record: Record<string, string>, { lines }: { lines: number }): Record<string, string> {
  const cells = Object.entries(record);
  const lost = cells.find(([name, value]) => name.startsWith(NAMELESS) && name !== `${NAMELESS}1` && value !== '');
  if (!lost) return Object.fromEntries(cells.filter(([name]) => !name.startsWith(NAMELESS)));
  throw new InputError({
    line: lines,
    message: `"${lost[1]}" is in column ${lost[0].slice(NAMELESS.length)}, which has no name`,
    remedy: 'Let the first row name every column, with no title above it.',
  });
}

function columnsOf(row: string[]): string[] {
  const names = row.map((name) => name.trim());
  const twice = names.find((name, index) => name !== '' && names.indexOf(name) !== index);
  if (twice !== undefined)
    throw new InputError({ line: 1, message: `two columns are named "${twice}"`, remedy: 'Rename one.' });
  return names.map((name, index) => name || `${NAMELESS}${index + 1}`);
}
