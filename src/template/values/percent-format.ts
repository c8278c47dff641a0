/** Python's `%` formatting. */
import { Markup } from '../../support/template-values.ts';
import { fail } from '../errors.ts';
import { getEntry, MISSING, requireMapping } from './collections.ts';
import { formatNumber, type FormatSpec, formatText } from './format-spec.ts';
import { isList, isMapping, isText, type Mapping, requireInteger, requireNumber, Tuple } from './kinds.ts';
import { markupIf, represent, representInAscii, toHtml, toText } from './text.ts';

const PLACEHOLDER = /%(?:\(([^()]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?([^]?)/g;
const NAMED_PLACEHOLDER = /%%|%\(([^()%]*)\)([-+ #0]*)((?:[1-9]\d*)?)(?:\.(\d*))?([sradiuoxXeEfFgGc])/g;
const TEXT_CONVERSIONS: Readonly<Record<string, (value: unknown) => unknown>> = {
  s: (value) => value,
  r: (value) => represent(value),
  a: representInAscii,
};

type Groups = [key: string | undefined, flags: string, width: string, precision: string | undefined, type: string];

export function formatPercent(format: string | Markup, operand: unknown): string | Markup {
  const text = format.toString();
  const escapes = format instanceof Markup;
  const values = positionalValues(text, operand);
  const mismatch = (amount: string): never =>
    fail(`too ${amount} values for the format ${represent(text)}`, 'Give one value for each placeholder, such as %s.');
  let used = 0;
  const next = (): unknown => (used < values.length ? values[used++] : mismatch('few'));
  const resolveStar = (size: string): string => (size === '*' ? String(requireInteger(next())) : size);

  const result = text.replace(PLACEHOLDER, (whole, ...[key, flags, width, precision, type]: Groups) => {
    if (whole === '%%') return '%';
    if (!/[sradiuoxXeEfFgGc]/.test(type)) {
      fail(`"${whole}" is not a placeholder in ${represent(text)}`, 'Write %% for a percent sign.');
    }
    const spec = toSpec(flags, resolveStar(width), precision && resolveStar(precision), type);
    return convert(key === undefined ? next() : namedValue(requireMapping(operand), key, text), spec, escapes);
  });
  const mayGoUnused = !(operand instanceof Tuple) && (operand === undefined || isList(operand) || isMapping(operand));
  if (used < values.length && !mayGoUnused) mismatch('many');
  return markupIf(escapes, result);
}

/** Settings cannot hold tuples, so a list also counts as several values where the format needs several. */
function positionalValues(format: string, operand: unknown): readonly unknown[] {
  if (!isList(operand)) return [operand];
  return operand instanceof Tuple || format.replaceAll('%%', '').split('%').length > 2 ? operand : [operand];
}

/**
 * Fills the `%(name)s` placeholders of a translated message. `%%` gives `%`, and any other `%` stays. With `escapes`,
 * values other than Markup are escaped; the message never is.
 */
export function interpolate(message: string, values: Readonly<Record<string, unknown>>, escapes: boolean): string {
  if (!message.includes('%')) return message;
  return message.replace(NAMED_PLACEHOLDER, (_, ...[key, flags, width, precision, type]: Groups) =>
    key === undefined ? '%' : convert(namedValue(values, key, message), toSpec(flags, width, precision, type), escapes),
  );
}

function namedValue(values: Mapping, key: string, format: string): unknown {
  const value = getEntry(values, key);
  if (value !== MISSING) return value;
  return fail(`no value for %(${key})s in ${represent(format)}`, `Pass "${key}", or correct the placeholder.`);
}

function toSpec(flags: string, width: string, precision: string | undefined, type: string): FormatSpec {
  const isLeft = flags.includes('-') || width.startsWith('-');
  const padsWithZeros = flags.includes('0') && !isLeft && !(type in TEXT_CONVERSIONS);
  return {
    fill: padsWithZeros ? '0' : ' ',
    align: isLeft ? '<' : padsWithZeros ? '=' : '>',
    sign: ['+', ' '].find((sign) => flags.includes(sign)) ?? '',
    isAlternate: flags.includes('#'),
    width: Math.abs(Number(width)),
    grouping: '',
    precision: precision === undefined ? undefined : Number(precision),
    type: type === 'i' || type === 'u' ? 'd' : type,
  };
}

function convert(value: unknown, spec: FormatSpec, escapes: boolean): string {
  const write = escapes ? toHtml : toText;
  const conversion = TEXT_CONVERSIONS[spec.type === 'c' && isText(value) ? 's' : spec.type];
  return conversion ? formatText(write(conversion(value)), spec) : write(formatNumber(requireNumber(value), spec));
}
