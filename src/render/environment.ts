import type { Translator } from '../catalog/translator.ts';
import { DateTime } from '../locale/date-time.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Site } from '../site/site.ts';
import { InputError } from '../support/diagnostics.ts';
import { escapeHtml } from '../support/escape.ts';
import { Markup, withKeywords, type Keywords } from '../support/template-values.ts';
import { Environment, interpolate, toText, type CompileCache, type TemplateLoader } from '../template/environment.ts';
import { syntaxOf } from '../template/syntax-settings.ts';
import { localeFilters, toDate } from './locale-filters.ts';

/** The template environment of one subsite. */
export function createEnvironment(
  site: Site,
  loader: TemplateLoader,
  cache: CompileCache,
  translators: ReadonlyMap<Site, Translator>,
  autoescape: boolean,
): Environment {
  const { settings, language } = site;
  const translatorOf = (code: unknown): Translator => {
    const [, found] =
      [...translators].find(
        ([other]) => other.peers === site.peers && normaliseCode(other.lang) === normaliseCode(toText(code)),
      ) ?? [];
    if (found) return found;
    throw new InputError({
      message: `there is no subsite "${toText(code)}"`,
      remedy: 'Pass the code of an item of "languages".',
    });
  };
  const translator = translators.get(site) ?? translatorOf(site.lang);

  const icuValue = (value: unknown): unknown => {
    if (value instanceof DateTime || value instanceof Date) return toDate(value, site).clock;
    if (typeof value === 'number') return value;
    return autoescape && !(value instanceof Markup) ? escapeHtml(toText(value)) : toText(value);
  };
  const t = ([message]: readonly unknown[], values: Keywords): Markup | string => {
    const text = translator.format(
      toText(message),
      Object.fromEntries(Object.entries(values).map(([name, value]) => [name, icuValue(value)])),
    );
    return autoescape ? new Markup(text) : text;
  };
  const gettextIn = ([code, message]: readonly unknown[], values: Keywords): Markup =>
    new Markup(interpolate(translatorOf(code).translate({ singular: toText(message) }), values, true));

  return new Environment({
    ...syntaxOf(settings),
    loader,
    cache,
    autoescape,
    chainsUndefined: settings.ALLOW_UNDEFINED_ATTRIBUTES,
    compareText: language.compare,
    translate: translator.translate,
    oldStyleGettext: !settings.I18N_GETTEXT_NEWSTYLE,
    filters: { ...localeFilters(site), ...Object.fromEntries(site.filters), ...settings.JINJA_FILTERS },
    tests: {
      plugin_enabled: (name: unknown) =>
        settings.PLUGINS.some((plugin) =>
          [plugin.name, plugin.name.split('.').at(-1)].includes(toText(name).split('.').at(-1)),
        ),
      ...settings.JINJA_TESTS,
    },
    globals: {
      ...Object.fromEntries(site.variables),
      t: withKeywords(t),
      gettext_in: withKeywords(gettextIn),
      ...settings.JINJA_GLOBALS,
    },
  });
}
