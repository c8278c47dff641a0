import path from 'node:path';
import type { Source } from '../content/source.ts';
import { asOnDisk, isFile } from '../support/paths.ts';
import { parseDocument } from './document.ts';
import { sourceVersion } from './ledger.ts';
import { likeness } from './likeness.ts';
import type { Orphan, Pair } from './pairs.ts';

/** The share of their units that a new source and a lost one must have in common. */
const SAME_TEXT = 0.5;

/** Hands each ledger whose source is gone to the new source that has the same text. */
export function findRenames(
  pairs: readonly Pair[],
  lost: readonly Orphan[],
  pathFor: (source: Source) => string,
): { pairs: Pair[]; orphans: Orphan[] } {
  const orphans = new Map(
    lost.map((orphan) => [
      orphan,
      new Set(orphan.ledger.blocks.flatMap(({ units }) => units.map(({ source }) => source))),
    ]),
  );
  const adopt = (pair: Pair): Pair => {
    if (pair.ledger || orphans.size === 0) return pair;
    const { settings } = pair.site;
    const { fields, blocks } = parseDocument(pair.source.text, settings);
    const texts = new Set([...fields, ...blocks].flatMap(({ units }) => units.map(({ text }) => text)));
    const scoreOf = ({ ledger, translation }: Orphan, recorded: Set<string>): number => {
      if (translation && pair.translation) return translation === pair.translation ? 2 : 0;
      return ledger.sourceHash === sourceVersion(pair.source, settings) ? 2 : likeness(texts, recorded);
    };
    const [best] = Array.from(orphans, ([orphan, recorded]) => ({ orphan, score: scoreOf(orphan, recorded) })).sort(
      (a, b) => b.score - a.score,
    );
    if (!best || best.score < SAME_TEXT) return pair;

    const { ledger, ledgerFile, translation } = best.orphan;
    orphans.delete(best.orphan);
    // A translation that stayed behind follows its source, so that the two still pair by path.
    const wanted = translation ? pathFor(pair.source) : pair.targetPath;
    const targetPath = isFile(asOnDisk(path.join(settings.PATH, wanted))) ? pair.targetPath : wanted;
    const targetFile = asOnDisk(path.join(settings.PATH, targetPath));
    return {
      ...pair,
      ledger,
      oldLedgerFile: ledgerFile,
      translation: translation ?? pair.translation,
      targetPath,
      targetFile,
    };
  };
  return { pairs: pairs.map(adopt), orphans: [...orphans.keys()] };
}
