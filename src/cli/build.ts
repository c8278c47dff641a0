import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option, type Command } from 'commander';
import { build, InputError, watch, type BuildOptions, type BuildResult } from '../index.ts';
import { displayPath } from '../support/diagnostics.ts';
import { isFile, isFolder } from '../support/paths.ts';
import { nearMiss } from '../support/suggest.ts';
import { tuneEngineForOneBuild } from './engine.ts';
import { parseList, settingsOptions, withCommonOptions } from './options.ts';
import { printSettings } from './print-settings.ts';
import { plural, printFailure, printWarnings, showProgress } from './report.ts';
import { describeChanges, runServer, serverReports, withServerOptions, type ServeFlags } from './serve.ts';

interface BuildFlags extends ServeFlags {
  readonly strict?: boolean;
  readonly lang?: string[];
  readonly printSettings?: true | string[];
  readonly watch?: boolean;
  readonly listen?: boolean;
  readonly deleteOutputDirectory?: boolean;
  readonly relativeUrls?: boolean;
  readonly fatal?: 'errors' | 'warnings';
  readonly ignoreCache?: boolean;
}

/** It is the default command and takes Pelican's flags, so that `subsites` can stand where `pelican` stood. */
export function addBuildCommand(program: Command): void {
  const command = program
    .command('build', { isDefault: true })
    .description('build every subsite (the default command)')
    .argument('[content]', 'the content folder (PATH)');
  const fatal = new Option('--fatal <level>', 'fail on unusable content (errors), or on that and any warning');
  withCommonOptions(command)
    .option('--strict', 'fail on warnings, such as broken links')
    .option('--lang <codes>', 'write only these subsites, as in de,fr', parseList)
    .option('--pseudo', 'add an accented and a right-to-left pseudo-language, to test a theme')
    .option('--print-settings [names...]', 'print the settings as JSON, and build nothing')
    .option('--ignore-cache', 'use nothing that earlier builds have cached')
    .option('-d, --delete-output-directory', 'remove all else from the output folder (DELETE_OUTPUT_DIRECTORY)')
    .option('--relative-urls', 'write links relative to each page (RELATIVE_URLS)')
    .addOption(fatal.choices(['errors', 'warnings']))
    .addOption(new Option('-D, --debug', 'the same as --verbose').implies({ verbose: true }))
    .option('--watch', 'build again after every change')
    .addOption(new Option('-r, --autoreload', 'the same as --watch').implies({ watch: true }))
    .option('-l, --listen', 'build, then serve the site');
  withServerOptions(command)
    .allowExcessArguments()
    .action(async (content: string | undefined, flags: BuildFlags) => {
      checkArguments(program, command);
      const options = buildOptions(flags, content);
      if (flags.printSettings)
        return printSettings(options, flags.printSettings === true ? [] : flags.printSettings, flags);
      if (flags.watch) return buildOnChanges(options, flags);
      await buildOnce(options, flags);
      if (flags.listen) await runServer({ ...options, ...serverReports(flags) }, flags);
    });
}

/** A mistyped command arrives here too, with whatever followed it. */
function checkArguments(program: Command, command: Command): void {
  const [word, extra] = command.args;
  if (word !== undefined && program.args[0] !== command.name() && !isFolder(word)) {
    const names = program.commands.map((one) => one.name());
    const similar = nearMiss(word, names) ?? names.find((name) => isAnagram(name, word));
    const advice = similar ? `Did you mean "subsites ${similar}"?` : `The commands are ${names.join(', ')}.`;
    program.error(`error: "${word}" is neither a command nor a folder\n  ${advice}`);
  }
  if (extra !== undefined) command.error(`error: there can be only one content folder, and "${extra}" is a second`);
}

/** Two swapped letters are two edits, which is too many for a short word to be a near miss. */
function isAnagram(a: string, b: string): boolean {
  return Array.from(a).sort().join() === Array.from(b).sort().join();
}

function buildOptions(flags: BuildFlags, content: string | undefined): BuildOptions {
  const { settings, profile, overrides } = settingsOptions(flags, content);
  return {
    settings,
    profile,
    overrides: {
      ...overrides,
      ...(flags.deleteOutputDirectory && { DELETE_OUTPUT_DIRECTORY: true }),
      ...(flags.relativeUrls && { RELATIVE_URLS: true }),
      ...(flags.fatal && { INVALID_CONTENT: 'error' }),
    },
    strict: flags.strict ?? flags.fatal === 'warnings',
    pseudo: flags.pseudo,
    languages: flags.lang,
    ignoreCache: flags.ignoreCache,
    onWait: flags.quiet ? undefined : () => console.error('Waiting for another build into this folder to end.'),
  };
}

async function buildOnce(options: BuildOptions, flags: BuildFlags): Promise<void> {
  if (!flags.listen) tuneEngineForOneBuild();
  const progress = showProgress('Rendering', flags);
  const result = await build({ ...options, onProgress: progress.update }).finally(progress.clear);
  printWarnings(result.warnings, flags);
  if (!flags.quiet) printResult(result, performance.now() / 1000);
}

async function buildOnChanges(options: BuildOptions, flags: BuildFlags): Promise<void> {
  const watching = await watch({
    ...options,
    onBuild(outcome, seconds, changed) {
      if (!flags.quiet && changed.length > 0) console.log(`\n${describeChanges(changed)}`);
      if (outcome instanceof InputError) printFailure(outcome, flags.verbose ?? false);
      else {
        printWarnings(outcome.warnings, flags);
        if (!flags.quiet) printResult(outcome, seconds);
      }
    },
  });
  if (flags.listen) {
    // The builds report every problem, so the server reports none.
    await runServer(options, flags).catch(async (error: unknown) => {
      await watching.close();
      throw error;
    });
  } else if (!flags.quiet) console.log('Watching for changes (press Ctrl+C to stop)');
}

function printResult({ sites, files, outputPath }: BuildResult, seconds: number): void {
  const width = (of: (site: BuildResult['sites'][number]) => string): number =>
    Math.max(...sites.map((site) => of(site).length));
  for (const { lang, url, articles, pages, fallbacks } of sites) {
    const counts = `${plural(articles, 'article')}, ${plural(pages, 'page')}${fallbacks > 0 ? `, ${fallbacks} untranslated` : ''}`;
    console.log(`  ${lang.padEnd(width((site) => site.lang))}  ${url.padEnd(width((site) => site.url))}  ${counts}`);
  }
  const changes = `${plural(files.written, 'file')} written, ${files.unchanged} unchanged, ${files.removed} removed`;
  const built = `${plural(new Set(sites.map(({ lang }) => lang)).size, 'language')} into ${displayPath(outputPath)}`;
  console.log(`Built ${built} in ${seconds.toFixed(1)} s: ${changes}.`);
  const home = path.join(outputPath, 'index.html');
  if (isFile(home)) console.log(`Home page: ${pathToFileURL(home).href}`);
}
