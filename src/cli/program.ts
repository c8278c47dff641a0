import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { packagePath } from '../support/package.ts';
import { addBuildCommand } from './build.ts';
import { addCheckCommand } from './check.ts';
import { addInitCommand } from './init.ts';
import { addMigrateCommand } from './migrate.ts';
import { addPluginCommands } from './plugin-commands.ts';
import { printFailure } from './report.ts';
import { addServeCommand } from './serve.ts';
import { addStatusCommand } from './status.ts';
import { addTranslateCommand } from './translate.ts';

export async function runProgram(): Promise<void> {
  const program = createProgram();
  try {
    await addPluginCommands(program, process.argv.slice(2));
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else {
      printFailure(
        error,
        process.argv.some((word) => /^(?:-v|--verbose|-D|--debug)$/.test(word)),
      );
      process.exitCode = 1;
    }
  }
}

function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)(packagePath('package.json')) as {
    version: string;
    description: string;
  };

  const program = new Command('subsites')
    .description(description)
    .version(version)
    .showHelpAfterError('Add --help for usage.')
    .enablePositionalOptions()
    .exitOverride();
  addInitCommand(program);
  addBuildCommand(program);
  addServeCommand(program);
  addTranslateCommand(program);
  addStatusCommand(program);
  addCheckCommand(program);
  addMigrateCommand(program);
  return program;
}
