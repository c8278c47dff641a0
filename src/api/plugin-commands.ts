import type { Plugin, PluginCommand } from '../build/plugin.ts';
import { siteView } from '../build/plugin/host.ts';
import { blaming } from '../build/plugin/run.ts';
import { prepare } from '../build/prepare.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import type { Job } from './job.ts';

export interface SiteCommand {
  readonly name: string;
  readonly description: string;
  run(args: readonly string[]): Promise<void>;
}

/** `newJob` gives each run a job of its own, since the one that lists the commands has ended by then. */
export async function listCommands(newJob: () => Job): Promise<SiteCommand[]> {
  const plugins: readonly Plugin[] = await newJob().run(async (job, diagnostics) => {
    const { root } = await job.config(diagnostics);
    diagnostics.throwIfFailed();
    return root.settings.PLUGINS;
  });
  return plugins.flatMap((plugin) =>
    Object.entries(plugin.commands ?? {}).map(([name, command]) => ({
      name,
      description: command.description,
      run: (args: readonly string[]) =>
        newJob().run((job, diagnostics) => run(plugin, command, args, job, diagnostics)),
    })),
  );
}

async function run(
  plugin: Plugin,
  command: PluginCommand,
  args: readonly string[],
  job: Job,
  diagnostics: Diagnostics,
): Promise<void> {
  const config = await job.config(diagnostics);
  await blaming(plugin, () =>
    command.run({
      args,
      settings: config.root.settings,
      async sites() {
        const { sites } = await prepare(config, await job.toolkit(config, diagnostics), diagnostics);
        diagnostics.throwIfFailed();
        return sites.languages.map(siteView);
      },
    }),
  );
}
