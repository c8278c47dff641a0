import { ATTRIBUTE, COMPARE, EQUALS, type TemplateObject } from '../support/template-values.ts';
import { dateAttribute } from './date-attributes.ts';
import type { Language } from './language.ts';
import { strftime } from './strftime.ts';
import { MINUTE, offsetAt } from './time-zone.ts';

/** A moment with the offset it was written in, and the language that names its months and days. */
export class DateTime implements TemplateObject {
  /** Milliseconds since 1970. */
  readonly instant: number;
  /** Minutes east of UTC. */
  readonly offset: number;
  /** The time zone's name, unless the date gave its own offset. */
  readonly zone: string | undefined;
  readonly language: Language;
  #clock: Date | undefined;

  constructor(instant: number, offset: number, zone: string | undefined, language: Language) {
    this.instant = instant;
    this.offset = offset;
    this.zone = zone;
    this.language = language;
  }

  static inZone(instant: number, zone: string, language: Language): DateTime {
    return new DateTime(instant, offsetAt(zone, instant), zone, language);
  }

  /** The wall clock, to be read with the `getUTC…` methods. */
  get clock(): Date {
    return (this.#clock ??= new Date(this.instant + this.offset * MINUTE));
  }

  get year(): number {
    return this.clock.getUTCFullYear();
  }

  get month(): number {
    return this.clock.getUTCMonth() + 1;
  }

  get day(): number {
    return this.clock.getUTCDate();
  }

  /** 0 for Monday. */
  get weekday(): number {
    return (this.clock.getUTCDay() + 6) % 7;
  }

  in(language: Language): DateTime {
    return language === this.language ? this : new DateTime(this.instant, this.offset, this.zone, language);
  }

  strftime(format: string): string {
    return strftime(this, format);
  }

  isoformat(separator = 'T'): string {
    const iso = this.clock.toISOString();
    const fraction = this.clock.getUTCMilliseconds() === 0 ? '' : `${iso.slice(19, 23)}000`;
    return iso.slice(0, 10) + separator + iso.slice(11, 19) + fraction + this.formatOffset(':');
  }

  formatOffset(separator: string): string {
    const minutes = Math.abs(this.offset);
    const pad = (number: number): string => String(number).padStart(2, '0');
    return (this.offset < 0 ? '-' : '+') + pad(Math.floor(minutes / 60)) + separator + pad(minutes % 60);
  }

  toString(): string {
    return this.isoformat(' ');
  }

  toJSON(): string {
    return this.isoformat();
  }

  [ATTRIBUTE](name: string): unknown {
    return dateAttribute(this, name);
  }

  [EQUALS](other: unknown): boolean {
    return this[COMPARE](other) === 0;
  }

  [COMPARE](other: unknown): number | undefined {
    if (other instanceof Date) return this.instant - other.getTime();
    return other instanceof DateTime ? this.instant - other.instant : undefined;
  }
}
