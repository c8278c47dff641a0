import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { InputError } from '../../support/diagnostics.ts';
import { orderedRecord } from '../../support/ordered-record.ts';

/** The later ones are the likelier to stand inside a cell. */
const DELIMITERS = ['\t', ';', ','];
const ROWS_TO_JUDGE_BY = 50;
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?.*\n/i;

/** No text holds it. */
const NAMELESS = '\0';

/** One record for each row, with the first row's names. Every cell is text. The file's extension may have `expected` a delimiter. */
export function parseCsv(text: string, expected?: string): Record<string, string>[] {
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;
  const declared = SEPARATOR_LINE.exec(text)?.[1];
  // The line stays, empty, so that errors count it.
  const table = text.replace(SEPARATOR_LINE, '\n');
  let names: string[] = [];
  try {
    return parse<Record<string, string>>(table, {
      delimiter: declared ?? delimiterOf(table, expected),
      columns: (row: string[]) => (names = columnsOf(row)),
      on_record: (record: Record<string, string>, { lines }) => recordOf(names, record, lines),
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

/** The one that gives most cells in rows that are no longer than the first. Commas may be decimal ones, or part of a name. */
function delimiterOf(table: string, expected: string | undefined): string {
  const lines = table.replace(/"[^"]*"/g, '_').split('\n');
  const [names = '', ...rows] = lines.filter((line) => line.trim() !== '').slice(0, ROWS_TO_JUDGE_BY);
  if (expected !== undefined && names.includes(expected)) return expected;
  const cells = (row: string, delimiter: string): number => row.split(delimiter).length;
  const fits = (one: string): number =>
    (rows.length > 0 ? rows : [names]).reduce(
      (sum, row) => sum + (cells(row, one) <= cells(names, one) ? cells(row, one) : 0),
      0,
    );
  const [best] = DELIMITERS.filter((one) => names.includes(one)).sort((a, b) => fits(b) - fits(a));
  if (best !== undefined) return best;
  if (rows.length < 2 || !DELIMITERS.some((one) => rows.every((row) => row.trim().slice(0, -1).includes(one))))
    return ',';
  throw new InputError({
    line: 1,
    message: 'the first row has one cell, and the others have more',
    remedy: 'Let it name every column, with no title above it. If there is one column, put quotes around its cells.',
  });
}

/** Exports often start with a nameless column of row numbers. A value in another shows a title above the names. */
function recordOf(names: readonly string[], record: Record<string, string>, line: number): Record<string, string> {
  const cells = names.flatMap((name) => (Object.hasOwn(record, name) ? [[name, record[name] ?? ''] as const] : []));
  const lost = cells.find(([name, value]) => name.startsWith(NAMELESS) && name !== `${NAMELESS}1` && value !== '');
  if (!lost) return orderedRecord(cells.filter(([name]) => !name.startsWith(NAMELESS)));
  throw new InputError({
    line,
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
