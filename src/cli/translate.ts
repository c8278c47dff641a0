import path from 'node:path';
import { Option, type Command } from 'commander';
import { fillCatalogs, updateCatalogs, type CatalogResult } from '../index.ts';
import { displayPath } from '../support/diagnostics.ts';
import { describeUsage, withModel, withModelOptions, type ModelFlags } from './model.ts';
import { parseList, settingsOptions, withCommonOptions } from './options.ts';
import { plural, printProblems } from './report.ts';
import { addAcceptCommand } from './translate-accept.ts';
import { addContentCommand } from './translate-content.ts';
import { addExchangeCommands } from './translate-exchange.ts';

interface TranslateFlags extends ModelFlags {
  readonly ai?: boolean;
  readonly check?: boolean;
  readonly lang?: string[];
  readonly theme?: string;
}

export function addTranslateCommand(program: Command): void {
  const command = program
    .command('translate')
    .description("extract the templates' messages, merge each language's catalog, and compile it");
  withModelOptions(withCommonOptions(command))
    .option('--check', 'write nothing, and fail if a catalog is invalid or lags the templates')
    .addOption(new Option('--ai', 'let a model fill the empty entries').conflicts('check'))
    .option('--lang <codes>', 'only these languages; for a theme, languages to add', parseList)
    .option('--theme <folder>', "work on a theme's own catalogs, with no site")
    .action(async (flags: TranslateFlags) => {
      if (!flags.ai && (flags.dryRun || flags.maxTokens !== undefined))
        command.error('error: --dry-run and --max-tokens go with --ai');
      const theme = flags.theme === undefined ? undefined : path.resolve(flags.theme);
      const options = { ...settingsOptions(flags), theme, check: flags.check, languages: flags.lang };
      const filled = flags.ai ? await withModel(flags, (job) => fillCatalogs({ ...options, ...job })) : undefined;
      const result = filled ?? (await updateCatalogs(options));
      if (!flags.quiet) printResult(result, flags);
      if (!flags.quiet && filled) console.log(describeUsage(filled.usage, flags));
      printProblems({ errors: [], ...result }, flags);
    });
  addContentCommand(command);
  addAcceptCommand(command);
  addExchangeCommands(command);
}

function printResult({ messages, coverage, written }: CatalogResult, { check, theme }: TranslateFlags): void {
  const width = Math.max(...coverage.map(({ lang }) => lang.length));
  for (const { lang, file, total, translated, fuzzy } of coverage) {
    const percent = `${Math.floor((100 * translated) / total || (total === 0 ? 100 : 0))}%`.padStart(4);
    console.log(
      `  ${lang.padEnd(width)}  ${percent}  ${translated} of ${total}${fuzzy > 0 ? `, ${fuzzy} fuzzy` : ''}  ${displayPath(file)}`,
    );
  }
  const outcome = check ? 'The catalogs are valid and up to date.' : `${plural(written.length, 'file')} written.`;
  console.log(`Your templates have ${plural(messages, 'message')}. ${outcome}`);
  if (messages === 0 && theme === undefined)
    console.log("A built-in theme's messages need a catalog here only in a language that the theme does not come in.");
}
