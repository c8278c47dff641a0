import { parseDate, type DateRules } from '../locale/parse-date.ts';
import { isLanguageCode } from '../locale/tags.ts';
import { InputError, problemsOf, type Problem } from '../support/diagnostics.ts';
import type { Metadata, Status } from './source.ts';

/** Gives undefined for a value that says nothing, so that it can be inherited or defaulted. */
type Parse = (value: unknown, dates: DateRules) => unknown;

const STATUSES: readonly Status[] = ['published', 'draft', 'hidden', 'skip'];

function text(value: unknown): string {
  const single: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (single === null || single === undefined) return '';
  if (typeof single === 'string' || typeof single === 'number' || typeof single === 'boolean')
    return String(single).trim();
  throw new InputError({
    message: `takes one value, not ${JSON.stringify(value)}`,
    remedy: 'Give it once, and put quotes around text that holds brackets or ": ".',
  });
}

const filled = (value: unknown): string | undefined => text(value) || undefined;

/** A list, or text cut at semicolons if it has any and else at commas. */
function names(value: unknown): string[] {
  const all = Array.isArray(value)
    ? value.map(text)
    : text(value).split(/[;；]/.test(text(value)) ? /[;；]/ : /[,，、،]/);
  return [...new Set(all.map((name) => name.trim()).filter(Boolean))];
}

const date: Parse = (value, dates) => {
  const written = value instanceof Date ? value.toISOString() : text(value);
  return written === '' ? undefined : parseDate(written, dates);
};

function status(value: unknown): Status | undefined {
  const written = text(value).toLowerCase();
  const known = STATUSES.find((name) => name === written);
  if (known || written === '') return known;
  throw new InputError({ message: `"${text(value)}" is not known`, remedy: 'Use published, draft, hidden or skip.' });
}

function lang(value: unknown): string | undefined {
  const code = filled(value);
  if (code === undefined || isLanguageCode(code)) return code;
  throw new InputError({ message: `"${code}" is not a language code`, remedy: 'Use one such as de or pt-br.' });
}

const PARSERS = new Map<string, Parse>(
  Object.entries({
    title: filled,
    slug: filled,
    category: filled,
    template: filled,
    translation_id: filled,
    save_as: (value) => (value === false ? '' : text(value)),
    url: text,
    tags: names,
    authors: names,
    author: (value) => (Array.isArray(value) ? names(value) : filled(value) && [text(value)]),
    translation: (value) => !/^(?:false|no|0|)$/i.test(text(value)),
    date,
    modified: date,
    status,
    lang,
  } satisfies Record<string, Parse>),
);

/** Gives the reserved keys their types. A bad value is left out and passed to `report`. */
export function parseMetadata(
  values: Readonly<Record<string, unknown>>,
  dates: DateRules,
  report: (key: string, problem: Problem) => void,
): Metadata {
  const metadata: Record<string, unknown> = {};
  for (const written of Object.keys(values)) {
    const value = values[written];
    const key = written.toLowerCase();
    try {
      const parse = PARSERS.get(key);
      const parsed = parse ? parse(value, dates) : value;
      if (parsed === undefined || key === '__proto__') continue;
      if (key === 'author') metadata.authors ??= parsed;
      else metadata[key] = parsed;
    } catch (error) {
      for (const problem of problemsOf(error)) report(key, { ...problem, message: `${key} ${problem.message}` });
    }
  }
  return metadata;
}
