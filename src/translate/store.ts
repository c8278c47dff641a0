import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../settings/schema.ts';
import { InputError, type Diagnostics } from '../support/diagnostics.ts';
import { isFile, tidyPath } from '../support/paths.ts';
import { readTextFile, withLineEnds } from '../support/text.ts';
import {
  checkStaysIn,
  clearLeftoversBeside,
  moveFile,
  removeFile,
  tryToRemove,
  writeIfChanged,
} from '../support/write.ts';
import { parseDocument } from './document.ts';
import { digest, formatLedger, readLedger, type Ledger } from './ledger.ts';
import type { Pair } from './pairs.ts';
import { targetHash } from './records.ts';

const nextOf = (ledgerFile: string): string => `${ledgerFile}.next`;

/**
 * Writes a translation and its ledger. The new ledger is put beside the old one first, so that after a crash between
 * the two writes one of them always describes the translation. After a rename, both are rewritten where they are and
 * the ledger moves last, since its old name is how the next run learns of the rename. True if the translation changed.
 */
export function storePair(pair: Pair, text: string | undefined, { format, ...rest }: Omit<Ledger, 'target'>): boolean {
  const { translation, targetFile, ledgerFile, oldLedgerFile = ledgerFile } = pair;
  const now = translation && isFile(translation.file) ? readTextFile(translation.file) : undefined;
  const isMoved = translation !== undefined && translation.file !== targetFile;
  if (now?.text !== translation?.text || ((isMoved || !translation) && isFile(targetFile))) {
    throw new InputError({
      file: targetFile,
      message: 'this file changed during the run, so it was left as it is',
      remedy: 'Run the command again.',
    });
  }

  const isRewritten = text !== undefined && text !== now?.text;
  if (isRewritten || isMoved) checkTarget(pair);
  if (isRewritten) {
    const file = translation?.file ?? targetFile;
    const target = isMoved ? tidyPath(path.relative(pair.site.settings.PATH, file)) : pair.targetPath;
    const next = nextOf(oldLedgerFile);
    checkStaysIn(pair.site.settings.I18N_GETTEXT_LOCALEDIR, next);
    writeIfChanged(next, formatLedger({ format, target, ...rest }, oldLedgerFile));
    try {
      writeIfChanged(file, withLineEnds(text, (now ?? readTextFile(pair.source.file)).lineEnd));
    } catch (error) {
      tryToRemove(next);
      throw error;
    }
    moveFile(next, oldLedgerFile);
  }
  if (isMoved) moveFile(translation.file, targetFile);
  if (oldLedgerFile !== ledgerFile) moveFile(oldLedgerFile, ledgerFile);
  writeIfChanged(ledgerFile, formatLedger({ format, target: pair.targetPath, ...rest }, ledgerFile));
  return isRewritten || isMoved;
}

export function checkTarget({ translation, targetFile, site }: Pair): void {
  checkStaysIn(translation?.root ?? site.settings.PATH, translation?.file ?? targetFile);
}

/** The ledger that describes a translation. After a run was killed, that may be the one that it had not put in place. */
export function currentLedger(
  file: string,
  settings: Settings,
  textAt: (targetPath: string) => string | undefined,
): Ledger | undefined {
  const [old, next] = [file, nextOf(file)].map((one) => {
    if (one === file || isFile(one)) checkStaysIn(settings.I18N_GETTEXT_LOCALEDIR, one);
    return isFile(one) ? readLedger(one) : undefined;
  });
  const text = next && textAt(next.target);
  if (!next || text === undefined) return old;
  if (!old || digest(text) === next.targetHash) return next;
  if (digest(text) === old.targetHash) return old;

  // A person has edited it since. Its other blocks show which version they began with.
  const { fields, blocks } = parseDocument(text, settings);
  const present = new Set([...fields, ...blocks].map(targetHash));
  const fit = (ledger: Ledger): number =>
    ledger.blocks.flatMap(({ targets }) => targets).reduce((sum, { hash }) => sum + (present.has(hash) ? 1 : -1), 0);
  return fit(next) > fit(old) ? next : old;
}

/** Finishes or takes back what a killed run had begun. Call it with the lock held, before anything is stored. */
export function recover(pairs: readonly Pair[], diagnostics: Diagnostics): void {
  const placeOf = ({ ledgerFile, oldLedgerFile }: Pair): string => oldLedgerFile ?? ledgerFile;
  clearLeftoversBeside(pairs.flatMap((pair) => [pair.translation?.file ?? pair.targetFile, placeOf(pair)]));
  for (const pair of pairs) {
    const next = nextOf(placeOf(pair));
    if (!isFile(next)) continue;
    diagnostics.attempt(() =>
      isDeepStrictEqual(readLedger(next), pair.ledger) ? moveFile(next, placeOf(pair)) : removeFile(next),
    );
  }
}
