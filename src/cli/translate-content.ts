import type { Command } from 'commander';
import { translateContent } from '../index.ts';
import { displayPath } from '../support/diagnostics.ts';
import { describeUsage, withModel, withModelOptions, type ModelFlags } from './model.ts';
import { selectionOptions, withSelection, type SelectionFlags } from './options.ts';
import { plural, printProblems } from './report.ts';

export function addContentCommand(translate: Command): void {
  const command = translate.command('content').description('machine-translate what changed in articles and pages');
  withModelOptions(withSelection(command)).action(async (paths: string[]) => {
    const flags = command.optsWithGlobals<ModelFlags & SelectionFlags>();
    const result = await withModel(flags, (job) => translateContent({ ...selectionOptions(flags, paths), ...job }));
    const { files, usage } = result;
    const isIdle = files.length + usage.requests === 0;
    // A run that could not start has only its error to tell.
    if (!flags.quiet && !(isIdle && result.errors.length > 0)) {
      for (const { source, target, units } of files)
        console.log(`  ${displayPath(source)} -> ${displayPath(target)}  ${plural(units, 'unit')}`);
      const units = plural(
        files.reduce((sum, file) => sum + file.units, 0),
        'unit',
      );
      console.log(
        isIdle
          ? 'Nothing to translate.'
          : `${plural(files.length, 'file')} ${flags.dryRun ? 'to write' : 'written'}, ${units}. ${describeUsage(usage, flags)}`,
      );
    }
    printProblems(result, flags);
  });
}
