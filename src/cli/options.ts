import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { Selection, SettingsOptions } from '../index.ts';
import { isFolder } from '../support/paths.ts';

export interface CommonOptions {
  readonly settings?: string;
  readonly extraSettings?: Readonly<Record<string, unknown>>;
  readonly profile?: string;
  readonly subsite?: string;
  readonly output?: string;
  readonly themePath?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export function withVerbosity(command: Command): Command {
  return command.option('-q, --quiet', 'print only errors').option('-v, --verbose', 'print every warning');
}

export function withSettingsOptions(command: Command): Command {
  return command
    .option('-s, --settings <file>', 'the settings file (default: sites.config.ts)')
    .option(
      '-e, --extra-settings <KEY=JSON...>',
      'replace settings, as in -e SITENAME=\'"My site"\' DEFAULT_PAGINATION=5',
      addOverride,
    )
    .option('--profile <name>', 'lay PROFILES.name over the settings');
}

/** The options of every command that works on a site. */
export function withCommonOptions(command: Command): Command {
  withSettingsOptions(command)
    .option('-o, --output <folder>', 'where to write the site (OUTPUT_PATH)')
    .option('-t, --theme-path <theme>', 'the theme (THEME)');
  return withVerbosity(command);
}

/** Paths on the command line start from the working folder, not from the settings file. */
export function settingsOptions(options: CommonOptions, content?: string): SettingsOptions {
  const { output, themePath: theme } = options;
  const overrides = {
    ...options.extraSettings,
    ...(content !== undefined && { PATH: path.resolve(content) }),
    ...(output !== undefined && { OUTPUT_PATH: path.resolve(output) }),
    ...(theme !== undefined && { THEME: isFolder(theme) ? path.resolve(theme) : theme }),
  };
  return { settings: options.settings, profile: options.profile, subsite: options.subsite, overrides };
}

function addOverride(pair: string, earlier: Readonly<Record<string, unknown>> = {}): Record<string, unknown> {
  const [, name, value] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('Write it as KEY=JSON.');
  try {
    return { ...earlier, [name]: JSON.parse(value) as unknown };
  } catch {
    throw new InvalidArgumentError(
      `The value is not JSON. Text needs quotes of its own: ${name}='${JSON.stringify(value)}'`,
    );
  }
}

/** `--lang de,fr`, or the option given twice. */
export function parseList(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(/[,\s]+/).filter(Boolean)];
}

export interface SelectionFlags extends CommonOptions {
  readonly lang?: string[];
}

export function withLanguages(command: Command): Command {
  return withCommonOptions(command)
    .option('--lang <codes>', 'only these languages, as in de,fr', parseList)
    .option('--subsite <name>', 'work on this key of SUBSITES, and not on the main site');
}

/** The options of a command that works on chosen translations. */
export function withSelection(command: Command): Command {
  return withLanguages(command).argument('[paths...]', 'sources, translations or folders (default: all)');
}

export function selectionOptions(flags: SelectionFlags, paths: readonly string[]): SettingsOptions & Selection {
  return { ...settingsOptions(flags), paths, languages: flags.lang };
}
