import { DateTime } from '../locale/date-time.ts';
import { InputError } from '../support/diagnostics.ts';
import { ATTRIBUTE } from '../support/template-values.ts';
import { encodePath } from '../support/urls.ts';
import { isTemplateObject } from '../template/values/kinds.ts';

/** Gives a field's value, or undefined if there is none. */
export type Fields = (name: string) => unknown;

const FIELD = /\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}/g;
const URL_PART = /(?:\{[^{}]*\}|[^?#])+/g;

/** Fills a pattern such as `{date:%Y}/{slug}.html`. `setting` names it in an error. */
export function fillPattern(pattern: string, fields: Fields, setting: string): string {
  return pattern.replace(FIELD, (written, field: string | undefined, format: string | undefined) => {
    if (field === undefined) return written.charAt(0);
    const dot = field.indexOf('.');
    const name = dot === -1 ? field : field.slice(0, dot);
    const value = dot === -1 ? fields(name) : field.split('.').slice(1).reduce(attributeOf, fields(name));
    const text = formatValue(value, format);
    if (text !== undefined) return text;
    throw new InputError({
      message: `${setting} needs {${field}}, which has no value here`,
      remedy: `Give "${name}" in the metadata, or take it out of ${setting}.`,
    });
  });
}

/** Fills and escapes a URL's pattern. A `?` or `#` of the pattern itself starts a query or a fragment. */
export function fillUrl(pattern: string, fields: Fields, setting: string): string {
  return pattern.replace(URL_PART, (part) => encodePath(fillPattern(part, fields, setting)));
}

function attributeOf(value: unknown, name: string): unknown {
  return isTemplateObject(value) ? value[ATTRIBUTE](name) : undefined;
}

function formatValue(value: unknown, format: string | undefined): string | undefined {
  if (value instanceof DateTime) return value.strftime(format ?? '%Y-%m-%d');
  // A term stands for its slug.
  const plain = isTemplateObject(value) ? value[ATTRIBUTE]('slug') : value;
  if (typeof plain !== 'string' && typeof plain !== 'number' && typeof plain !== 'boolean') return undefined;
  const width = format === undefined ? undefined : /^0>?(\d{1,3})d?$/.exec(format)?.[1];
  return String(plain).padStart(Number(width ?? 0), '0');
}
