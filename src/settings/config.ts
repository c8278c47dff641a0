import path from 'node:path';
import deepmerge from 'deepmerge';
import type { Language } from '../locale/language.ts';
import { normaliseCode } from '../locale/tags.ts';
import { isRecord } from '../support/collections.ts';
import { InputError, type Diagnostics } from '../support/diagnostics.ts';
import { languageOf } from './language.ts';
import { locate, type Place, type RawSettings } from './origin.ts';
import { SHAPE, type Settings } from './schema.ts';
import { validate } from './validate.ts';

type Values = Readonly<Record<string, unknown>>;

/** Subsites that a command adds to `I18N_SUBSITES`. */
export type AddedSubsites = Readonly<Record<string, Values>>;

/** The settings of one language, or of the root. */
export interface SiteConfig {
  readonly settings: Settings;
  readonly language: Language;
  /** Where the setting that applies here was written. */
  placeOf(name: string): Place;
}

export interface Config {
  /** The folder of the settings file. */
  readonly folder: string;
  readonly file: string | undefined;
  /** The base settings, which describe the root of the site. It is `main` unless that has a prefix of its own. */
  readonly root: SiteConfig;
  readonly main: SiteConfig;
  /** One per language: `main`, then the others in the order of `I18N_SUBSITES`. */
  readonly sites: readonly SiteConfig[];
}

/** These describe the whole build, so a subsite cannot change them. */
const BUILD_WIDE = new Set([
  'DEFAULT_LANG',
  'I18N_SUBSITES',
  'I18N_ROOT',
  'I18N_MERGE_OVERRIDES',
  'I18N_PATH_LANGUAGES',
  'ARTICLE_TRANSLATION_ID',
  'PAGE_TRANSLATION_ID',
  'PLUGINS',
  'LOG_FILTER',
  'CACHE_PATH',
  'DELETE_OUTPUT_DIRECTORY',
  'OUTPUT_RETENTION',
  'PORT',
  'BIND',
]);

/** Checks the settings, lays `overrides` over them, and clones them for each language. */
export function resolveConfig(
  raw: RawSettings,
  overrides: Values,
  diagnostics: Diagnostics,
  added: AddedSubsites = {},
): Config {
  const place = (keys: readonly PropertyKey[]): Place => (String(keys[0]) in overrides ? {} : locate(raw, keys));
  const base = validate({ ...raw.values, ...overrides, ...raw.overrides }, [], place, diagnostics);
  const root = siteConfig(base, raw.folder, (name) => place([name]));

  const subsites = new Map<string, SiteConfig>();
  for (const [key, written] of Object.entries({ ...root.settings.I18N_SUBSITES, ...added })) {
    const prefix = ['I18N_SUBSITES', key];
    const own = Object.entries(validate(written, prefix, place, diagnostics)).filter(([name, value]) => {
      if (!BUILD_WIDE.has(name)) return true;
      const problem = { message: `${name} has no effect in a subsite`, remedy: 'It applies to the whole build.' };
      if (name !== 'DEFAULT_LANG' || value !== key) diagnostics.warn({ ...place([...prefix, name]), ...problem });
      return false;
    });
    const twin = subsites.get(normaliseCode(key))?.language.code;
    if (twin) {
      diagnostics.error({
        ...place(prefix),
        message: `"${twin}" and "${key}" are the same language`,
        remedy: 'Remove one.',
      });
      continue;
    }
    const values = clone(base, root.settings, key, Object.fromEntries(own));
    const placeOf = (name: string): Place => place(name in written ? [...prefix, name] : [name]);
    subsites.set(normaliseCode(key), siteConfig(values, raw.folder, placeOf));
  }

  const main = subsites.get(normaliseCode(root.language.code)) ?? root;
  return { folder: raw.folder, file: raw.file, root, main, sites: [...new Set([main, ...subsites.values()])] };
}

function clone(base: Values, root: Settings, key: string, own: Values): Values {
  const isMainLanguage = normaliseCode(key) === normaliseCode(root.DEFAULT_LANG);
  const inherited = {
    ...base,
    DEFAULT_LANG: key,
    SITEURL: `${root.SITEURL}/${key}`,
    OUTPUT_PATH: path.join(root.OUTPUT_PATH, key),
    FEED_DOMAIN: root.FEED_DOMAIN === root.SITEURL ? null : `${root.FEED_DOMAIN}/${key}`,
    ...(isMainLanguage ? {} : { LOCALE: [], I18N_LANG_NAME: null }),
  };
  if (!root.I18N_MERGE_OVERRIDES) return { ...inherited, ...own };
  // Lists are replaced whole and not copied: they may hold plugins, whose identity matters.
  return deepmerge<Values>(inherited, own, { isMergeableObject: isRecord });
}

function siteConfig(values: Values, folder: string, placeOf: (name: string) => Place): SiteConfig {
  const known = Object.entries(SHAPE).map(([name, schema]) => [name, schema.parse(values[name])]);
  const parsed = { ...values, ...Object.fromEntries(known) } as Settings;
  const absolute = (relative: string): string => path.resolve(folder, relative);
  const settings: Settings = {
    ...parsed,
    PATH: absolute(parsed.PATH),
    OUTPUT_PATH: absolute(parsed.OUTPUT_PATH),
    I18N_GETTEXT_LOCALEDIR: absolute(parsed.I18N_GETTEXT_LOCALEDIR),
    CACHE_PATH: absolute(parsed.CACHE_PATH),
    THEME_TEMPLATES_OVERRIDES: parsed.THEME_TEMPLATES_OVERRIDES.map(absolute),
    FEED_DOMAIN: parsed.FEED_DOMAIN.replace(/\/+$/, '') || parsed.SITEURL,
  };
  return { settings, language: languageOf(settings), placeOf };
}

/** The subsites that `--lang` names, or all when it names none. */
export function chooseSites({ sites }: Config, codes: readonly string[] = []): readonly SiteConfig[] {
  const isNamed = ({ language }: SiteConfig, code: string): boolean =>
    normaliseCode(language.code) === normaliseCode(code);
  const unknown = codes.find((code) => !sites.some((site) => isNamed(site, code)));
  if (unknown === undefined)
    return sites.filter((site) => codes.length === 0 || codes.some((code) => isNamed(site, code)));
  throw new InputError({
    message: `"${unknown}" is not a language of this site`,
    remedy: `Use one of ${sites.map(({ language }) => language.code).join(', ')}, or add it to I18N_SUBSITES.`,
  });
}
