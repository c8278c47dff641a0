import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Language } from '../locale/language.ts';
import { composed } from '../support/composed.ts';
import { InputError } from '../support/diagnostics.ts';
import { readTextFile, type LineEnd } from '../support/text.ts';
import { MAX_TOKENS, tokensOf } from './plural-expression.ts';
import { parsePluralForms, pluralFormsOf, type PluralForms } from './plural-forms.ts';
import { parsePo } from './po-parse.ts';
import { headerField, headerFields, isHeader, isTranslated, newEntry, type Po } from './po.ts';

export interface CatalogFile {
  readonly file: string;
  readonly po: Po;
  readonly plurals: PluralForms;
  readonly lineEnd: LineEnd;
}

interface MoTable {
  charset?: string;
  headers?: Record<string, string>;
  translations: Record<
    string,
    Record<
      string,
      { msgctxt?: string | undefined; msgid: string; msgid_plural?: string | undefined; msgstr: readonly string[] }
    >
  >;
}

interface MoCodec {
  parse(bytes: Buffer, defaultCharset: string): MoTable | false;
  compile(table: MoTable): Buffer;
}

const mo = (): MoCodec => (createRequire(import.meta.url)('gettext-parser') as { mo: MoCodec }).mo;

/** Reads a `.po` or a `.mo` file. */
export function readCatalog(file: string, language: Language): CatalogFile {
  const { text, lineEnd } = /\.mo$/i.test(file)
    ? ({ text: undefined, lineEnd: '\n' } as const)
    : readTextFile(file, /charset=([\w-]+)/i);
  const po = text === undefined ? readMo(file) : parsePo(text, file);
  const header = headerField(po, 'Plural-Forms');
  // A catalog that was copied from a template still has its blanks.
  const plurals = !header || header.includes('INTEGER') ? pluralFormsOf(language) : parsePluralForms(header);
  if (plurals) return { file, po, plurals, lineEnd };
  throw new InputError({
    file,
    line:
      text === undefined
        ? undefined
        : text.split('\n').findIndex((line) => /plural-forms/i.test(line)) + 1 || po.entries.find(isHeader)?.line,
    message:
      tokensOf(header ?? '').length > MAX_TOKENS
        ? `Plural-Forms has over ${MAX_TOKENS} numbers, operators and brackets`
        : `Plural-Forms is not a usable rule: ${header ?? ''}`,
    remedy: `Write "Plural-Forms: ${pluralFormsOf(language).header}", or leave it out.`,
  });
}

function readMo(file: string): Po {
  let table: MoTable | false;
  try {
    table = mo().parse(readFileSync(file), 'utf-8');
  } catch {
    table = false;
  }
  if (!table)
    throw new InputError({
      file,
      message: 'this is not a compiled catalog',
      remedy: 'Remove it, or put its .po file beside it.',
    });
  const messages = Object.values(table.translations).flatMap((inContext) => Object.values(inContext));
  const entries = messages.map(({ msgctxt, msgid, msgid_plural, msgstr }) =>
    newEntry({ context: msgctxt, id: composed(msgid), plural: msgid_plural, forms: msgstr }),
  );
  return { entries, trailer: [] };
}

/** The catalog must declare UTF-8. */
export function compileMo(po: Po): Buffer {
  const table = (): MoTable['translations'][string] => Object.create(null) as MoTable['translations'][string];
  const translations = Object.create(null) as MoTable['translations'];
  for (const entry of po.entries.filter((one) => isHeader(one) || isTranslated(one))) {
    const { context, id, plural, forms } = entry;
    (translations[context ?? ''] ??= table())[id] = {
      msgctxt: context,
      msgid: id,
      msgid_plural: plural,
      msgstr: forms,
    };
  }
  return mo().compile({ charset: 'utf-8', headers: headerFields(po), translations });
}
