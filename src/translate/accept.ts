import type { Reader } from '../content/readers/reader.ts';
import type { Config } from '../settings/config.ts';
import type { Diagnostics, Problem } from '../support/diagnostics.ts';
import type { Comparison } from './comparison.ts';
import { hashesOf } from './header-plan.ts';
import { digest, LEDGER_FORMAT, sourceVersion, type BlockRecord } from './ledger.ts';
import { withTranslationLock } from './lock.ts';
import type { Block } from './markdown/blocks.ts';
import { pairByStructure } from './pair-by-structure.ts';
import { findPairs, isMarkdownPair, type Pair, type Selection } from './pairs.ts';
import { headerRules, Planner } from './planner.ts';
import { acceptedRecord, addedRecord } from './records.ts';
import { examine } from './status.ts';
import { recover, storePair } from './store.ts';

export interface AcceptedFile {
  readonly lang: string;
  readonly source: string;
  readonly target: string;
  /** The source's units, and how many of them were paired. Both are 0 for a file that is tracked as a whole. */
  readonly units: number;
  readonly paired: number;
  /** What `status` said of it before. */
  readonly wasOutdated: boolean;
  readonly wasUnreviewed: boolean;
}

export interface AcceptResult {
  readonly files: readonly AcceptedFile[];
  readonly warnings: readonly Problem[];
  readonly errors: readonly Problem[];
}

/** Records translations as current and reviewed. It writes only ledgers. */
export function acceptTranslations(
  config: Config,
  readers: readonly Reader[],
  selection: Selection,
  diagnostics: Diagnostics,
): Promise<AcceptResult> {
  return withTranslationLock(config.root.settings.CACHE_PATH, async () => {
    const { pairs, allPairs } = await findPairs(config, readers, selection, diagnostics);
    recover(allPairs, diagnostics);
    const planner = new Planner([]);
    const files = pairs.flatMap(
      (pair) => diagnostics.attempt(() => accept(pair, planner, diagnostics), pair.targetFile) ?? [],
    );
    return { files, warnings: diagnostics.warnings, errors: diagnostics.errors };
  });
}

function accept(pair: Pair, planner: Planner, diagnostics: Diagnostics): AcceptedFile | undefined {
  const { source, translation, site, ledger } = pair;
  if (!translation) return undefined;
  const before = examine(pair, planner);
  const comparison = isMarkdownPair(pair) ? planner.compare(pair) : undefined;
  const report = (problem: Problem): void => diagnostics.warn({ ...problem, file: translation.file });
  const blocks = comparison ? recordAsItIs(comparison, report) : [];
  const inPlace = {
    ...pair,
    targetFile: translation.file,
    targetPath: translation.file === pair.targetFile ? pair.targetPath : translation.path,
  };
  storePair(inPlace, undefined, {
    format: LEDGER_FORMAT,
    sourceHash: sourceVersion(source, site.settings),
    targetHash: digest(translation.text),
    copied: comparison ? hashesOf(headerRules(pair, comparison.source).repeated) : {},
    blocks,
    retired: ledger?.retired,
  });
  const units = blocks.flatMap((block) => block.units);
  return {
    lang: site.language.code,
    source: source.file,
    target: translation.file,
    units: units.length,
    paired: units.filter(({ hash }) => hash !== undefined).length,
    wasOutdated: before.state === 'outdated',
    wasUnreviewed: before.unreviewed > 0,
  };
}

function recordAsItIs({ source, target, rows }: Comparison, report: (problem: Problem) => void): BlockRecord[] {
  const targets = target?.blocks ?? [];
  const known = rows.slice(source.fields.length).filter((row) => row.targets.length > 0);
  const pairs = pairByStructure(source.blocks, targets, new Map(known.map((row) => [row.source, row.targets])));
  const owners = new Map([...pairs].flatMap(([block, own]) => own.map((one) => [one, block] as const)));

  const added = new Map<Block | undefined, Block[]>();
  let last: Block | undefined;
  for (const block of targets) {
    if (owners.has(block)) last = owners.get(block);
    else added.set(last, [...(added.get(last) ?? []), block]);
  }
  reportUnpaired(source.blocks, pairs, added, report);

  const fields = source.fields.map((field) =>
    acceptedRecord(field, target?.fields.filter(({ kind }) => kind === field.kind) ?? []),
  );
  const addedAfter = (block?: Block): BlockRecord[] => (added.get(block) ?? []).map(addedRecord);
  return [
    ...fields,
    ...addedAfter(),
    ...source.blocks.flatMap((block) => [acceptedRecord(block, pairs.get(block) ?? []), ...addedAfter(block)]),
  ];
}

/** One warning for each section that does not line up. */
function reportUnpaired(
  sources: readonly Block[],
  pairs: ReadonlyMap<Block, readonly Block[]>,
  added: ReadonlyMap<Block | undefined, Block[]>,
  report: (problem: Problem) => void,
): void {
  const hasWords = ({ units }: Block): boolean => units.length > 0;
  const sections = [
    {
      name: 'before the first heading',
      line: 1,
      lacking: [] as Block[],
      extra: added.get(undefined)?.filter(hasWords) ?? [],
    },
  ];
  let line = 1;
  for (const block of sources) {
    line = pairs.get(block)?.[0]?.line ?? line;
    if (block.kind.startsWith('heading'))
      sections.push({ name: `under "${block.units[0]?.raw ?? block.raw}"`, line, lacking: [], extra: [] });
    if (!pairs.has(block) && hasWords(block)) sections.at(-1)?.lacking.push(block);
    sections.at(-1)?.extra.push(...(added.get(block)?.filter(hasWords) ?? []));
  }
  for (const { name, line: start, lacking, extra } of sections.filter(
    (section) => section.lacking.length + section.extra.length > 0,
  )) {
    const lines = (blocks: readonly Block[], where: string): string[] =>
      blocks.length === 0
        ? []
        : [`line${blocks.length > 1 ? 's' : ''} ${blocks.map((block) => block.line).join(', ')} ${where}`];
    report({
      line: extra[0]?.line ?? start,
      message: `could not pair ${[...lines(lacking, 'of the source'), ...lines(extra, 'here')].join(' and ')}, ${name}`,
      remedy: 'A change there is reported for the section, and never applied.',
    });
  }
}
