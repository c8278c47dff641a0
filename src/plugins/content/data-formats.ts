import { extensionOf } from '../../content/discover.ts';
import { refuseExcess } from '../../content/nesting.ts';
import { parseToml } from '../../content/toml.ts';
import { parseYaml } from '../../content/yaml.ts';
import { InputError, messageOf, problemsOf } from '../../support/diagnostics.ts';
import { lineAt, readText } from '../../support/text.ts';
import { parseCsv } from './csv.ts';

const FORMATS = new Map<string, (text: string, firstLine: number) => unknown>(
  Object.entries({ yaml: parseYaml, yml: parseYaml, json: parseJson, toml: parseToml, csv: parseCsv, tsv: parseCsv }),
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
    return refuseExcess(JSON.parse(text), 1);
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

/** Node gives a position, or quotes the text from ten characters before the fault. A short text it quotes whole. */
function offsetOfFault(text: string, message: string): number | undefined {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const quoted = /, \.\.\."([^]*)"(?:\.\.\.)? is not valid JSON$/.exec(message)?.[1];
  if (quoted !== undefined) return text.indexOf(quoted) + 10;
  return message.includes('end of JSON') ? text.trimEnd().length : undefined;
}
