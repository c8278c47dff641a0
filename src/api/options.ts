import type { Plugin } from '../build/plugin.ts';
import type { ServeJob } from '../serve/server.ts';
import type { WatchJob } from '../serve/watch-build.ts';
import type { ExtraSettings, Settings, SettingsInput } from '../settings/schema.ts';
import type { Entry } from '../site/entry.ts';
import type { Problem } from '../support/diagnostics.ts';

type Order = string | false | null | ((entry: Entry) => unknown);

/** The settings that a subsite can change. */
export interface SubsiteConfig
  extends
    Omit<SettingsInput, 'I18N_SUBSITES' | 'SUBSITES' | 'PROFILES' | 'PLUGINS' | 'ARTICLE_ORDER_BY' | 'PAGE_ORDER_BY'>,
    ExtraSettings {
  readonly ARTICLE_ORDER_BY?: Order;
  readonly PAGE_ORDER_BY?: Order;
}

/** What `sites.config.ts` exports. */
export interface UserConfig extends SubsiteConfig {
  readonly I18N_SUBSITES?: Readonly<Record<string, SubsiteConfig>>;
  readonly SUBSITES?: Readonly<Record<string, Omit<UserConfig, 'SUBSITES' | 'PROFILES' | 'PLUGINS'>>>;
  readonly PROFILES?: Readonly<Record<string, Omit<UserConfig, 'PROFILES'>>>;
  readonly PLUGINS?: readonly (Plugin | string)[];
}

export interface SettingsOptions {
  /** Where to look for the settings file, and where paths start if there is none. The default is the working folder. */
  readonly cwd?: string | undefined;
  /** A settings file, or the settings themselves. The default is `sites.config.ts`. */
  readonly settings?: string | UserConfig | undefined;
  /** A key of `PROFILES`, to lay over the settings. */
  readonly profile?: string | undefined;
  /** For work on the translations of a named subsite, its key in `SUBSITES`. */
  readonly subsite?: string | undefined;
  /** Each replaces the setting of its name. */
  readonly overrides?: UserConfig | undefined;
}

export interface BuildOptions extends SettingsOptions {
  /** Fail on warnings, such as broken links. */
  readonly strict?: boolean | undefined;
  /** Write only these subsites. The root's files go with the main language. */
  readonly languages?: readonly string[] | undefined;
  /** Add an accented and a right-to-left pseudo-language. */
  readonly pseudo?: boolean | undefined;
  /** Use nothing that earlier builds have cached. */
  readonly ignoreCache?: boolean | undefined;
  readonly onProgress?: ((rendered: number, total: number) => void) | undefined;
  /** Hears that another build into the same folder has to end first. */
  readonly onWait?: (() => void) | undefined;
}

export type ServeOptions = Omit<BuildOptions, 'strict' | 'languages' | 'onProgress' | 'onWait'> & ServeJob;
export type WatchOptions = BuildOptions & WatchJob;

export interface MigrateOptions extends Pick<SettingsOptions, 'cwd'> {
  /** The default is `pelicanconf.py`. */
  readonly settings?: string | undefined;
}

export interface ResolvedSettings {
  readonly base: Settings;
  /** By the keys of `I18N_SUBSITES`. */
  readonly subsites: Readonly<Record<string, Settings>>;
  readonly warnings: readonly Problem[];
}
