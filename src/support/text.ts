import { closeSync, fstatSync, readFileSync } from 'node:fs';
import { composed } from './composed.ts';
import { decode } from './decode.ts';
import { InputError } from './diagnostics.ts';
import { openToRead } from './paths.ts';

export { lineAt } from './lines.ts';

const MAX_MEGABYTES = 64;

export type LineEnd = '\n' | '\r\n' | '\r';

export interface TextFile {
  /** With `\n` line ends and composed accents. */
  readonly text: string;
  /** What a rewrite of the file should use. */
  readonly lineEnd: LineEnd;
}

/** Reads a text file as people save it. `declaration` finds the name of a legacy encoding, in formats that state one. */
export function readTextFile(file: string, declaration?: RegExp): TextFile {
  const utf8 = readUtf8(file);
  // Nearly every file is clean UTF-8, which Node reads fastest without a buffer.
  const isClean = !utf8.includes('\ufffd') && !utf8.includes('\0') && !utf8.startsWith('\ufeff');
  const text = isClean ? utf8 : decode(readFileSync(file), file, declaration?.exec(utf8)?.[1]);
  if (!text.includes('\r')) return { text: composed(text), lineEnd: '\n' };
  const lineEnd = (/\r\n?|\n/.exec(text)?.[0] ?? '\n') as LineEnd;
  return { text: composed(text.replace(/\r\n?/g, '\n')), lineEnd };
}

export function readText(file: string): string {
  return readTextFile(file).text;
}

export function withLineEnds(text: string, lineEnd: LineEnd): string {
  return lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd);
}

function readUtf8(file: string): string {
  const handle = openToRead(file);
  try {
    const megabytes = fstatSync(handle).size / 2 ** 20;
    if (megabytes <= MAX_MEGABYTES) return readFileSync(handle, 'utf8');
    const message = `this file has ${Math.ceil(megabytes)} MB, and a text file can have ${MAX_MEGABYTES}`;
    throw new InputError({
      file,
      message,
      remedy: 'Split it. If it is not part of the site, move it or list it in IGNORE_FILES.',
    });
  } finally {
    closeSync(handle);
  }
}
