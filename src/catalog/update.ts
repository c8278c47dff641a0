import path from 'node:path';
import type { Language } from '../locale/language.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { isFile } from '../support/paths.ts';
import { readTextFile, withLineEnds, type TextFile } from '../support/text.ts';
import { checkStaysIn, clearLeftoversBeside, writeIfChanged } from '../support/write.ts';
import { compileMo, readCatalog, type CatalogFile } from './catalog-file.ts';
import { completeHeader, EMPTY_PO } from './header.ts';
import { mergeCatalog } from './merge.ts';
import { pluralFormsOf } from './plural-forms.ts';
import { formatPo } from './po-format.ts';
import { parsePo } from './po-parse.ts';
import { isFuzzy, isTranslated, keyOf, messagesOf, type MessageId, type Po } from './po.ts';
import type { CatalogSet, CatalogTarget } from './targets.ts';
import { validateCatalog } from './validate.ts';

export interface Coverage {
  readonly lang: string;
  readonly file: string;
  readonly total: number;
  /** Here, or by a theme's catalog. */
  readonly translated: number;
  readonly fuzzy: number;
}

/** A catalog as it will be written. */
export interface MergedCatalog extends CatalogFile {
  readonly language: Language;
  readonly provided: ReadonlySet<string>;
  /** How it differs from the templates as it is on disk, if it does. */
  readonly lag: string | undefined;
}

/** Merges a set's catalogs in memory. One with a fault is reported and left out, so that it is never overwritten. */
export function mergeSet(set: CatalogSet, diagnostics: Diagnostics): MergedCatalog[] {
  return set.catalogs.flatMap(
    (target) => diagnostics.attempt(() => mergeTarget(target, set.project, diagnostics), target.poFile) ?? [],
  );
}

function mergeTarget(target: CatalogTarget, project: string, diagnostics: Diagnostics): MergedCatalog | undefined {
  const { poFile: file, language, provided } = target;
  const onDisk = [file, moFileOf(file)].find(isFile);
  if (onDisk === undefined && target.messages.length === 0) return undefined;
  const { po, plurals, lineEnd } = onDisk
    ? readCatalog(onDisk, language)
    : ({ po: EMPTY_PO, plurals: pluralFormsOf(language), lineEnd: '\n' } as const);

  const [present, required] = [new Set(po.entries.map(keyOf)), new Set(target.messages.map(keyOf))];
  const reworded = target.optional.filter((message) => present.has(keyOf(message)) && !required.has(keyOf(message)));
  const merged = completeHeader(
    mergeCatalog(po, [...target.messages, ...reworded], plurals.count),
    project,
    language.tag,
    plurals,
  );

  const first = new Map(
    messagesOf(po)
      .toReversed()
      .map((entry) => [keyOf(entry), entry]),
  );
  const duplicates = messagesOf(po).filter((entry) => first.get(keyOf(entry)) !== entry);
  const faults = validateCatalog(
    {
      ...po,
      entries: [...merged.entries, ...duplicates.flatMap((entry) => [first.get(keyOf(entry)) ?? entry, entry])],
    },
    plurals,
    onDisk ?? file,
  );
  for (const { problem } of faults) diagnostics.error(problem);
  return faults.length > 0
    ? undefined
    : {
        file,
        po: merged,
        plurals,
        lineEnd,
        language,
        provided,
        lag: describeLag(onDisk === file ? po : undefined, merged),
      };
}

export function moFileOf(poFile: string): string {
  return poFile.replace(/\.po$/i, '.mo');
}

/** Returns the files that changed. */
export function writeCatalog({ file, po, lineEnd }: CatalogFile): string[] {
  const outputs = [
    [file, withLineEnds(formatPo(po), lineEnd)],
    [moFileOf(file), compileMo(po)],
  ] as const;
  // The file is <locales>/<language>/LC_MESSAGES/<domain>.po.
  for (const [to] of outputs) checkStaysIn(path.resolve(file, '../../..'), to);
  clearLeftoversBeside(outputs.map(([to]) => to));
  return outputs.filter(([to, contents]) => writeIfChanged(to, contents)).map(([to]) => to);
}

/** The template has a fixed date, so that it changes only with the messages. */
export function potOf({ messages, project, sourceLanguage }: CatalogSet): Po {
  const plurals = pluralFormsOf(sourceLanguage);
  const entries = mergeCatalog(EMPTY_PO, messages, plurals.count).entries;
  return completeHeader({ entries, trailer: [] }, project, sourceLanguage.tag, plurals, new Date(0));
}

function readPot({ potFile }: CatalogSet): TextFile {
  return readTextFile(potFile, /charset=([\w-]+)/i);
}

export function writePot(set: CatalogSet): string[] {
  checkStaysIn(path.dirname(set.potFile), set.potFile);
  clearLeftoversBeside([set.potFile]);
  const lineEnd = isFile(set.potFile) ? readPot(set).lineEnd : '\n';
  return writeIfChanged(set.potFile, withLineEnds(formatPo(potOf(set)), lineEnd)) ? [set.potFile] : [];
}

export function potLag(set: CatalogSet): string | undefined {
  if (!isFile(set.potFile)) return set.messages.length > 0 ? describeLag(undefined, potOf(set)) : undefined;
  return describeLag(parsePo(readPot(set).text, set.potFile), potOf(set));
}

/** Only messages count. A template's lines may move without making its catalogs out of date. */
function describeLag(before: Po | undefined, after: Po): string | undefined {
  if (!before) return 'this catalog does not exist yet';
  const spell = (message: MessageId): string => `${keyOf(message)}\0${message.plural ?? ''}`;
  const only = (a: Po, b: Po): MessageId[] => {
    const others = new Set(messagesOf(b).map(spell));
    return messagesOf(a).filter((message) => !others.has(spell(message)));
  };
  const list = ([one, ...more]: MessageId[]): string | undefined =>
    one && `"${one.id}"${more.length > 0 ? ` and ${more.length} more` : ''}`;
  const [added, gone] = [list(only(after, before)), list(only(before, after))];
  return added ? `this catalog lacks ${added}` : gone && `the templates no longer use ${gone}`;
}

export function coverageOf({ language, file, po, provided }: MergedCatalog): Coverage {
  const messages = messagesOf(po);
  const open = messages.filter((entry) => !isTranslated(entry) && !provided.has(keyOf(entry)));
  return {
    lang: language.code,
    file,
    total: messages.length,
    translated: messages.length - open.length,
    fuzzy: open.filter(isFuzzy).length,
  };
}
