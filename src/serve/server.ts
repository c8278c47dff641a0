import { createServer } from 'node:http';
import type { Config } from '../settings/config.ts';
import { SHAPE } from '../settings/schema.ts';
import { formatProblem, InputError, type Problem } from '../support/diagnostics.ts';
import { listen } from './listen.ts';
import { LiveReload } from './live-reload.ts';
import { localConfig, type LocalConfig } from './local-config.ts';
import { loadPreview, type Preview } from './preview.ts';
import { Reloader, type SettingsSource } from './reloader.ts';
import { respond, type Serving } from './respond.ts';

export interface ServeJob {
  /** It replaces `PORT`. 0 picks a free one. */
  readonly port?: number | undefined;
  /** It replaces `BIND`. */
  readonly bind?: string | undefined;
  /** Hears of the errors of each load or page that fails. The server goes on. */
  readonly onErrors?: ((errors: readonly Problem[]) => void) | undefined;
  /** Hears of the warnings that the version before did not have. */
  readonly onWarnings?: ((warnings: readonly Problem[]) => void) | undefined;
  /** Hears that changes to these files have been loaded. */
  readonly onReload?: ((changed: readonly string[]) => void) | undefined;
}

export interface DevServer {
  /** Where the root of the site is, with a closing slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** Resolves once the site has loaded, well or not. It rejects only when it cannot listen. */
export async function startServer(settings: SettingsSource, job: ServeJob): Promise<DevServer> {
  const live = new LiveReload();
  const server = createServer();
  const onWarnings = onlyNew(job.onWarnings);
  // Sources belong to the settings that they were read with, so these have to stay the same objects.
  const locals = new WeakMap<Config, LocalConfig>();
  let origin = '';

  const reloader = new Reloader<Preview>(settings, {
    async run(session, sources, diagnostics) {
      const { config } = session;
      const local = locals.get(config) ?? localConfig(config, origin);
      locals.set(config, local);
      const toolkit = await session.toolkit(local.config, diagnostics);
      return loadPreview(local, { ...toolkit, sources, helper: undefined }, diagnostics, onWarnings);
    },
    patch: (last, changed) => last.patch(changed),
    onDone(outcome, changed) {
      live.announce();
      if (outcome instanceof InputError) job.onErrors?.(outcome.problems);
      else if (changed.length > 0) job.onReload?.(changed);
    },
  });
  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await Promise.all([closed, reloader.close()]);
  };

  try {
    const { PORT, BIND } = (await reloader.config())?.root.settings ?? {};
    // To Node, an empty address is every address.
    const bind = (job.bind ?? BIND) || SHAPE.BIND.parse(undefined);
    origin = await listen(server, job.port ?? PORT ?? SHAPE.PORT.parse(undefined), bind);
    const serving: Serving = {
      origin,
      bind,
      live,
      current: () => reloader.current(),
      onRenderError: ({ problems }) => job.onErrors?.(problems),
    };
    server.on('request', (request, response) => {
      respond(request, response, serving).catch(() => response.destroy());
    });
    const first = await reloader.current();
    return { url: `${first instanceof InputError ? origin : first.sites.root.settings.SITEURL}/`, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Passes on what the last list lacked, so that each save does not repeat every warning. */
function onlyNew(report: ServeJob['onWarnings']): (warnings: readonly Problem[]) => void {
  let known = new Set<string>();
  return (warnings) => {
    const fresh = warnings.filter((warning) => !known.has(formatProblem(warning)));
    known = new Set(warnings.map(formatProblem));
    if (fresh.length > 0) report?.(fresh);
  };
}
