import type { DateRules } from '../locale/parse-date.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { isUnder, tidyPath } from '../support/paths.ts';
import { compilePattern } from '../support/python-regex.ts';
import { stemOf } from './discover.ts';
import { parseMetadata } from './metadata.ts';
import { slugifier, stableSlug, type Slugify } from './slugs.ts';
import type { Metadata } from './source.ts';

type Values = Record<string, unknown>;

/** What one subsite's settings say about sources, compiled once. */
export class ContentRules {
  readonly site: SiteConfig;
  readonly dates: DateRules;
  readonly defaults: Metadata;
  readonly linkMarker: RegExp;
  readonly #slugify: Slugify;
  readonly #namePattern: RegExp | undefined;
  readonly #pathPattern: RegExp | undefined;
  readonly #extra: (...paths: string[]) => Values;

  constructor(site: SiteConfig, diagnostics: Diagnostics) {
    const { settings } = site;
    this.site = site;
    this.dates = { zone: settings.TIMEZONE, order: settings.DATE_ORDER, language: site.language };
    this.linkMarker = compilePattern(settings.INTRASITE_LINK_REGEX);
    this.#slugify = slugifier(settings);
    this.#namePattern = settings.FILENAME_METADATA ? compilePattern(settings.FILENAME_METADATA) : undefined;
    this.#pathPattern = settings.PATH_METADATA ? compilePattern(settings.PATH_METADATA) : undefined;
    this.#extra = extraPathMetadata(settings);

    const parse = (name: string, values: Values): Metadata =>
      parseMetadata(values, this.dates, (_, problem) => {
        diagnostics.error({ ...problem, ...site.placeOf(name), message: `${name}: ${problem.message}` });
      });
    this.defaults = {
      ...parse('DEFAULT_DATE', { date: defaultDate(settings) }),
      ...parse('DEFAULT_METADATA', settings.DEFAULT_METADATA),
    };
  }

  /** Metadata from a file's path. Patterns see the logical path, unless they look for the language themselves. */
  fromPath(path: string, logicalPath: string): Values {
    const pathFor = (pattern: RegExp | undefined): string =>
      pattern?.source.includes('(?<lang>') ? path : logicalPath;
    return Object.assign(
      this.#extra(logicalPath, path),
      namedGroups(this.#pathPattern, pathFor(this.#pathPattern)),
      namedGroups(this.#namePattern, stemOf(pathFor(this.#namePattern))),
    );
  }

  slugFor(title: string, logicalPath: string): string {
    const fromTitle = this.site.settings.SLUGIFY_SOURCE === 'title' ? this.#slugify(title) : '';
    const hasWords = (slug: string): boolean => /[^-]/.test(slug);
    if (hasWords(fromTitle)) return fromTitle;
    const fromName = this.#slugify(stemOf(logicalPath));
    return hasWords(fromName) ? fromName : stableSlug(logicalPath);
  }
}

/** Looks up `EXTRA_PATH_METADATA`. The most specific path wins. */
export function extraPathMetadata(settings: Settings): (...paths: string[]) => Values {
  const entries = Object.entries(settings.EXTRA_PATH_METADATA)
    .map(([folder, values]) => [tidyPath(folder), values] as const)
    .sort(([a], [b]) => a.length - b.length);
  return (...paths) => {
    const values: Values = {};
    for (const [folder, extra] of entries) {
      if (!paths.some((path) => isUnder(folder, path))) continue;
      for (const [key, value] of Object.entries(extra)) values[key.toLowerCase()] = value;
    }
    return values;
  };
}

function namedGroups(pattern: RegExp | undefined, text: string): Values {
  const match = pattern?.exec(text);
  if (match?.index !== 0 || !match.groups) return {};
  return Object.fromEntries(
    Object.entries(match.groups).flatMap(([key, value]) => (value ? [[key.toLowerCase(), value]] : [])),
  );
}

function defaultDate({ DEFAULT_DATE }: Settings): string | null {
  if (!Array.isArray(DEFAULT_DATE)) return DEFAULT_DATE === 'fs' ? null : DEFAULT_DATE;
  const [year, month, day, hour = 0, minute = 0, second = 0] = DEFAULT_DATE;
  return `${[year, month, day].join('-')} ${hour}:${minute}:${second}`;
}
