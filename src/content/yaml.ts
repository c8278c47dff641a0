import * as yaml from 'js-yaml';
import { InputError } from '../support/diagnostics.ts';
import { keysInOrder, orderedRecord } from '../support/ordered-record.ts';
import { parseFlatYaml } from './flat-yaml.ts';
import { MAX_DEPTH, refuseExcess } from './nesting.ts';

const MAX_ALIASES = 10_000;

/** A value gets a type only if it prints back as written, so `007`, `1.10` and `no` stay text. */
function resolvePlain(text: string): unknown {
  if (text === '' || text === '~' || text === 'null') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
}

const ORDERED_MAP = yaml.defineMappingTag<Map<string, unknown>, Record<string, unknown>>(yaml.mapTag.tagName, {
  ...yaml.mapTag,
  create: () => new Map(),
  addPair(map, key, value) {
    if (typeof key === 'object' && key !== null) return 'a key is a list or mapping';
    map.set(String(key), value);
    return '';
  },
  has: (map, key) => map.has(String(key)),
  keys: keysInOrder,
  finalize: orderedRecord,
});

const SCHEMA = yaml.FAILSAFE_SCHEMA.withTags(
  ORDERED_MAP,
  yaml.defineScalarTag('!typed', {
    implicit: true,
    resolve: (text) => (resolvePlain(text) === text ? yaml.NOT_RESOLVED : resolvePlain(text)),
    identify: () => false,
  }),
  yaml.mergeTag,
);

/** `firstLine` is the line of the file that `text` starts on. */
export function parseYaml(text: string, firstLine: number): unknown {
  if (!/^[ \t]*[^\s#]/m.test(text)) return {};
  // Text that is copied from a web page has no-break spaces, which YAML does not take for spaces.
  const spaced = text.includes('\u00a0') ? text.replace(/^( *(?:- )?[\w-]+:)\u00a0/gm, '$1 ') : text;
  return parseFlatYaml(spaced, resolvePlain) ?? parseAnyYaml(spaced, firstLine);
}

export function parseAnyYaml(text: string, firstLine: number): unknown {
  try {
    return refuseExcess(yaml.load(text, { schema: SCHEMA, maxAliases: MAX_ALIASES, maxDepth: MAX_DEPTH }), firstLine);
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const line = firstLine + (error.mark?.line ?? 0);
    if (/\bmax[A-Z]/.test(error.reason))
      throw new InputError({
        line,
        message: `this YAML is over a limit: ${error.reason}`,
        remedy: 'Flatten or split it.',
      });
    throw new InputError({
      line,
      message: `this is not valid YAML: ${error.reason}`,
      remedy:
        'Close every quote, write each key once, and put quotes around a value that holds ": " or starts with a symbol.',
    });
  }
}
