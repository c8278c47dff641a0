/** Every setting, once: this gives the types, the defaults, the errors and the reference page. */
import * as z from 'zod';
import { CONTENT, METADATA, SLUGS } from './sections/content.ts';
import { ASSETS } from './sections/assets.ts';
import { DATA } from './sections/data.ts';
import { SEARCH } from './sections/search.ts';
import { STRUCTURE } from './sections/structure.ts';
import { FEEDS } from './sections/feeds.ts';
import { CATALOGS, DATES, LANGUAGES } from './sections/languages.ts';
import { NO_EFFECT } from './sections/no-effect.ts';
import { OUTPUT, SERVER, SITE } from './sections/site.ts';
import { THEMES } from './sections/themes.ts';
import { TRANSLATION } from './sections/translate.ts';
import { LISTINGS, URLS } from './sections/urls.ts';

export const SECTIONS: Readonly<Record<string, Readonly<Record<string, z.ZodType>>>> = {
  Site: SITE,
  Languages: LANGUAGES,
  Catalogs: CATALOGS,
  'Machine translation': TRANSLATION,
  Content: CONTENT,
  Metadata: METADATA,
  Dates: DATES,
  Slugs: SLUGS,
  URLs: URLS,
  Listings: LISTINGS,
  Feeds: FEEDS,
  Themes: THEMES,
  Data: DATA,
  'Taxonomies and other outputs': STRUCTURE,
  'Assets and images': ASSETS,
  Search: SEARCH,
  Output: OUTPUT,
  'Development server': SERVER,
  'No effect': NO_EFFECT,
};

export const SHAPE = {
  ...SITE,
  ...LANGUAGES,
  ...CATALOGS,
  ...TRANSLATION,
  ...CONTENT,
  ...METADATA,
  ...DATES,
  ...SLUGS,
  ...URLS,
  ...LISTINGS,
  ...FEEDS,
  ...THEMES,
  ...DATA,
  ...STRUCTURE,
  ...ASSETS,
  ...SEARCH,
  ...OUTPUT,
  ...SERVER,
  ...NO_EFFECT,
};

/** Pelican has none of these, so in a `pelicanconf.py` such a name is the theme's own. */
export const NOT_PELICANS = ['SUBSITES', 'PROFILES', ...[DATA, STRUCTURE, ASSETS, SEARCH].flatMap(Object.keys)];

export type SettingName = keyof typeof SHAPE;

/** Upper-case keys of the user's own, which reach templates. */
export type ExtraSettings = Readonly<Record<Uppercase<string>, unknown>>;

/** Settings as users write them. */
export type SettingsInput = { readonly [Name in SettingName]?: z.input<(typeof SHAPE)[Name]> };

/** One subsite's settings, with defaults filled in and paths made absolute. */
export type Settings = { readonly [Name in SettingName]: z.output<(typeof SHAPE)[Name]> } & ExtraSettings;

/** The names of settings whose resolved value is a `T`. */
export type SettingOf<T> = { [Name in SettingName]: Settings[Name] extends T ? Name : never }[SettingName];

export function isSettingName(name: string): name is SettingName {
  return Object.hasOwn(SHAPE, name);
}
