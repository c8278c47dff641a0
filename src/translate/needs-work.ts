import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { digest, sourceVersion } from './ledger.ts';
import { isMarkdownPair, type Pair } from './pairs.ts';
import { checkTarget } from './store.ts';

/** Whether a translation may need updating, told from hashes alone. One that must not be touched is reported. */
export function needsWork(pair: Pair, diagnostics: Diagnostics): boolean {
  const { source, translation, ledger, site } = pair;
  if (translation && (!ledger || (ledger.blocks.length === 0 && isMarkdownPair(pair)))) {
    diagnostics.warn({
      file: translation.file,
      message: 'this translation has no ledger, so it was left alone',
      remedy: `To keep it current from now on, run "subsites translate accept ${displayPath(translation.file)}".`,
    });
    return false;
  }
  const isSame = ledger?.sourceHash === sourceVersion(source, site.settings);
  if (!isMarkdownPair(pair)) {
    if (!translation || !isSame)
      diagnostics.warn({
        file: source.file,
        message: 'only Markdown is translated piece by piece',
        remedy: 'Translate it by hand, or add "translate: false".',
      });
    return false;
  }
  const isSettled =
    translation !== undefined &&
    isSame &&
    ledger.targetHash === digest(translation.text) &&
    ledger.target === pair.targetPath &&
    pair.oldLedgerFile === undefined;
  if (isSettled) return false;
  // Before anything is paid for.
  const isWritable = diagnostics.attempt(() => {
    checkTarget(pair);
    return true;
  });
  return isWritable ?? false;
}
