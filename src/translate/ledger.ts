import { hash } from 'node:crypto';
import path from 'node:path';
import { extensionOf, MARKDOWN_EXTENSIONS } from '../content/discover.ts';
import type { Source } from '../content/source.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import { isRecord } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { inFolderOnDisk, isFile, listFiles } from '../support/paths.ts';
import { lineAt, readText, readTextFile, withLineEnds } from '../support/text.ts';

export const LEDGER_FORMAT = 1;

/** `nobody` means that the translation still holds the source's words. */
export type Author = 'machine' | 'person' | 'nobody';

export interface UnitRecord {
  /** The source's text that was translated, with placeholders. */
  readonly source: string;
  /** The key of each placeholder's markup. */
  readonly markup?: readonly string[] | undefined;
  /** The indexes of that markup in the order that the translation has it, where that differs. */
  readonly order?: readonly number[] | undefined;
  /** Of the translation's words. There is none when the translation leaves the unit out. */
  readonly hash?: string | undefined;
  readonly by: Author;
  /** Why a person should look at it. */
  readonly review?: string | undefined;
  /** A person's wording that a model has revised since. */
  readonly replaced?: string | undefined;
}

/** One block of the translation. `sample` finds it again once it is edited. */
export interface TargetRecord {
  readonly hash: string;
  readonly sample: string;
}

/** One block of the source, and what stands for it in the translation. A block that a person added has no `source`. */
export interface BlockRecord {
  readonly kind: string;
  /** Hashes of the source's block, and of all of it but its units. */
  readonly source?: string | undefined;
  readonly frame?: string | undefined;
  readonly units: readonly UnitRecord[];
  /** None when a person removed it, and several when they split it. */
  readonly targets: readonly TargetRecord[];
  readonly review?: string | undefined;
}

/** A person's translation of a text that the source no longer has. It is used again if that comes back.
 * For code and for what they added, `source` is empty. */
export interface RetiredRecord extends Pick<UnitRecord, 'source' | 'markup'> {
  readonly translation: string;
}

/** What is known about one translated file. */
export interface Ledger {
  readonly format: number;
  /** The translation's path in its content folder. */
  readonly target: string;
  /** Of the whole source. There is none while part of it is not translated. */
  readonly sourceHash?: string | undefined;
  readonly targetHash: string;
  /** For metadata that is repeated and not translated, a hash of the source's value. */
  readonly copied: Readonly<Record<string, string>>;
  /** In the source's order. A file that is tracked as a whole has none. */
  readonly blocks: readonly BlockRecord[];
  readonly retired?: readonly RetiredRecord[] | undefined;
}

export function digest(text: string): string {
  return hash('sha256', text).slice(0, 12);
}

/** Which fields are translated is part of what a translation was made from. */
export function versionOf(sourceText: string, { TRANSLATE }: Settings): string {
  return digest(`${TRANSLATE.fields.join()}\n${sourceText}`);
}

/** Other formats than Markdown are tracked as a whole, by their words, so that a new date or wrapping changes nothing. */
export function sourceVersion(source: Source, settings: Settings): string {
  if (MARKDOWN_EXTENSIONS.includes(extensionOf(source.path))) return versionOf(source.text, settings);
  const fields = settings.TRANSLATE.fields.map((name) => source.metadata[name.toLowerCase()]);
  return digest(JSON.stringify([source.title, fields, source.body.html.replace(/\s+/g, ' ')]));
}

export function ledgerFolder({ settings, language, subsite }: SiteConfig): string {
  return path.join(settings.I18N_GETTEXT_LOCALEDIR, language.code, subsite ? `content-${subsite}` : 'content');
}

export function ledgerFile(site: SiteConfig, sourcePath: string): string {
  return inFolderOnDisk(path.join(ledgerFolder(site), `${sourcePath}.json`));
}

/** A language's ledgers, by the path of their source. */
export function listLedgers(site: SiteConfig): Map<string, string> {
  const files = listFiles(ledgerFolder(site)).filter((found) => found.path.endsWith('.json'));
  return new Map(files.map((found) => [found.path.slice(0, -'.json'.length), found.file]));
}

export function readLedger(file: string): Ledger {
  const text = readText(file);
  const conflict = text.search(/^<{7} /m);
  const remedy =
    'Restore it from version control, or delete it and run "subsites translate accept" on its translation.';
  if (conflict !== -1)
    throw new InputError({ file, line: lineAt(text, conflict), message: 'this ledger has a merge conflict', remedy });
  let ledger: unknown;
  try {
    ledger = JSON.parse(text);
  } catch {
    ledger = undefined;
  }
  if (isRecord(ledger) && typeof ledger.format === 'number' && ledger.format > LEDGER_FORMAT) {
    throw new InputError({
      file,
      message: `this ledger has format ${ledger.format}, and a newer subsites wrote it`,
      remedy: 'Update subsites.',
    });
  }
  if (isLedger(ledger)) return ledger;
  throw new InputError({ file, message: 'this ledger is damaged', remedy });
}

function isLedger(value: unknown): value is Ledger {
  const all = (list: unknown, test: (item: Record<string, unknown>) => boolean): boolean =>
    Array.isArray(list) && list.every((item) => isRecord(item) && test(item));
  return (
    isRecord(value) &&
    value.format === LEDGER_FORMAT &&
    typeof value.target === 'string' &&
    isRecord(value.copied) &&
    all(value.retired ?? [], (one) => typeof one.source === 'string' && typeof one.translation === 'string') &&
    all(
      value.blocks,
      (block) =>
        typeof block.kind === 'string' &&
        all(
          block.units,
          ({ source, markup = [], order = [] }) => typeof source === 'string' && [markup, order].every(Array.isArray),
        ) &&
        all(block.targets, (target) => typeof target.sample === 'string'),
    )
  );
}

/** JSON with a line for each block and each unit, so that a diff shows what changed. It keeps the line ends of `file`. */
export function formatLedger({ blocks, retired = [], ...head }: Ledger, file: string): string {
  const list = (items: readonly string[], indent: string): string =>
    items.length === 0 ? '[]' : `[\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}]`;
  const lines = (items: readonly object[], indent: string): string =>
    list(
      items.map((item) => JSON.stringify(item)),
      indent,
    );
  const formatBlock = ({ units, ...rest }: BlockRecord): string =>
    `${JSON.stringify(rest).slice(0, -1)},"units":${lines(units, '    ')}}`;
  const members = `  "blocks": ${list(blocks.map(formatBlock), '  ')},\n  "retired": ${lines(retired, '  ')}`;
  const text = `${JSON.stringify(head, null, 2).slice(0, -2)},\n${members}\n}\n`;
  return withLineEnds(text, isFile(file) ? readTextFile(file).lineEnd : '\n');
}
