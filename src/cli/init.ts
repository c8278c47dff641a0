import path from 'node:path';
import type { Command } from 'commander';
import { initSite } from '../index.ts';
import { displayPath } from '../support/diagnostics.ts';
import { findPackage } from '../support/import-package.ts';
import { withVerbosity, type CommonOptions } from './options.ts';

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('make a small site in three languages')
    .argument('[dir]', 'where to make it', '.');
  withVerbosity(command).action((folder: string, { quiet }: CommonOptions) => {
    const files = initSite(folder);
    if (quiet) return;
    for (const file of files) console.log(`  ${displayPath(file)}`);
    if (!files.includes(path.resolve(folder, '.gitignore')))
      console.log('Your .gitignore is unchanged. It should list /output/, /cache/ and .env.');
    console.log(`Made a site. Next:\n${nextSteps(folder).join('\n')}`);
  });
}

function nextSteps(folder: string): string[] {
  // A project's own copy is not on the PATH.
  const isThroughNpx = process.env.npm_command === 'exec';
  const subsites = isThroughNpx ? 'npx subsites' : 'subsites';
  const isMissing = isThroughNpx && findPackage('subsites', path.resolve(folder)) === undefined;
  return [
    ...(path.relative('.', folder) === '' ? [] : [`  cd ${/\s/.test(folder) ? `"${folder}"` : folder}`]),
    ...(isMissing ? ['  npm install URL   # with the address that you gave to npx'] : []),
    `  ${subsites} serve   # preview it`,
    `  ${subsites} build   # write it to output/`,
  ];
}
