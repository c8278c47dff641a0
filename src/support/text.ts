import { closeSync, fstatSync, readFileSync, readSync } from 'node:fs';
import { composed } from './composed.ts';
import { decode } from './decode.ts';
import { InputError } from './diagnostics.ts';
import { openToRead } from './paths.ts';

export { lineAt } from './lines.ts';

const MAX_MEGABYTES = 64;
/** Most files fit in it, which spares asking for their size, and a buffer for each. */
const SCRATCH = Buffer.allocUnsafeSlow(1 << 16);

export type LineEnd = '\n' | '\r\n' | '\r';

export interface TextFile {
  /** With `\n` line ends and composed accents. */
  readonly text: string;
  /** What a rewrite of the file should use. */
  readonly lineEnd: LineEnd;
}

/** Reads a text file as people save it. `declaration` finds the name of a legacy encoding, in formats that state one. */
export function readTextFile(file: string, declaration?: RegExp): TextFile {
  const text = decode(readBytes(file), file, declaration);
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

/** The bytes are good until the next call. */
function readBytes(file: string): Buffer {
  const handle = openToRead(file);
  try {
    let length = 0;
    for (let more = -1; more !== 0 && length < SCRATCH.length; length += more)
      more = readSync(handle, SCRATCH, length, SCRATCH.length - length, length);
    if (length < SCRATCH.length) return SCRATCH.subarray(0, length);
    const megabytes = fstatSync(handle).size / 2 ** 20;
    if (megabytes <= MAX_MEGABYTES) return readFileSync(handle);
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
