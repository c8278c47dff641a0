import { remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';
import type { Header } from './header.ts';

const LINE = /(?: {0,3}(?<key>[\w-]+)[ \t]*:(?!\/\/)(?<value>.*)|(?: {4}|\t)[ \t]*(?<more>\S.*))(?:\n|$)/y;
const ITEM = /[ \t]*-[ \t]+(?<more>\S.*)(?:\n|$)/y;
const LISTS = new Set(['tags', 'authors']);
const RUNNING_TEXT = new Set(['title', 'description']);
/** A key that decides where and whether a text is published, further down in the same paragraph. */
const STRAY_KEY = /(?:[ \t]*\S.*\n)+? {0,3}(status|date|lang|slug|save_as)[ \t]*:/iy;

/** `Key: value` lines. A value may go on in indented lines, and tags and authors may be `- item` lines. */
export function parsePelicanHeader(text: string): Header {
  const fields = new Map<string, string[]>();
  let current: string[] | undefined;
  let takesItems = false;
  let end = 0;
  for (let at = /^\s*\n/.exec(text)?.[0].length ?? 0; ; end = at) {
    const line: RegExpExecArray | null = (takesItems ? matchAt(ITEM, text, at) : null) ?? matchAt(LINE, text, at);
    const { key, value = '', more = value }: Partial<Record<string, string>> = line?.groups ?? {};
    if (key !== undefined) {
      current = remember(fields, key.toLowerCase(), (): string[] => []);
      takesItems = LISTS.has(key.toLowerCase()) && value.trim() === '';
    }
    if (!line || !current) break;
    if (more.trim() !== '') current.push(more.trim());
    at += line[0].length;
  }
  if (fields.size === 0) return { style: 'none', metadata: {}, end: 0 };
  refuseStrayKey(text, end, fields);
  const metadata = Object.fromEntries(Array.from(fields, ([key, lines]) => [key, valueOf(key, lines)]));
  return { style: 'pelican', metadata, end };
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  const sticky = new RegExp(pattern);
  sticky.lastIndex = offset;
  return sticky.exec(text);
}

function valueOf(key: string, lines: readonly string[]): string | readonly string[] {
  const whole = lines.join(' ');
  if (LISTS.has(key)) {
    const listed = /^\[([^[\]]*)\]$/.exec(whole)?.[1];
    if (listed !== undefined) return listed.split(',').map((name) => name.trim().replace(/^(["'])(.*)\1$/, '$2'));
    // With no mark at its end, a line is one name, which may be "Doe, Jane".
    if (lines.slice(0, -1).some((line) => /[,;]$/.test(line))) return lines.join(whole.includes(';') ? ';' : ',');
  }
  return lines.length < 2 || RUNNING_TEXT.has(key) ? whole : lines;
}

function refuseStrayKey(text: string, end: number, fields: ReadonlyMap<string, unknown>): void {
  const key = matchAt(STRAY_KEY, text, end)?.[1];
  if (key === undefined || fields.has(key.toLowerCase()) || /^(?:```|~~~|#|<)/.test(text.slice(end, end + 3))) return;
  throw new InputError({
    line: lineAt(text, end),
    message: `this line ends the header, so "${key}" below it would be taken for text`,
    remedy:
      'Write a key with only letters from a to z, digits, - and _. If the text starts here, put a blank line above.',
  });
}
