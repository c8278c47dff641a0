import * as z from 'zod';
import { isLanguageCode } from '../../locale/tags.ts';
import { isTimeZone } from '../../locale/time-zone.ts';
import { flag, optionalText, pairingFields, policy, table, text, texts } from '../fields.ts';

const code = z.string().refine(isLanguageCode, 'a language code such as "de" or "pt-br"');
const locales = z.union([z.string(), z.array(z.string())], 'a locale such as "de_DE.UTF-8", or a list of them');
const names = z.record(z.string(), z.string()).optional();

export const DEFAULT_DATE_FORMAT = '%a %d %B %Y';

export const LANGUAGES = {
  DEFAULT_LANG: code.default('en').describe('The main language. In a subsite, it is the key of that subsite.'),
  LOCALE: locales
    .default([])
    .describe('Gives the language tag, where the code is not one: `de_DE.UTF-8` or `de-DE`. Never inherited.'),
  I18N_SUBSITES: z
    .record(code, z.record(z.string(), z.unknown()))
    .default({})
    .describe('One subsite for each key, with the settings that differ from these.'),
  I18N_LANG_NAME: optionalText().describe('The name of the language in the switcher. Never inherited.'),
  I18N_UNTRANSLATED_ARTICLES: policy().describe("`'hide'`, `'keep'` or `'remove'` an article that is not translated."),
  I18N_UNTRANSLATED_PAGES: policy().describe('The same for pages.'),
  I18N_FALLBACK_LANGS: texts().describe('Languages to borrow from, in order, before the main language.'),
  I18N_TERMS: z
    .record(z.string(), names)
    .default({})
    .describe("`{ tags: { travel: 'Reisen' } }`: a term's name, and so its slug, in this subsite."),
  I18N_PATH_LANGUAGES: flag(true).describe("Take language and pairing from a file's path."),
  I18N_INHERIT_METADATA: flag(true).describe('A translation inherits the metadata that it leaves out.'),
  I18N_UNMARKED_CONTENT: z
    .enum(['main', 'all'])
    .default('main')
    .describe("Content with no language belongs to the `'main'` site, or to `'all'` subsites."),
  I18N_ROOT: z
    .enum(['redirect', 'copy'])
    .default('redirect')
    .describe(
      "What the root holds when the main language is a key of `I18N_SUBSITES`: a page that leads to each language (`'redirect'`), or a `'copy'` of the main one.",
    ),
  I18N_HEAD_LINKS: flag(true).describe(
    "Add hreflang, canonical and `noindex` to a page's `<head>` where the theme wrote none.",
  ),
  I18N_MERGE_OVERRIDES: flag(true).describe(
    "An object in a subsite's settings merges with the base's. Otherwise it replaces it.",
  ),
  ARTICLE_TRANSLATION_ID: pairingFields().describe(
    'Articles that agree in these fields are translations of each other.',
  ),
  PAGE_TRANSLATION_ID: pairingFields().describe('The same for pages.'),
};

export const CATALOGS = {
  I18N_TEMPLATES_LANG: code.default('en').describe('The language that the messages in the templates are written in.'),
  I18N_GETTEXT_LOCALEDIR: text('locales').describe("The folder of the site's catalogs."),
  I18N_GETTEXT_DOMAIN: z
    .string()
    .regex(/^[^/\\]+$/, 'a file name with no extension')
    .default('messages')
    .describe('The name of their files.'),
  I18N_GETTEXT_NEWSTYLE: flag(true).describe(
    "When false, `_()` returns a message unfilled, for Jinja2's `format` filter.",
  ),
  I18N_PSEUDO: z
    .enum(['accented', 'rtl'])
    .nullable()
    .default(null)
    .describe("Makes a subsite a pseudo-language, `'accented'` or `'rtl'`, as `build --pseudo` does."),
};

export const DATES = {
  TIMEZONE: z
    .string()
    .refine(isTimeZone, 'a time zone such as "Europe/Berlin"')
    .default('UTC')
    .describe('The zone of dates that give no offset.'),
  DEFAULT_DATE: z
    .union([z.string(), z.array(z.int()).min(3).max(7), z.null()], "'fs', a date, or [year, month, day]")
    .default(null)
    .describe("For content with no date: a date, `[year, month, day]`, or `'fs'` for the time the file was changed."),
  DEFAULT_DATE_FORMAT: text(DEFAULT_DATE_FORMAT).describe('The `strftime` format of `locale_date`.'),
  DATE_FORMATS: table(z.union([z.string(), z.tuple([locales, z.string()])], 'a format, or [locale, format]')).describe(
    'By language code: a format, or `[locale, format]`.',
  ),
  URL_LOCALE: locales
    .nullable()
    .default(null)
    .describe("Names the months and days in URLs, in place of the subsite's language."),
  DATE_ORDER: z
    .enum(['DMY', 'MDY'])
    .nullable()
    .default(null)
    .describe("How to read `03/04/2025`: `'DMY'` or `'MDY'`. Unset, such a date is an error."),
  WITH_FUTURE_DATES: flag(true).describe('When false, content dated in the future is a draft.'),
};
