import { own } from '../support/collections.ts';
import type { Comparison } from './comparison.ts';
import { HeaderEditor } from './header-edit.ts';
import { digest } from './ledger.ts';

/** What a translation's header needs beside its translated fields. */
export interface HeaderRules {
  readonly lang: string;
  /** The slug to pin: the translation's own if it exists, else the source's. */
  readonly slug: string;
  /** The source's metadata that is repeated, because it is not inherited or pairs the two. */
  readonly repeated: Readonly<Record<string, unknown>>;
}

export interface HeaderOutcome {
  readonly text: string;
  readonly copied: Record<string, string>;
  /** Keys that changed in the source where the translation has a value of its own. */
  readonly conflicts: readonly string[];
}

const hashOf = (value: unknown): string | undefined =>
  value === undefined ? undefined : digest(JSON.stringify(value));

/** `fields` are the translated values that change; undefined removes one. */
export function writeHeader(
  { source, target, ledger }: Comparison,
  fields: ReadonlyMap<string, string | undefined>,
  rules: HeaderRules,
  isRetitled: boolean,
): HeaderOutcome {
  const original = new HeaderEditor(source, 'yaml');
  const editor = new HeaderEditor(target, original.style);
  const current = target?.header.metadata ?? {};
  for (const [key, value] of fields) {
    if (value === undefined) editor.setLines(key, undefined);
    else editor.set(key, Array.isArray(own(source.header.metadata, key)) ? value.split('\n') : value);
  }
  if (!target) editor.set('lang', rules.lang);
  if (!target || (isRetitled && !current.slug)) editor.set('slug', rules.slug);

  const conflicts: string[] = [];
  const before = target ? (ledger?.copied ?? {}) : {};
  for (const key of new Set([...Object.keys(rules.repeated), ...Object.keys(before)])) {
    const [value, mine] = [own(rules.repeated, key), hashOf(own(current, key))];
    if (hashOf(value) === own(before, key) || hashOf(value) === mine) continue;
    const lines = editor.style === original.style ? original.linesOf(key) : undefined;
    if (mine !== own(before, key)) conflicts.push(key);
    else if (value === undefined || lines !== undefined) editor.setLines(key, value === undefined ? undefined : lines);
    else
      editor.set(
        key,
        Array.isArray(value) ? value.map(String) : typeof value === 'string' ? value : JSON.stringify(value),
      );
  }
  return { text: editor.toString(), copied: hashesOf(rules.repeated), conflicts };
}

export function hashesOf(values: Readonly<Record<string, unknown>>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, hashOf(value) ?? '']));
}
