import { extensionOf } from '../../content/discover.ts';
import { refuseExcess } from '../../content/nesting.ts';
import { parseToml } from '../../content/toml.ts';
import { parseYaml } from '../../content/yaml.ts';
import { isRecord } from '../../support/collections.ts';
import { InputError, messageOf, problemsOf } from '../../support/diagnostics.ts';
import { orderedRecord } from '../../support/ordered-record.ts';
import { lineAt, readText } from '../../support/text.ts';
import { parseCsv } from './csv.ts';

const FORMATS = new Map<string, (text: string, firstLine: number) => unknown>(
  Object.entries({
    yaml: parseYaml,
    yml: parseYaml,
    json: parseJson,
    toml: parseToml,
    csv: (text: string) => parseCsv(text),
    tsv: (text: string) => parseCsv(text, '\t'),
  }),
);

export function isDataFile(file: string): boolean {
  return FORMATS.has(extensionOf(file));
}

export function readDataFile(file: string): unknown {
  try {
    return FORMATS.get(extensionOf(file))?.(readText(file), 1);
  } catch (error) {
    throw new InputError(problemsOf(error, file));
  }
}

function parseJson(text: string): unknown {
  try {
    const value: unknown = refuseExcess(JSON.parse(text), 1);
    return /"\d+"\s*:/.test(text) ? parseInOrder(text) : value;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = messageOf(error);
    const offset = offsetOfFault(text, message);
    throw new InputError({
      line: offset === undefined ? undefined : lineAt(text, offset),
      message: `this is not valid JSON: ${message.replace(/(?: in JSON)? at position[^]*|, (?:\.\.\.)?"[^]*/, '')}`,
      remedy: 'Put double quotes around keys and text, and no comma after the last item.',
    });
  }
}

/** With a prefix, no key is a number, and so each keeps its place. */
function parseInOrder(json: string): unknown {
  const prefixed = json.replace(/"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?/g, (whole, inner: string, colon?: string) =>
    colon ? `"_${inner}"${colon}` : whole,
  );
  return JSON.parse(prefixed, (_, value: unknown) =>
    isRecord(value) ? orderedRecord(Object.entries(value).map(([key, item]) => [key.slice(1), item])) : value,
  );
}

/** Node gives a position, or quotes the text from ten characters before the fault. A short text it quotes whole. */
function offsetOfFault(text: string, message: string): number | undefined {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const quoted = /, \.\.\."([^]*)"(?:\.\.\.)? is not valid JSON$/.exec(message)?.[1];
  if (quoted !== undefined) return text.indexOf(quoted) + 10;
  return message.includes('end of JSON') ? text.trimEnd().length : undefined;
}
