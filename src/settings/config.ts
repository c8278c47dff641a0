import path from 'node:path';
import type { Language } from '../locale/language.ts';
import { normaliseCode } from '../locale/tags.ts';
import { InputError, type Diagnostics } from '../support/diagnostics.ts';
import { asOnDisk } from '../support/paths.ts';
import { originOf } from '../support/urls.ts';
import { languageOf } from './language.ts';
import { layOver, type Values } from './layers.ts';
import { namedBase } from './named-subsites.ts';
import { locate, type Place, type RawSettings } from './origin.ts';
import { SHAPE, type Settings } from './schema.ts';
import { validate } from './validate.ts';

type PlaceOf = (keys: readonly PropertyKey[]) => Place;

/** Subsites that a command adds to `I18N_SUBSITES`. */
export type AddedSubsites = Readonly<Record<string, Values>>;

/** The settings of one language, or of the root. */
export interface SiteConfig {
  readonly settings: Settings;
  readonly language: Language;
  /** The key of `SUBSITES` that it belongs to; empty in the main site. */
  readonly subsite: string;
  /** The path of its `SITEURL`. On another host, the path that it would have had on the main one. */
  readonly urlPath: string;
  /** Where the setting that applies here was written. */
  placeOf(name: string): Place;
}

/** A site in all its languages. */
export interface Config {
  /** The folder of the settings file. */
  readonly folder: string;
  readonly file: string | undefined;
  /** The base settings, which describe the root of the site. It is `main` unless that has a prefix of its own. */
  readonly root: SiteConfig;
  readonly main: SiteConfig;
  /** One per language: `main`, then the others in the order of `I18N_SUBSITES`. */
  readonly sites: readonly SiteConfig[];
  /** One for each key of `SUBSITES`. */
  readonly named: readonly Config[];
  /** The content folders of the other named subsites and the main site, which hold nothing of this one's. */
  readonly othersContent: readonly string[];
}

/** These describe the whole build, so no subsite can change them. */
const BUILD_WIDE = new Set([
  'SUBSITES',
  'PROFILES',
  'I18N_MERGE_OVERRIDES',
  'PLUGINS',
  'LOG_FILTER',
  'CACHE_PATH',
  'PORT',
  'BIND',
]);
/** A named subsite can change the added ones, and a language cannot. */
const FOR_ALL_LANGUAGES = new Set([
  ...BUILD_WIDE,
  'DEFAULT_LANG',
  'I18N_SUBSITES',
  'I18N_ROOT',
  'I18N_PATH_LANGUAGES',
  'ARTICLE_TRANSLATION_ID',
  'PAGE_TRANSLATION_ID',
]);

interface Resolving {
  readonly raw: RawSettings;
  readonly added: AddedSubsites;
  readonly diagnostics: Diagnostics;
}

/** Checks the settings, lays `overrides` over them, and clones them for each language and named subsite. */
export function resolveConfig(
  raw: RawSettings,
  overrides: Values,
  diagnostics: Diagnostics,
  added: AddedSubsites = {},
): Config {
  const resolving = { raw, added, diagnostics };
  const place: PlaceOf = (keys) => (String(keys[0]) in overrides ? {} : locate(raw, keys));
  const base = validate({ ...raw.values, ...overrides, ...raw.overrides }, [], place, diagnostics);
  const config = withLanguages(base, '', undefined, place, resolving);
  const { settings } = config.root;

  const named = Object.entries(settings.SUBSITES).flatMap(([name, written]) => {
    const prefix = ['SUBSITES', name];
    if (Object.keys(settings.I18N_SUBSITES).some((code) => normaliseCode(code) === normaliseCode(name))) {
      diagnostics.error({ ...place(prefix), message: `"${name}" is a language too`, remedy: 'Choose another name.' });
      return [];
    }
    const own = ownSettings(written, prefix, BUILD_WIDE, place, diagnostics);
    const placeInNamed: PlaceOf = (keys) => place(String(keys[0]) in own ? [...prefix, ...keys] : keys);
    return [withLanguages(namedBase(base, settings, name, own), name, config.root, placeInNamed, resolving)];
  });
  const foldersOf = (one: Config): string[] => [one.root, ...one.sites].map((site) => site.settings.PATH);
  const apart = (one: Config): Config => {
    const othersContent = [config, ...named].flatMap(foldersOf).filter((folder) => !foldersOf(one).includes(folder));
    return { ...one, othersContent };
  };
  return { ...apart(config), named: named.map(apart) };
}

/** The settings of every root and language, those of named subsites included. */
export function everySite(config: Config): SiteConfig[] {
  return [...new Set([config, ...config.named].flatMap(({ root, sites }) => [root, ...sites]))];
}

/** For work on what all subsites share, such as catalogs: `sites` then has the languages of the named ones too. */
export function withNamedLanguages(config: Config): Config {
  return { ...config, sites: [config, ...config.named].flatMap(({ sites }) => sites) };
}

