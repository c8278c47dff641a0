import { remember } from '../support/collections.ts';
import { baseLanguage, chooseTag, isKnownToIntl, toTag } from './tags.ts';
import { DAY } from './time-zone.ts';

const RIGHT_TO_LEFT_SCRIPTS = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa', 'Yezi']);

export type NameWidth = 'long' | 'short';

/** Everything that follows from a language. It never consults the machine's locale. */
export class Language {
  /** As the user wrote it. It is a URL prefix, and need not be a valid tag. */
  readonly code: string;
  /** The BCP 47 tag, for `lang` and `hreflang`. */
  readonly tag: string;
  /** What `Intl` is asked for: the tag, or English when `Intl` does not know it. */
  readonly intlLocale: string;
  readonly dir: 'ltr' | 'rtl';
  #name: string | undefined;
  #openGraphLocale: string | undefined;
  #collator: Intl.Collator | undefined;
  #segmenter: Intl.Segmenter | undefined;
  readonly #formatters = new Map<string, unknown>();
  readonly #calendarNames = new Map<string, string>();

  constructor(code: string, locales: readonly string[] = [], name?: string) {
    this.code = code;
    this.tag = chooseTag(code, locales);
    const valid = toTag(this.tag);
    this.intlLocale = isKnownToIntl(valid) ? valid : 'en';
    const script = valid && new Intl.Locale(valid).maximize().script;
    this.dir = script && RIGHT_TO_LEFT_SCRIPTS.has(script) ? 'rtl' : 'ltr';
    this.#name = name;
  }

  /** Its name in itself. */
  get name(): string {
    return (this.#name ??= this.nameOf(this));
  }

  /** As in `de_DE`: with the tag's country, or else the likeliest. Empty for a language of no country. */
  get openGraphLocale(): string {
    return (this.#openGraphLocale ??= withCountry(toTag(this.tag)));
  }

  /** What this language calls another. A region that only `LOCALE` gives is left out: "Deutsch", not "Deutsch (Deutschland)". */
  nameOf(other: Language): string {
    const tag = toTag(other.tag);
    const fromCode = toTag(other.code);
    const named = tag && (fromCode && baseLanguage(fromCode) === baseLanguage(tag) ? fromCode : baseLanguage(tag));
    const names = this.#formatter(
      'names',
      {},
      () => new Intl.DisplayNames(this.intlLocale, { type: 'language', fallback: 'none' }),
    );
    return (named && names.of(named)) ?? other.#name ?? other.code;
  }

  numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    return this.#formatter('number', options, () => new Intl.NumberFormat(this.intlLocale, options));
  }

  listFormat(type: Intl.ListFormatType): Intl.ListFormat {
    return this.#formatter('list', type, () => new Intl.ListFormat(this.intlLocale, { type }));
  }

  pluralRules(type: Intl.PluralRuleType): Intl.PluralRules {
    return this.#formatter('plural', type, () => new Intl.PluralRules(this.intlLocale, { type }));
  }

  readonly compare = (a: string, b: string): number =>
    (this.#collator ??= new Intl.Collator(this.intlLocale)).compare(a, b);

  /** Finds the words in text that has no spaces. */
  get segmenter(): Intl.Segmenter {
    return (this.#segmenter ??= new Intl.Segmenter(this.intlLocale, { granularity: 'word' }));
  }

  /** A formatter for wall-clock times, which are passed to it as if they were UTC. */
  dateFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const make = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(this.intlLocale, { ...options, timeZone: 'UTC' });
    return this.#formatter('date', options, make);
  }

  /** A wall-clock day as the language writes it in full. It is Gregorian, like the archives that list it. */
  longDate(clock: Date): string {
    const make = (): string => this.dateFormat({ dateStyle: 'long', calendar: 'gregory' }).format(clock);
    return remember(this.#calendarNames, `d${Math.floor(clock.getTime() / DAY)}`, make);
  }

  /** `month` is 1 to 12. Beside a day, many languages inflect the name: "3 марта", but "март". */
  monthName(month: number, width: NameWidth, besideDay = false): string {
    return remember(this.#calendarNames, `m${month}${width}${String(besideDay)}`, () => {
      const time = Date.UTC(2001, month - 1, 15);
      const options = { calendar: 'gregory', month: width };
      const parts = besideDay ? this.dateFormat({ ...options, day: 'numeric' }).formatToParts(time) : [];
      const inflected = parts.find((part) => part.type === 'month')?.value;
      return inflected && !/^\d+$/.test(inflected) ? inflected : this.dateFormat(options).format(time);
    });
  }

  /** `weekday` is 0 for Monday. */
  weekdayName(weekday: number, width: NameWidth): string {
    const make = (): string => this.dateFormat({ weekday: width }).format(Date.UTC(2001, 0, 1 + weekday));
    return remember(this.#calendarNames, `w${weekday}${width}`, make);
  }

  dayPeriod(hour: number): string {
    const parts = this.dateFormat({ hour: 'numeric', hour12: true }).formatToParts(Date.UTC(2001, 0, 1, hour));
    return parts.find((part) => part.type === 'dayPeriod')?.value ?? '';
  }

  /** Making a formatter costs a hundred times what using one does. */
  #formatter<T>(kind: string, options: unknown, make: () => T): T {
    return remember(this.#formatters, kind + JSON.stringify(options), make) as T;
  }
}

function withCountry(tag: string | undefined): string {
  if (tag === undefined) return '';
  const { language, region } = new Intl.Locale(tag).maximize();
  // A region may be a part of the world, as in es-419.
  const country = [region, new Intl.Locale(language).maximize().region].find((code) => /^[A-Z]{2}$/.test(code ?? ''));
  return country ? `${language}_${country}` : '';
}
