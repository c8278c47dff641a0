import { inspect } from 'node:util';
import type * as z from 'zod';
import { isRecord } from '../support/collections.ts';
import type { Diagnostics, Problem } from '../support/diagnostics.ts';
import { nearMiss } from '../support/suggest.ts';
import type { Place } from './origin.ts';
import { isSettingName, SHAPE } from './schema.ts';

type Values = Readonly<Record<string, unknown>>;
type Keys = readonly PropertyKey[];

/** Real settings of themes and plugins that happen to lie close to one of ours. */
const NOT_SLIPS = /^(?:AUTHORS|THEMES|LOCALES|(?:INDEX|ARCHIVES|AUTHORS|CATEGORIES|TAGS)_URL)$/;

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
  array: 'a list',
  tuple: 'a list',
  record: 'an object',
  object: 'an object',
};

/**
 * Reports what is wrong with settings as written, and returns the usable ones. The job goes on with
 * defaults for the rest, so that faults in content and templates show in the same run.
 */
export function validate(values: Values, prefix: Keys, place: (keys: Keys) => Place, diagnostics: Diagnostics): Values {
  const usable: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const at = (problem: Problem, inner: Keys = []): Problem => ({ ...place([...prefix, name, ...inner]), ...problem });
    if (!isSettingName(name)) {
      const warning = checkUnknownName(name);
      if (warning) diagnostics.warn(at(warning));
      if (name === name.toUpperCase()) usable[name] = value;
      continue;
    }
    const meta = SHAPE[name].meta();
    if (meta?.noEffect && value) diagnostics.warn(at({ message: `${name} has no effect`, remedy: meta.description }));
    const issues = SHAPE[name].safeParse(value).error?.issues ?? [];
    for (const issue of issues) diagnostics.error(at(describe(issue, [...prefix, name], value), issue.path));
    if (issues.length === 0) usable[name] = value;
  }
  return usable;
}

function checkUnknownName(name: string): Problem | undefined {
  const similar = nearMiss(name, Object.keys(SHAPE));
  const remedy = similar && `Did you mean ${similar}?`;
  if (name !== name.toUpperCase()) {
    return {
      message: `${name} is ignored, because it is not in capitals`,
      remedy: remedy ?? `Name it ${name.toUpperCase()}.`,
    };
  }
  const isSlip = similar !== undefined && !NOT_SLIPS.test(name);
  return isSlip ? { message: `${name} is not a known setting`, remedy } : undefined;
}

function describe(issue: z.core.$ZodIssue, setting: Keys, whole: unknown): Problem {
  const name = [...setting, ...issue.path]
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : (index ? '.' : '') + String(key)))
    .join('');
  if (issue.code === 'unrecognized_keys') {
    return {
      message: `${name} has no option ${issue.keys.join(' or ')}`,
      remedy: 'Check its spelling, or remove it.',
    };
  }
  if (issue.code === 'invalid_key') {
    return { message: `${name} is not a usable key`, remedy: `Use ${issue.issues[0]?.message ?? 'another'}.` };
  }
  const value = issue.path.reduce<unknown>(
    (inner, key) =>
      isRecord(inner) || Array.isArray(inner) ? (inner as Record<PropertyKey, unknown>)[key] : undefined,
    whole,
  );
  const shown = inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 80 });
  return { message: `${name} cannot be ${shown}`, remedy: `Use ${expectation(issue)}.` };
}

function expectation(issue: z.core.$ZodIssue): string {
  const items = (count: number | bigint, origin: string): string =>
    origin === 'array' ? `${count} items` : `${count}`;
  switch (issue.code) {
    case 'invalid_value':
      return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(issue.values.map((value) => inspect(value)));
    case 'invalid_type':
      return KINDS[issue.expected] ?? issue.expected;
    case 'too_small':
      return issue.origin === 'string' ? 'text that is not empty' : `at least ${items(issue.minimum, issue.origin)}`;
    case 'too_big':
      return `at most ${items(issue.maximum, issue.origin)}`;
    default:
      return issue.message;
  }
}