/** The languages that `--lang` names, or all when it names none. */
export function chooseSites({ sites }: Config, codes: readonly string[] = []): readonly SiteConfig[] {
  const isNamed = ({ language }: SiteConfig, code: string): boolean =>
    normaliseCode(language.code) === normaliseCode(code);
  const unknown = codes.find((code) => !sites.some((site) => isNamed(site, code)));
  if (unknown === undefined)
    return sites.filter((site) => codes.length === 0 || codes.some((code) => isNamed(site, code)));
  throw new InputError({
    message: `"${unknown}" is not a language of this site`,
    remedy: `Use one of ${[...new Set(sites.map(({ language }) => language.code))].join(', ')}, or add it to I18N_SUBSITES.`,
  });
}

/** The named subsite that `--subsite` names, or the main site. */
export function chooseNamed(config: Config, name: string | undefined): Config {
  const chosen = name === undefined ? config : config.named.find(({ root }) => root.subsite === name);
  if (chosen) return chosen;
  const names = config.named.map(({ root }) => root.subsite).join(', ');
  throw new InputError({
    message: `"${name ?? ''}" is not a key of SUBSITES`,
    remedy: names ? `Use one of ${names}.` : 'For a language, use --lang.',
  });
}

function withLanguages(
  base: Values,
  subsite: string,
  top: SiteConfig | undefined,
  place: PlaceOf,
  { raw, added, diagnostics }: Resolving,
): Config {
  const siteConfig = (
    values: Values,
    parent: SiteConfig | undefined,
    key: string,
    placeOf: SiteConfig['placeOf'],
  ): SiteConfig => {
    const settings = parseSettings(values, raw.folder);
    const origin = originOf(settings.SITEURL);
    const isElsewhere = parent && origin !== originOf((top ?? parent).settings.SITEURL);
    const urlPath = isElsewhere ? `${parent.urlPath}/${key}` : settings.SITEURL.slice(origin.length);
    return { settings, language: languageOf(settings), subsite, urlPath, placeOf };
  };
  const root = siteConfig(base, top, subsite, (name) => place([name]));

  const languages = new Map<string, SiteConfig>();
  for (const [key, written] of Object.entries({ ...root.settings.I18N_SUBSITES, ...added })) {
    const prefix = ['I18N_SUBSITES', key];
    const needed = Object.entries(written).filter(([name, value]) => name !== 'DEFAULT_LANG' || value !== key);
    const own = ownSettings(Object.fromEntries(needed), prefix, FOR_ALL_LANGUAGES, place, diagnostics);
    const twin = languages.get(normaliseCode(key))?.language.code;
    if (twin) {
      const message = `"${twin}" and "${key}" are the same language`;
      diagnostics.error({ ...place(prefix), message, remedy: 'Remove one.' });
      continue;
    }
    const placeOf = (name: string): Place => place(name in written ? [...prefix, name] : [name]);
    languages.set(normaliseCode(key), siteConfig(languageBase(base, root.settings, key, own), root, key, placeOf));
  }

  const main = languages.get(normaliseCode(root.language.code)) ?? root;
  const sites = [...new Set([main, ...languages.values()])];
  return { folder: raw.folder, file: raw.file, root, main, sites, named: [], othersContent: [] };
}

function ownSettings(
  written: Values,
  prefix: readonly string[],
  fixed: ReadonlySet<string>,
  place: PlaceOf,
  diagnostics: Diagnostics,
): Values {
  const usable = Object.entries(validate(written, prefix, place, diagnostics));
  for (const [name] of usable.filter(([key]) => fixed.has(key))) {
    const problem = { message: `${name} has no effect in a subsite`, remedy: 'It applies to the whole build.' };
    diagnostics.warn({ ...place([...prefix, name]), ...problem });
  }
  return Object.fromEntries(usable.filter(([name]) => !fixed.has(name)));
}

function languageBase(base: Values, root: Settings, key: string, own: Values): Values {
  const isMainLanguage = normaliseCode(key) === normaliseCode(root.DEFAULT_LANG);
  const inherited = {
    ...base,
    DEFAULT_LANG: key,
    SITEURL: `${root.SITEURL}/${key}`,
    OUTPUT_PATH: path.join(root.OUTPUT_PATH, key),
    FEED_DOMAIN: root.FEED_DOMAIN === root.SITEURL ? null : `${root.FEED_DOMAIN}/${key}`,
    ...(isMainLanguage ? {} : { LOCALE: [], I18N_LANG_NAME: null }),
  };
  return layOver(inherited, own, root.I18N_MERGE_OVERRIDES);
}

function parseSettings(values: Values, folder: string): Settings {
  const known = Object.entries(SHAPE).map(([name, schema]) => [name, schema.parse(values[name])]);
  const parsed = { ...values, ...Object.fromEntries(known) } as Settings;
  const absolute = (relative: string): string => asOnDisk(path.resolve(folder, relative));
  return {
    ...parsed,
    PATH: absolute(parsed.PATH),
    OUTPUT_PATH: absolute(parsed.OUTPUT_PATH),
    I18N_GETTEXT_LOCALEDIR: absolute(parsed.I18N_GETTEXT_LOCALEDIR),
    CACHE_PATH: absolute(parsed.CACHE_PATH),
    DATA_PATH: parsed.DATA_PATH && absolute(parsed.DATA_PATH),
    THEME_TEMPLATES_OVERRIDES: parsed.THEME_TEMPLATES_OVERRIDES.map(absolute),
    FEED_DOMAIN: parsed.FEED_DOMAIN.replace(/\/+$/, '') || parsed.SITEURL,
  };
}
