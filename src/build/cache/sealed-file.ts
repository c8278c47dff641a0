import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { tryToRemove } from '../../support/write.ts';

/** The first line seals the rest together with `key`, so a damaged or outdated file reads as none. */
export function readSealed(file: string, key: string): Buffer | undefined {
  try {
    const whole = readFileSync(file);
    const end = whole.indexOf('\n');
    const bytes = whole.subarray(end + 1);
    return whole.toString('latin1', 0, end) === seal(key, bytes) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function writeSealed(file: string, key: string, bytes: Uint8Array): void {
  const staged = `${file}.new`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    // The folder may be one that a killed build left, or one of the user's.
    const ignore = path.join(path.dirname(file), '.gitignore');
    if (!statSync(ignore, { throwIfNoEntry: false })?.size) writeFileSync(ignore, '*\n');
    writeFileSync(staged, Buffer.concat([Buffer.from(`${seal(key, bytes)}\n`), bytes]));
    renameSync(staged, file);
  } catch {
    // A cache that cannot be written only costs time. What is left of it is sealed, or is ignored.
    tryToRemove(staged);
  }
}

function seal(key: string, bytes: Uint8Array): string {
  return hash('sha1', key + hash('sha1', bytes));
}
