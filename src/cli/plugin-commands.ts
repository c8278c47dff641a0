import { Command } from 'commander';
import { pluginCommands } from '../index.ts';
import { isFolder } from '../support/paths.ts';
import { settingsOptions, withSettingsOptions, type CommonOptions } from './options.ts';

/** Adds the commands of the site's plugins. Only a first word that could be one makes it load the settings. */
export async function addPluginCommands(program: Command, [word, ...rest]: readonly string[]): Promise<void> {
  const isTaken = (name: string): boolean => name === 'help' || program.commands.some((one) => one.name() === name);
  if (word === undefined || !/^\w[\w:-]*$/.test(word) || isTaken(word) || isFolder(word)) return;
  const chooser = withSettingsOptions(new Command()).exitOverride();
  chooser.parseOptions([...rest]);
  const commands = await pluginCommands(settingsOptions(chooser.opts<CommonOptions>()));
  for (const one of commands) {
    if (isTaken(one.name)) continue;
    const command = withSettingsOptions(program.command(one.name).description(one.description));
    command
      .allowUnknownOption()
      .allowExcessArguments()
      .action(() => one.run(command.args));
  }
}
