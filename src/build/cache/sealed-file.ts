import { hash } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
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
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    // The folder may be one that a killed build left, or one of the user's.
    const ignore = path.join(path.dirname(file), '.gitignore');
    if (!statSync(ignore, { throwIfNoEntry: false })?.size) writeFileSync(ignore, '*\n');
    // Replacing a file makes some file systems flush it, and the seal already shows one that is not whole.
    tryToRemove(file);
    writeFileSync(file, `${seal(key, bytes)}\n`);
    appendFileSync(file, bytes);
  } catch {
    // A cache that cannot be written only costs time.
    tryToRemove(file);
  }
}

function seal(key: string, bytes: Uint8Array): string {
  return hash('sha1', key + hash('sha1', bytes));
}
