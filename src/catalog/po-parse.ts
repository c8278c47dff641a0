import { InputError } from '../support/diagnostics.ts';
import type { MessageId, Po, PoEntry } from './po.ts';

const KEYWORD = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)(?=[\s"]|$)\s*(.*)$/s;
const STRINGS = /^(?:"[^"\\]*(?:\\.[^"\\]*)*"\s*)+$/s;
const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

class Fields extends Map<string, string> {
  /** The keyword that a line of bare text continues. */
  last: string | undefined;
}

class Draft {
  readonly comments: string[] = [];
  readonly notes: string[] = [];
  readonly references: string[] = [];
  readonly flags: string[] = [];
  readonly commentLines: string[] = [];
  readonly previous = new Fields();
  readonly fields = new Fields();
  readonly written: string[] = [];
  isObsolete = false;
  firstLine = 0;
  /** That of its first `msgstr`. */
  line: number | undefined;
}

/**
 * Parses a `.po` file. gettext-parser would drop the order, the lines, duplicates and trailing comments,
 * all of which merging and validation need.
 */
export function parsePo(text: string, file?: string): Po {
  const entries: PoEntry[] = [];
  let draft = new Draft();
  let number = 0;
  const fail = (message: string, remedy: string, line = number): never => {
    throw new InputError({ file, line, message, remedy });
  };
  const finish = (): void => {
    entries.push(
      toEntry(draft) ??
        fail(
          'this entry is incomplete',
          'Write msgid and msgstr, or msgid, msgid_plural and msgstr[0], msgstr[1], … in that order.',
          draft.firstLine,
        ),
    );
    draft = new Draft();
  };
  const addTo = (fields: Fields, line: string): void => {
    const [, keyword = fields.last, strings = line] = KEYWORD.exec(line) ?? [];
    if (keyword === undefined || !STRINGS.test(strings)) {
      if (/^(?:<{7}|={7}|>{7})/.test(line)) fail('this is a merge conflict', 'Resolve it.');
      fail(
        `this is not valid in a catalog: ${line.slice(0, 60)}`,
        'Put each line of text in "quotes", and write a quote inside it as \\".',
      );
    } else {
      if (strings !== line && fields.has(keyword)) fail(`this entry has ${keyword} twice`, 'Remove one.');
      fields.last = keyword;
      fields.set(keyword, (fields.get(keyword) ?? '') + unquote(strings, fail));
    }
  };

  for (const raw of text.split('\n')) {
    number++;
    const isObsolete = raw.trimStart().startsWith('#~');
    const line = (isObsolete ? raw.replace(/^\s*#~\s*(\|)?/, (_, bar?: string) => (bar ? '#|' : '')) : raw).trim();
    if (line === '') continue;
    if (draft.line !== undefined && /^(?:#|msgctxt\b|msgid\b)/.test(line)) finish();
    if (line.startsWith('#')) {
      draft.commentLines.push(raw);
      const rest = line.slice(2).trim();
      if (line[1] === '|' && (KEYWORD.test(rest) || STRINGS.test(rest))) addTo(draft.previous, rest);
      else if (line[1] === '.') draft.notes.push(rest);
      else if (line[1] === ':') for (const reference of rest.split(/\s+/)) draft.references.push(reference);
      else if (line[1] === ',') for (const [flag] of rest.matchAll(/[^\s,][^,]*/g)) draft.flags.push(flag.trimEnd());
      else draft.comments.push(line.replace(/^# ?/, ''));
      continue;
    }
    addTo(draft.fields, line);
    draft.firstLine ||= number;
    if (line.startsWith('msgstr')) draft.line ??= number;
    draft.isObsolete = isObsolete;
    draft.written.push(line);
  }
  if (draft.fields.size > 0) finish();
  return { entries, trailer: draft.commentLines };
}

function unquote(strings: string, fail: (message: string, remedy: string) => never): string {
  const quoted = Array.from(strings.matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"/gs), (match) => match[1]).join('');
  return quoted.replace(
    /((?:\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2}))+)|\\(.)/gs,
    (escape, bytes?: string, letter?: string) => {
      if (bytes === undefined)
        return ESCAPES[letter ?? ''] ?? fail(`${escape} is not an escape`, 'Write a backslash as \\\\.');
      const codes = bytes.split('\\').slice(1);
      return Buffer.from(
        codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
      ).toString();
    },
  );
}

function toId(fields: Fields): MessageId | undefined {
  const id = fields.get('msgid');
  return id === undefined ? undefined : { context: fields.get('msgctxt'), id, plural: fields.get('msgid_plural') };
}

function toEntry({
  fields,
  previous,
  written,
  comments,
  notes,
  references,
  flags,
  isObsolete,
  line,
}: Draft): PoEntry | undefined {
  const id = toId(fields);
  const keywords = [...fields.keys()].filter((keyword) => keyword.startsWith('msgstr'));
  const isInOrder = keywords.every(
    (keyword, index) => keyword === (id?.plural === undefined ? 'msgstr' : `msgstr[${index}]`),
  );
  if (!id || keywords.length === 0 || !isInOrder) return undefined;
  const forms = keywords.map((keyword) => fields.get(keyword) ?? '');
  return {
    ...id,
    forms,
    comments,
    notes,
    references,
    flags,
    previous: toId(previous),
    isObsolete,
    line,
    written: written.join('\n'),
  };
}
