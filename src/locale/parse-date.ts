import { InputError } from '../support/diagnostics.ts';
import { DateTime } from './date-time.ts';
import type { Language } from './language.ts';
import { MINUTE, offsetOnClock } from './time-zone.ts';
import { offsetOfName } from './zone-names.ts';

export interface DateRules {
  readonly zone: string;
  readonly language: Language;
  /** How to read `03/04/2025`. */
  readonly order: 'DMY' | 'MDY' | null;
}

type Day = readonly [year: number, month: number, day: number];

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const TIME =
  /(?:(?<=\d)[T_]|[\s,]+(?:at\s+|-\s+)?)(\d{1,2})(?=:|\s*[ap]\.?m\b)(?::(\d{1,2})(?::(\d{1,2})(?:[.,](\d+))?)?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt|[a-z]{2,4}t)?\s*(?:([+-])(\d{1,2})(?::?(\d{2}))?)?$/i;
/** Far above the longest spelling. It keeps the search for a time short. */
const MAX_LENGTH = 200;
/** What nearly every file has, on a day that every month has, needs no more checks. */
const USUAL = /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?Z?)?$/;
const USUAL_FORM = 'Write it as 2025-04-03, or as 2025-04-03 14:30.';

/** Reads the usual ways to write a date. It never guesses: what is ambiguous or impossible is an error. */
export function parseDate(text: string, rules: DateRules): DateTime {
  const written = text.trim();
  if (USUAL.test(written)) return parseUsual(written, rules);
  if (written.length > MAX_LENGTH) {
    throw new InputError({
      message: `"${written.slice(0, 30)}…" is not a date: it has over ${MAX_LENGTH} characters`,
      remedy: USUAL_FORM,
    });
  }
  const colons = written.replace(
    /(?<=[\s_T]\d\d?)h(\d\d)?\b/,
    (_, minutes: string | undefined) => `:${minutes ?? '00'}`,
  );
  const fail = (cause: string, remedy = USUAL_FORM): never => {
    throw new InputError({ message: `"${written}" ${cause}`, remedy });
  };

  const time = TIME.exec(colons);
  const [, hours = '0', minutes = '0', seconds = '0', fraction = '0', half, zoneName, sign, zoneHours, zoneMinutes] =
    time ?? [];
  const [year, month, day] = parseDay(written.slice(0, time?.index), rules, fail) ?? fail('is not a date');
  // JavaScript would take it for a year of the 20th century.
  if (year < 100) fail(`is in the year ${year}`);
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const clock = Date.UTC(year, month - 1, day, hour, Number(minutes), Number(seconds), Number(`0.${fraction}`) * 1000);
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) fail('has a time that does not exist');
  const check = new Date(clock);
  if (check.getUTCMonth() !== month - 1 || check.getUTCDate() !== day) fail('is a day that does not exist');

  const stated = sign
    ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0))
    : zoneName === undefined
      ? undefined
      : offsetOfName(zoneName, rules.zone, clock);
  if (Math.abs(stated ?? 0) >= 24 * 60) fail('has an offset that does not exist');
  const offset = stated ?? offsetOnClock(rules.zone, clock);
  return new DateTime(clock - offset * MINUTE, offset, stated === undefined ? rules.zone : undefined, rules.language);
}

function parseUsual(written: string, { zone, language }: DateRules): DateTime {
  const isUtc = written.endsWith('Z');
  const clock = Date.parse(isUtc || !written.includes(':') ? written : `${written}Z`);
  const offset = isUtc ? 0 : offsetOnClock(zone, clock);
  return new DateTime(clock - offset * MINUTE, offset, isUtc ? undefined : zone, language);
}

function parseDay(text: string, rules: DateRules, fail: (cause: string, remedy: string) => never): Day | undefined {
  const yearFirst =
    /^(\d{4})(?:\s*[-/.年년]\s*(\d{1,2})(?:\s*[-/.月월]\s*(\d{1,2})[日일.]?)?)?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return [Number(yearFirst[1]), Number(yearFirst[2] ?? 1), Number(yearFirst[3] ?? 1)];

  const yearLast = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/.exec(text);
  if (!yearLast) return parseNamedMonth(text, rules.language);
  const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
  // Dots are written only where the day comes first.
  const order = first > 12 ? 'DMY' : second > 12 ? 'MDY' : (rules.order ?? (yearLast[2] === '.' ? 'DMY' : null));
  if (order === null && first !== second && first > 0 && second > 0) {
    const iso = [year, second, first].map((number) => String(number).padStart(2, '0')).join('-');
    fail(
      `could be ${first} ${MONTHS[second - 1] ?? ''} or ${MONTHS[first - 1] ?? ''} ${second}`,
      `Write it as ${iso}, or set DATE_ORDER to 'DMY' or 'MDY'.`,
    );
  }
  return order === 'MDY' ? [year, first, second] : [year, second, first];
}

/** "March 4, 2025", "Tue, 4 Mar 2025" and "4. März 2025": names in English or in the text's language. */
function parseNamedMonth(text: string, language: Language): Day | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const years = numbers.filter((number) => number.length === 4);
  const days = numbers.filter((number) => number.length !== 4);
  if (years.length !== 1 || days.length > 1) return undefined;

  const words = text.replace(/(?<=\d)(?:st|nd|rd|th|er)\b/gi, '').match(/[\p{L}\p{M}]+/gu) ?? [];
  const starts = (word: string) => (name: string) =>
    word.length > 2 && name.toLowerCase().startsWith(word.toLowerCase());
  const monthOf = (word: string): number => {
    const english = MONTHS.findIndex(starts(word));
    const forms = (index: number): string[] => [true, false].map((form) => language.monthName(index + 1, 'long', form));
    return 1 + (english === -1 ? MONTHS.findIndex((_, index) => forms(index).some(starts(word))) : english);
  };
  const isFiller = (word: string): boolean =>
    word.length < 3 || WEEKDAYS.some((name, index) => [name, language.weekdayName(index, 'long')].some(starts(word)));
  // The last one, because a short weekday can look like a month: "mar. 4 févr."
  const monthWord = words.findLast((word) => monthOf(word) > 0);
  if (monthWord === undefined || !words.every((word) => word === monthWord || isFiller(word))) return undefined;
  return [Number(years[0]), monthOf(monthWord), Number(days[0] ?? 1)];
}
