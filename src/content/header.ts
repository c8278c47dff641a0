import { isRecord } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { escapeRegExp } from '../support/escape.ts';
import { lineAt } from '../support/text.ts';
import { parsePelicanHeader } from './pelican-header.ts';
import { parseToml } from './toml.ts';
import { parseYaml } from './yaml.ts';

export interface Header {
  readonly style: 'yaml' | 'toml' | 'pelican' | 'none';
  /** Keys are in lower case. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The offset at which the body starts. */
  readonly end: number;
}

/** Reads the metadata at the top of a Markdown file: YAML, TOML or Pelican's `Key: value` lines. */
export function parseHeader(text: string): Header {
  const opening = /^\s*?^(---|\+\+\+)[ \t]*\n/my.exec(text);
  if (!opening) return parsePelicanHeader(text);

  const start = opening[0].length;
  const fence = opening[1] ?? '';
  const style = fence === '---' ? 'yaml' : 'toml';
  const line = lineAt(text, start);
  const closing = style === 'yaml' ? /^(?:---|\.\.\.)[ \t]*$\n?/gm : /^\+\+\+[ \t]*$\n?/gm;
  closing.lastIndex = start;
  const end = closing.exec(text)?.index;
  if (end === undefined) {
    throw new InputError({
      line: line - 1,
      message: 'the header is never closed',
      remedy: `End it with a line of ${fence}.`,
    });
  }
  const values = (style === 'yaml' ? parseYaml : parseToml)(text.slice(start, end), line);
  if (!isRecord(values)) {
    throw new InputError({ line, message: 'the header holds no keys', remedy: 'Write one "key: value" on each line.' });
  }
  return { style, metadata: withPlainKeys(values), end: closing.lastIndex };
}

function withPlainKeys(values: Header['metadata']): Header['metadata'] {
  const plain = (key: string): string => key.trim().toLowerCase();
  if (Object.keys(values).every((key) => key === plain(key))) return values;
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [plain(key), value]));
}

export function lineOfKey(text: string, header: Pick<Header, 'end'>, key: string): number | undefined {
  const offset = text.slice(0, header.end).search(new RegExp(`^ {0,3}["']?${escapeRegExp(key)}["']?\\s*[:=]`, 'im'));
  return offset === -1 ? undefined : lineAt(text, offset);
}
