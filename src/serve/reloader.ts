import { setImmediate } from 'node:timers/promises';
import type { Toolkit } from '../build/prepare.ts';
import { SourceCache } from '../content/source-cache.ts';
import type { Config } from '../settings/config.ts';
import { Diagnostics, InputError, problemsOf } from '../support/diagnostics.ts';
import { Inputs } from './inputs.ts';
import { Watcher } from './watcher.ts';

/** One save is often several writes. */
const QUIET_MS = 20;
/** Among this many changes, as from a checkout, the system may have dropped the news of others. */
const FLOOD = 200;

/** The settings as last loaded, with what lasts as long as they do. */
export interface Session {
  readonly config: Config;
  /** For one run, on `config` or on settings derived from it. */
  toolkit(config: Config, diagnostics: Diagnostics): Promise<Toolkit>;
  close(): void;
}

export interface SettingsSource {
  /** Where the settings file is. */
  readonly folder: string;
  open(diagnostics: Diagnostics, isReload: boolean): Promise<Session>;
}

interface Loaded {
  readonly session: Session;
  readonly sources: SourceCache;
  /** The problems of the settings, which every run has again. */
  readonly diagnostics: Diagnostics;
}

export interface Task<T> {
  run(session: Session, sources: SourceCache, diagnostics: Diagnostics): Promise<T>;
  /** Brings the last outcome up to date without a new run, if it can. */
  patch?(last: T, changed: readonly string[]): Promise<boolean>;
  /** Hears of each run. `changed` is empty for the first. */
  onDone(outcome: T | InputError, changed: readonly string[]): void;
}

/** Runs a task again whenever the site's files change, one run at a time. A failure is an outcome like any other. */
export class Reloader<T> {
  readonly #source: SettingsSource;
  readonly #task: Task<T>;
  readonly #watcher = new Watcher((file) => this.#notice(file));
  readonly #changed = new Set<string>();
  #inputs: Inputs;
  #settings: Promise<Loaded> | undefined;
  #latest: Promise<T | InputError> | undefined;
  #isQueued = false;
  #isClosed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(source: SettingsSource, task: Task<T>) {
    this.#source = source;
    this.#task = task;
    this.#inputs = new Inputs(source.folder);
    this.#watcher.follow(this.#inputs);
  }

  /** The settings that the first run will use, if they load. */
  async config(): Promise<Config | undefined> {
    return (await this.#load(false).catch(() => undefined))?.session.config;
  }

  /** The outcome of a run that has seen every save made before this call. */
  async current(): Promise<T | InputError> {
    // The system has queued the news of such a save, and a whole turn of the event loop delivers it.
    await setImmediate();
    await setImmediate();
    return this.#flush();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#watcher.close();
    await this.#latest;
    await this.#unload();
  }

  #notice(file: string): void {
    this.#changed.add(file);
    clearTimeout(this.#timer);
    if (this.#latest) this.#timer = setTimeout(() => void this.#flush(), QUIET_MS);
  }

  #flush(): Promise<T | InputError> {
    const previous = this.#latest;
    if (previous && (this.#changed.size === 0 || this.#isQueued || this.#isClosed)) return previous;
    this.#isQueued = true;
    this.#latest = (async () => {
      const last = await previous;
      this.#isQueued = false;
      const changed = [...this.#changed];
      this.#changed.clear();
      const outcome = await this.#run(changed, last instanceof InputError ? undefined : last).catch(asInputError);
      this.#task.onDone(outcome, previous ? changed : []);
      return outcome;
    })();
    return this.#latest;
  }

  async #run(changed: readonly string[], last: T | undefined): Promise<T> {
    const loaded = await this.#load(changed.some((file) => this.#inputs.isSettings(file)));
    const diagnostics = new Diagnostics();
    for (const error of loaded.diagnostics.errors) diagnostics.error(error);
    for (const warning of loaded.diagnostics.warnings) diagnostics.warn(warning);
    this.#inputs = new Inputs(this.#source.folder, loaded.session.config);
    const gaps = this.#isClosed ? [] : this.#watcher.follow(this.#inputs);
    for (const gap of gaps) diagnostics.warn(gap);
    if (gaps.length > 0 || changed.length > FLOOD) loaded.sources.clear();
    else {
      if (last && (await this.#task.patch?.(last, changed))) return last;
      for (const file of changed) loaded.sources.forget(file);
    }
    return this.#task.run(loaded.session, loaded.sources, diagnostics);
  }

  async #unload(): Promise<void> {
    (await this.#settings?.catch(() => undefined))?.session.close();
  }

  async #load(isStale: boolean): Promise<Loaded> {
    if (isStale) await this.#unload();
    const load = async (isReload: boolean): Promise<Loaded> => {
      const diagnostics = new Diagnostics();
      return { session: await this.#source.open(diagnostics, isReload), sources: new SourceCache(), diagnostics };
    };
    // Settings that failed are tried again after any change, since the cause may lie in another file.
    this.#settings = this.#settings && !isStale ? this.#settings.catch(() => load(true)) : load(isStale);
    return this.#settings;
  }
}

export function asInputError(error: unknown, file?: string): InputError {
  return new InputError(problemsOf(error, file), error instanceof InputError ? error.warnings : []);
}
