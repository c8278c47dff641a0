/** Turns Pelican's settings into ours, so that nothing further on needs to know where they came from. */
import path from 'node:path';
import { NOT_PELICANS } from '../../settings/schema.ts';
import { isRecord } from '../../support/collections.ts';
import { isFolder } from '../../support/paths.ts';
import { isList } from '../../template/values/kinds.ts';
import { equivalentOf, unknownPlugins } from '../plugins.ts';
import { MARKDOWN_DEFAULT, PELICAN_DEFAULTS, type Values, type Warn } from './defaults.ts';
import { markdownSettings } from './markdown.ts';
import { renameOldSettings } from './old-names.ts';
import { tolerate } from './tolerance.ts';

export interface Surroundings {
  readonly folder: string;
  /** Where an installed Pelican keeps themes that are chosen by name. */
  readonly themeFolders: readonly string[];
  readonly installedPlugins: readonly string[];
  /** What the command line will replace. */
  readonly overrides: Readonly<Values>;
  readonly warn: (keys: readonly string[], message: string, remedy: string) => void;
}

/** Settings that show a plugin to be in use. */
const PLUGIN_SETTINGS = { I18N_SUBSITES: 'i18n_subsites', SITEMAP: 'sitemap' };

export function translateSettings(written: Values, around: Surroundings): Values {
  const { I18N_SUBSITES: subsites, ...rest } = written;
  const defaults = adapt(PELICAN_DEFAULTS, [], around);
  const values: Values = { ...adapt({ THEME: null, ...rest }, [], around) };
  for (const [name, value] of Object.entries(defaults)) if (!(name in values)) values[name] = value;
  values.I18N_TEMPLATES_LANG ??= around.overrides.DEFAULT_LANG ?? values.DEFAULT_LANG ?? 'en';
  if (written.PLUGINS === undefined || written.PLUGINS === null) values.PLUGINS = impliedPlugins(written, around);
  const names = [values.PLUGINS].flat().filter((name) => typeof name === 'string');
  // The theme may rely on what a plugin that is not run would have defined.
  if (unknownPlugins(names).length > 0) values.ALLOW_UNDEFINED_ATTRIBUTES ??= true;
  if (names.some((name) => equivalentOf(name) === 'sitemap')) {
    values.SITEMAP_SAVE_AS ??=
      isRecord(values.SITEMAP) && values.SITEMAP.format === 'txt' ? 'sitemap.txt' : 'sitemap.xml';
  }
  if (!isRecord(subsites)) return subsites ? { ...values, I18N_SUBSITES: subsites } : values;

  const plugins = around.overrides.PLUGINS ?? values.PLUGINS;
  if (isList(plugins) && plugins.some((name) => typeof name === 'string' && /i18n[_-]subsites$/.test(name))) {
    values.I18N_SUBSITES = Object.fromEntries(
      Object.entries(subsites).map(([key, own]) => [
        key,
        isRecord(own) ? adapt(own, ['I18N_SUBSITES', key], around) : (own ?? {}),
      ]),
    );
  } else if (Object.keys(subsites).length > 0) {
    around.warn(['I18N_SUBSITES'], 'I18N_SUBSITES has no effect, as in Pelican', "Add 'i18n_subsites' to PLUGINS.");
  }
  return values;
}

/** `-t` takes a theme by name, as `THEME` does. */
export function translateOverrides(around: Surroundings): Values {
  const { THEME: theme } = around.overrides;
  if (theme === undefined) return {};
  return { THEME: findTheme(theme, around, (_, message, remedy) => around.warn([], message, remedy)) };
}

function adapt(written: Readonly<Values>, prefix: readonly string[], around: Surroundings): Values {
  const warn: Warn = (name, message, remedy) => {
    if (prefix.length > 0 || !(name in around.overrides)) around.warn([...prefix, name], message, remedy);
  };
  const { MD_EXTENSIONS: extensions, ...values } = renameOldSettings(written, warn);
  if ('MARKDOWN' in values || extensions)
    values.MARKDOWN = markdownSettings(values.MARKDOWN ?? MARKDOWN_DEFAULT, extensions);
  // Pelican lowercases it, and it is part of URLs.
  if (prefix.length === 0 && typeof values.DEFAULT_LANG === 'string')
    values.DEFAULT_LANG = values.DEFAULT_LANG.toLowerCase();
  if ('THEME' in values) values.THEME = findTheme(values.THEME || 'notmyidea', around, warn);
  const usable = tolerate(written === PELICAN_DEFAULTS ? values : withThemesNames(values), warn);
  // In Pelican's URLs, months are named by LOCALE alone, which subsites inherit.
  return 'LOCALE' in usable ? { URL_LOCALE: usable.LOCALE, ...usable } : usable;
}

/** Without `PLUGINS`, Pelican runs every plugin that is installed. Here they need not be, so their settings count too. */
function impliedPlugins(written: Values, { installedPlugins }: Surroundings): string[] {
  const configured = Object.entries(PLUGIN_SETTINGS).flatMap(([name, plugin]) => (written[name] ? [plugin] : []));
  return [...new Set([...installedPlugins, ...configured])];
}

function findTheme(theme: unknown, { folder, themeFolders }: Surroundings, warn: Warn): unknown {
  if (typeof theme !== 'string') return theme;
  if (isFolder(path.resolve(folder, theme))) return theme === 'simple' || theme === 'default' ? `./${theme}` : theme;
  if (theme === 'simple') return theme;
  if (theme !== 'notmyidea') return themeFolders.map((themes) => path.join(themes, theme)).find(isFolder) ?? theme;
  warn(
    'THEME',
    "Pelican's notmyidea theme is not included, so the default theme is used",
    "To keep its look, set THEME to the path of a copy of it. THEME = 'default' hides this notice.",
  );
  return 'default';
}

function withThemesNames(values: Values): Values {
  const themes = Object.entries(values).filter(([name]) => NOT_PELICANS.includes(name));
  const others = Object.fromEntries(Object.entries(values).filter(([name]) => !NOT_PELICANS.includes(name)));
  return themes.length === 0 ? others : { ...others, TEMPLATE_VARIABLES: Object.fromEntries(themes) };
}
