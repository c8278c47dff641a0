import path from 'node:path';
import type { CacheUse } from '../build/cache/build-cache.ts';
import type { Plugin } from '../build/plugin.ts';
import { readersOf } from '../build/plugin/readers.ts';
import type { Toolkit } from '../build/prepare.ts';
import { PSEUDO_SUBSITES } from '../catalog/pseudo.ts';
import type { Reader } from '../content/readers/reader.ts';
import { withTypogrify } from '../pelican/markdown/typeset-reader.ts';
import { Python } from '../pelican/python/python.ts';
import { pythonLoader } from '../pelican/settings/loader.ts';
import { namedPlugins } from '../plugins/named.ts';
import { stockPlugins } from '../plugins/stock.ts';
import type { SettingsSource } from '../serve/reloader.ts';
import { resolveConfig, type Config } from '../settings/config.ts';
import { withProfile } from '../settings/layers.ts';
import { loadSettings } from '../settings/load.ts';
import { moduleLoader } from '../settings/module-loader.ts';
import { Diagnostics } from '../support/diagnostics.ts';
import { translationMarks } from '../translate/marks-plugin.ts';
import type { BuildOptions } from './options.ts';

export interface JobOptions extends BuildOptions {
  /** Gives what a settings file gets for `subsites`. */
  readonly library: () => Promise<unknown>;
  readonly writesCache: boolean;
}

/** Hands one job its settings, readers and stock plugins. Its Python starts when first needed, and ends with it. */
export class Job {
  readonly python: Python;
  private readonly cwd: string;
  private readonly cacheUse: CacheUse;
  private readonly options: JobOptions;

  constructor(options: JobOptions) {
    this.options = options;
    this.cwd = options.cwd ?? process.cwd();
    this.cacheUse = { read: !options.ignoreCache, write: options.writesCache, memory: new Map() };
    this.python = new Python(this.cwd);
  }

  async run<Result>(work: (job: Job, diagnostics: Diagnostics) => Result | Promise<Result>): Promise<Result> {
    try {
      return await work(this, new Diagnostics());
    } finally {
      this.python.close();
    }
  }

  async config(diagnostics: Diagnostics, isReload = false): Promise<Config> {
    const { settings, overrides, profile, library, pseudo } = this.options;
    const loaders = [moduleLoader(library, isReload), pythonLoader(this.python, { ...overrides }, diagnostics)];
    const raw =
      typeof settings === 'object'
        ? { values: { ...settings }, folder: this.cwd }
        : await loadSettings(loaders, this.cwd, settings);
    return resolveConfig(
      withProfile(raw, profile),
      { ...overrides },
      diagnostics,
      pseudo ? PSEUDO_SUBSITES : undefined,
    );
  }

  /** For a job that reads and writes the site's files without preparing a build. */
  async confinedConfig(diagnostics: Diagnostics): Promise<Config> {
    const config = await this.config(diagnostics);
    (await import('../build/confine.ts')).refuseOutwardLinks(config, diagnostics);
    return config;
  }

  async toolkit(config: Config, diagnostics: Diagnostics): Promise<Toolkit> {
    const { readers, stock } = await this.reading(config, diagnostics);
    return {
      readers,
      helper: (await import('./read-helper.ts')).startReadHelper,
      cacheUse: this.cacheUse,
      plugins: [translationMarks(config, diagnostics), ...stock, ...namedPlugins(config, diagnostics)],
    };
  }

  async reading(config: Config, diagnostics: Diagnostics): Promise<{ readers: Reader[]; stock: Plugin[] }> {
    const [{ markdownInEitherDialect }, { htmlReader }, { rstReader }, stock] = await Promise.all([
      import('./markdown.ts'),
      import('../content/readers/html.ts'),
      import('../pelican/rst/reader.ts'),
      stockPlugins(config),
    ]);
    const own: readonly Plugin[] = config.root.settings.PLUGINS;
    const rst = rstReader(config, this.python, this.cacheUse, diagnostics);
    const readers = [markdownInEitherDialect(diagnostics), htmlReader(), rst, ...readersOf([...stock, ...own])];
    return { readers: readers.map(withTypogrify), stock };
  }
}

/** For the jobs that outlive one build. Each version of the settings gets a Python of its own. */
export function settingsSource(options: JobOptions): SettingsSource {
  const { cwd = process.cwd(), settings } = options;
  return {
    folder: path.resolve(cwd, typeof settings === 'string' ? path.dirname(settings) : ''),
    async open(problems, isReload) {
      const job = new Job(options);
      try {
        return {
          config: await job.config(problems, isReload),
          toolkit: (config, diagnostics) => job.toolkit(config, diagnostics),
          close: () => job.python.close(),
        };
      } catch (error) {
        job.python.close();
        throw error;
      }
    },
  };
}
