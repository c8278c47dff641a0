import { DateTime } from '../locale/date-time.ts';
import { parseDate } from '../locale/parse-date.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Site } from '../site/site.ts';
import { InputError } from '../support/diagnostics.ts';
import { escapeHtml } from '../support/escape.ts';
import { Markup, withKeywords, type KeywordFunction } from '../support/template-values.ts';
import { toText } from '../template/environment.ts';

const STYLES = ['full', 'long', 'medium', 'short'] as const;
const LIST_TYPES = { and: 'conjunction', or: 'disjunction', unit: 'unit' } as const;

/** Filters that write values as the subsite's language does. Keyword arguments are `Intl`'s options. */
export function localeFilters(site: Site): Record<string, (...args: never[]) => unknown> {
  const { language } = site;
  const date =
    (fallback: string, ...parts: string[]): KeywordFunction =>
    ([value, style = fallback], options) => {
      const chosen = choose(style, STYLES);
      const format =
        Object.keys(options).length > 0 ? options : Object.fromEntries(parts.map((part) => [part, chosen]));
      // The formatter is given a wall clock, so the zone that longer time styles name would be wrong.
      const withNoZone = 'timeStyle' in format && format.timeStyle !== 'short' ? { timeStyle: 'medium' as const } : {};
      return language.dateFormat({ ...format, ...withNoZone }).format(toDate(value, site).clock);
    };
  const number = (value: unknown, options: object): string => language.numberFormat(options).format(toNumber(value));

  const filters: Record<string, KeywordFunction> = {
    strftime: ([value, format]) => toDate(value, site).strftime(toText(format)),
    format_date: date('long', 'dateStyle'),
    format_time: date('short', 'timeStyle'),
    format_datetime: date('medium', 'dateStyle', 'timeStyle'),
    format_number: ([value], options) => number(value, options),
    format_percent: ([value], options) => number(value, { style: 'percent', ...options }),
    format_currency: ([value, currency], options) => number(value, { style: 'currency', currency, ...options }),
    format_list: ([items, word = 'and']) => {
      const list: unknown[] = Array.isArray(items) ? items : [];
      const format = language.listFormat(LIST_TYPES[choose(word, ['and', 'or', 'unit'] as const)]);
      if (!list.some((item) => item instanceof Markup)) return format.format(list.map(toText));
      return new Markup(
        format.format(list.map((item) => (item instanceof Markup ? item.html : escapeHtml(toText(item))))),
      );
    },
    og_locale: ([tag]) => site.languageFor(toText(tag)).openGraphLocale,
    language_name: ([value, inLanguage]) => {
      // A subsite's code need not be its tag.
      const named = (code: unknown): Site['language'] =>
        site.interlinks?.languages.get(normaliseCode(toText(code))) ?? site.languageFor(toText(code));
      return (inLanguage === undefined ? language : named(inLanguage)).nameOf(named(value));
    },
  };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, withKeywords(filter)]));
}

export function toDate(value: unknown, { settings, language }: Site): DateTime {
  if (value instanceof DateTime) return value.in(language);
  if (value instanceof Date) return DateTime.inZone(value.getTime(), settings.TIMEZONE, language);
  return parseDate(toText(value), { zone: settings.TIMEZONE, order: settings.DATE_ORDER, language });
}

function toNumber(value: unknown): number {
  const number = typeof value === 'number' ? value : Number(toText(value) || NaN);
  if (!Number.isNaN(number)) return number;
  throw new InputError({
    message: `"${toText(value)}" is not a number`,
    remedy: 'Write it with digits and a point, as in 1234.5.',
  });
}

function choose<T extends string>(value: unknown, choices: readonly T[]): T {
  const choice = choices.find((name) => name === value);
  if (choice) return choice;
  throw new InputError({
    message: `"${toText(value)}" is not a known style`,
    remedy: `Use one of ${choices.join(', ')}.`,
  });
}
