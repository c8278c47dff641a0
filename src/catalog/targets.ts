import path from 'node:path';
import { Language } from '../locale/language.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Config, SiteConfig } from '../settings/config.ts';
import { groupBy, remember } from '../support/collections.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { isFile, isWithin, listFiles } from '../support/paths.ts';
import { syntaxOf } from '../template/syntax-settings.ts';
import { isBuiltIn, resolveTheme, usesDefaultTheme } from '../template/theme.ts';
import { Catalogs, isSourceLanguage, siteFolder, THEME_CATALOGS, themeFolders } from './catalogs.ts';
import { extractMessages, joinUses } from './extract.ts';
import { findCatalogs, languageFolders, type LocaleFolder } from './folders.ts';
import { isTranslated, keyOf, type PoEntry } from './po.ts';

/** One folder of catalogs, and what they should hold. */
export interface CatalogSet {
  readonly potFile: string;
  readonly project: string;
  readonly sourceLanguage: Language;
  readonly messages: readonly PoEntry[];
  readonly catalogs: readonly CatalogTarget[];
}

export interface CatalogTarget {
  readonly language: Language;
  readonly poFile: string;
  /** The set's messages, and those of the default theme if that lacks the language. */
  readonly messages: readonly PoEntry[];
  /** The built-in themes' messages, which a site's catalog may reword. */
  readonly optional: readonly PoEntry[];
  /** The keys that a theme's catalog translates. */
  readonly provided: ReadonlySet<string>;
}

const NOT_TEMPLATES = /(?:^|\/)\.|~$|\.(?:png|jpe?g|gif|ico|webp|woff2?|orig|bak|swp)$/i;

/** The catalogs of a site: one set, unless subsites keep theirs in different places. */
export function siteCatalogSets(config: Config, diagnostics: Diagnostics): CatalogSet[] {
  const themes = new Catalogs(config, diagnostics);
  const extracted = new Map<string, PoEntry[]>();
  const extract = (files: readonly string[], site: SiteConfig): PoEntry[] =>
    files.flatMap((file) => remember(extracted, file, () => extractFile(file, config.folder, site, diagnostics)));

  const sites = config.sites.filter(({ settings }) => !settings.I18N_PSEUDO);
  const byPlace = groupBy(sites, ({ settings }) =>
    path.join(settings.I18N_GETTEXT_LOCALEDIR, `${settings.I18N_GETTEXT_DOMAIN}.pot`),
  );
  return Array.from(byPlace, ([potFile, members]): CatalogSet => {
    const chains = new Map(members.map((site) => [site, resolveTheme(site, config.folder, diagnostics)]));
    const messages = joinUses([...chains].flatMap(([site, chain]) => extract(ownTemplates(site, chain), site)));
    const catalogs = [...chains].flatMap(([site, chain]): CatalogTarget[] => {
      const { settings, language } = site;
      const folder = siteFolder(settings);
      const poFile = poFileOf(folder, language);
      if (isSourceLanguage(language, settings) && !isFile(poFile)) return [];
      const fromThemes = themes
        .forLanguage(language, themeFolders(settings, chain))
        .filter(({ file }) => !isWithin(folder.folder, file));
      const provided = new Set(
        fromThemes.flatMap(({ entries }) => [...entries.values()].filter(isTranslated).map(keyOf)),
      );
      const builtIn = chain
        .filter(isBuiltIn)
        .map((theme) => joinUses(extract(templatesIn(path.join(theme, 'templates')), site)));
      const needsDefault = usesDefaultTheme(chain) && !isSourceLanguage(language, settings);
      const lacking = needsDefault ? (builtIn[0] ?? []).filter((message) => !provided.has(keyOf(message))) : [];
      return [{ language, poFile, messages: joinUses([...messages, ...lacking]), optional: builtIn.flat(), provided }];
    });
    const { settings } = config.root;
    return {
      potFile,
      project: settings.SITENAME,
      sourceLanguage: new Language(settings.I18N_TEMPLATES_LANG),
      messages,
      catalogs,
    };
  });
}

/** The catalogs of a theme alone: those that it has, and those of `codes`. `site` gives the template options. */
export function themeCatalogSet(
  theme: string,
  codes: readonly string[],
  site: SiteConfig,
  diagnostics: Diagnostics,
): CatalogSet {
  const { I18N_GETTEXT_DOMAIN: domain, I18N_TEMPLATES_LANG } = site.settings;
  const folder = { folder: path.join(theme, THEME_CATALOGS), domains: [domain] };
  const messages = joinUses(
    templatesIn(path.join(theme, 'templates')).flatMap((file) => extractFile(file, theme, site, diagnostics)),
  );
  const languages = new Map(
    [...codes, ...languageFolders(folder.folder)].map((code) => [normaliseCode(code), new Language(code)]),
  );
  return {
    potFile: path.join(folder.folder, `${domain}.pot`),
    project: path.basename(theme),
    sourceLanguage: new Language(I18N_TEMPLATES_LANG),
    messages,
    catalogs: Array.from(languages.values(), (language) => ({
      language,
      poFile: poFileOf(folder, language),
      messages,
      optional: [],
      provided: new Set(),
    })),
  };
}

function poFileOf(folder: LocaleFolder, language: Language): string {
  const [found] = findCatalogs(folder, language, 'exact');
  return (
    found?.replace(/\.mo$/i, '.po') ??
    path.join(folder.folder, language.code, 'LC_MESSAGES', `${folder.domains[0] ?? ''}.po`)
  );
}

function templatesIn(folder: string): string[] {
  return listFiles(folder, { skip: (found) => NOT_TEMPLATES.test(found.path) }).map(({ file }) => file);
}

function ownTemplates({ settings }: SiteConfig, chain: readonly string[]): string[] {
  const folders = [
    ...settings.THEME_TEMPLATES_OVERRIDES,
    ...chain.filter((theme) => !isBuiltIn(theme)).map((theme) => path.join(theme, 'templates')),
  ];
  return [
    ...folders.flatMap(templatesIn),
    ...Object.keys(settings.TEMPLATE_PAGES)
      .map((name) => path.join(settings.PATH, name))
      .filter(isFile),
  ];
}

function extractFile(file: string, base: string, { settings }: SiteConfig, diagnostics: Diagnostics): PoEntry[] {
  // Where a built-in theme is installed differs from one machine to the next.
  const from = isBuiltIn(file) && !isBuiltIn(base) ? path.dirname(path.dirname(path.dirname(file))) : base;
  const name = path.relative(from, file).replaceAll(path.sep, '/');
  const template = { file, name, syntax: syntaxOf(settings, file), isNewStyle: settings.I18N_GETTEXT_NEWSTYLE };
  return diagnostics.attempt(() => extractMessages(template), file) ?? [];
}
