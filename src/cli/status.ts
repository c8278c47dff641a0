import path from 'node:path';
import type { Command } from 'commander';
import { translationStatus, type FileStatus, type LanguageStatus } from '../index.ts';
import { selectionOptions, withSelection, type SelectionFlags } from './options.ts';
import { plural, printProblems } from './report.ts';

interface StatusFlags extends SelectionFlags {
  readonly json?: boolean;
  readonly html?: string;
  readonly check?: boolean;
}

/** For each state and language, unless paths are named or -v is given. */
const FILES_SHOWN = 10;
/** Characters kept on each side of a change. */
const MARGIN = 60;

export function addStatusCommand(program: Command): void {
  withSelection(program.command('status').description('show what is missing, outdated or unreviewed in each language'))
    .option('--json', 'print JSON')
    .option('--html <file>', 'also write a report to open in a browser')
    .option('--check', 'exit 1 if anything is outdated or missing')
    .action(async (paths: string[], flags: StatusFlags) => {
      const { warnings, errors, ...report } = await translationStatus(selectionOptions(flags, paths));
      const languages = Object.entries(report.languages);
      if (flags.html !== undefined) {
        const { writeStatusHtml } = await import('../translate/status-html.ts');
        writeStatusHtml(path.resolve(flags.html), report);
      }
      if (flags.json) console.log(JSON.stringify(report, null, 2));
      else if (!flags.quiet && (languages.length > 0 || errors.length === 0))
        await print(languages, paths.length > 0 || flags.verbose ? Infinity : FILES_SHOWN);
      printProblems({ warnings, errors }, flags);
      if (flags.check && languages.some(([, { outdated, missing }]) => outdated + missing > 0)) process.exitCode = 1;
    });
}

async function print(languages: readonly [string, LanguageStatus][], limit: number): Promise<void> {
  const { wordDiff } = await import('../translate/word-diff.ts');
  const hasColour = process.stdout.isTTY && process.stdout.hasColors();
  const paint = (code: number, text: string): string => (hasColour ? `\x1b[${code}m${text}\x1b[39m` : text);
  const diff = (before: string, after: string): string =>
    wordDiff(before, after)
      .map(({ text, kind }) =>
        kind === 'same' ? shorten(text) : kind === 'added' ? paint(32, `{+${text}+}`) : paint(31, `[-${text}-]`),
      )
      .join('')
      .replaceAll('\n', '\n      ');

  for (const [code, language] of languages) {
    console.log(`${code}  ${language.name}: ${summarise(language)}`);
    for (const state of ['outdated', 'missing', 'untracked', 'orphaned', 'current'] as const) {
      const files = language.files.filter(
        (file) => file.state === state && (state !== 'current' || file.unreviewed + file.reviews.length > 0),
      );
      for (const file of files.slice(0, limit)) {
        console.log(`  ${describe(file)}`);
        for (const { kind, sourceLine, targetLine, before, after } of file.changes) {
          console.log(
            `    ${file.target}:${targetLine}  ${kind} in ${file.source}${sourceLine === undefined ? '' : `:${sourceLine}`}\n      ${diff(before, after)}`,
          );
        }
        for (const { line, reason } of file.reviews)
          console.log(`    ${file.target}${line === undefined ? '' : `:${line}`}  review: ${reason}`);
      }
      if (files.length > limit) console.log(`  and ${files.length - limit} more. Add -v to see them.`);
    }
  }
  if (languages.length === 0) console.log('This site has one language. Add others to I18N_SUBSITES.');
}

function shorten(text: string): string {
  return text.length > 2 * MARGIN + 10 ? `${text.slice(0, MARGIN)} … ${text.slice(-MARGIN)}` : text;
}

function summarise(language: LanguageStatus): string {
  const always = (['current', 'outdated', 'missing'] as const).map((state) => `${language[state]} ${state}`);
  const others = (['untracked', 'unreviewed', 'orphaned'] as const)
    .filter((state) => language[state] > 0)
    .map((state) => `${language[state]} ${state}`);
  const { catalog } = language;
  return [...always, ...others].join(', ') + (catalog ? `; catalog ${catalog.translated} of ${catalog.total}` : '');
}

function describe({ state, source, target, unreviewed }: FileStatus): string {
  const byMachine = unreviewed > 0 ? `  ${plural(unreviewed, 'unit')} by machine` : '';
  switch (state) {
    case 'missing':
      return `missing     ${source} -> ${target}`;
    case 'untracked':
      return `untracked   ${target}  "subsites translate accept" starts tracking it`;
    case 'orphaned':
      return `orphaned    ${target}  its source, ${source}, is gone`;
    default:
      return `${state === 'current' ? 'unreviewed' : 'outdated  '}  ${target}${byMachine}`;
  }
}
