import type { Plugin } from '../build/plugin.ts';
import type { Source } from '../content/source.ts';
import { everySite, type Config } from '../settings/config.ts';
import { Derived } from '../site/derived.ts';
import type { Entry } from '../site/entry.ts';
import { problemsOf, type Diagnostics } from '../support/diagnostics.ts';
import { isFile, isFolder } from '../support/paths.ts';
import { digest, ledgerFile, ledgerFolder, readLedger, sourceVersion } from './ledger.ts';
import type { Marks } from './state.ts';

const UNMARKED: Marks = { isMachineTranslated: false, isOutdated: false };

/** Gives themes `is_machine_translated` and `is_outdated`. A file that has not changed since its ledger is not parsed again. */
export function translationMarks(config: Config, diagnostics: Diagnostics): Plugin {
  const hasLedgers = everySite(config).some((site) => isFolder(ledgerFolder(site)));
  const known = new Derived<Marks>();
  return {
    name: 'translation-marks',
    async generate(site) {
      const state = hasLedgers ? await import('./state.ts') : undefined;
      const find = (translation: Source, original: Source): Marks => {
        const file = ledgerFile(translation.owner, original.path);
        if (!state || translation === original || translation.lang !== translation.owner.language.code || !isFile(file))
          return UNMARKED;
        try {
          const ledger = readLedger(file);
          const isSame = ledger.sourceHash === sourceVersion(original, translation.owner.settings);
          return state.marksOf(original, translation, ledger, isSame, ledger.targetHash === digest(translation.text));
        } catch (error) {
          for (const problem of problemsOf(error, file)) diagnostics.warn(problem);
          return UNMARKED;
        }
      };
      const marksOf = (entry: Entry): Marks =>
        hasLedgers ? known.of(entry, () => find(entry.source, entry.group.original)) : UNMARKED;
      // Metadata can say so too, for translations made with another tool.
      site.addAttribute(
        'is_machine_translated',
        (entry) => marksOf(entry).isMachineTranslated || entry.metadata.is_machine_translated === true,
      );
      site.addAttribute('is_outdated', (entry) => marksOf(entry).isOutdated || entry.metadata.is_outdated === true);
    },
  };
}
