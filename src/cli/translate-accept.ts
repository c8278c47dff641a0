import type { Command } from 'commander';
import { acceptTranslations } from '../index.ts';
import { displayPath } from '../support/diagnostics.ts';
import { selectionOptions, withSelection, type SelectionFlags } from './options.ts';
import { plural, printProblems } from './report.ts';

export function addAcceptCommand(translate: Command): void {
  const command = translate
    .command('accept')
    .description('record translations as current and reviewed; changes no content');
  withSelection(command).action(async (paths: string[]) => {
    const flags = command.optsWithGlobals<SelectionFlags>();
    const result = await acceptTranslations(selectionOptions(flags, paths));
    printProblems(result, flags);
    const total = (key: 'units' | 'paired'): number => result.files.reduce((sum, file) => sum + file[key], 0);
    if (flags.quiet) return;
    for (const { target, wasOutdated, wasUnreviewed } of result.files) {
      const was = [...(wasOutdated ? ['outdated'] : []), ...(wasUnreviewed ? ['unreviewed'] : [])];
      if (was.length > 0) console.log(`  ${displayPath(target)}  was ${was.join(' and ')}`);
    }
    const paired = `${total('paired').toLocaleString('en')} of ${plural(total('units'), 'unit')}`;
    console.log(`Accepted ${plural(result.files.length, 'translation')}. Paired ${paired}.`);
  });
}
