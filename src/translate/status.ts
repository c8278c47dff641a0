import path from 'node:path';
import { siteCatalogSets } from '../catalog/targets.ts';
import { coverageOf, mergeSet } from '../catalog/update.ts';
import type { Reader } from '../content/readers/reader.ts';
import type { Config } from '../settings/config.ts';
import { groupBy } from '../support/collections.ts';
import { Diagnostics, type Problem } from '../support/diagnostics.ts';
import { countUnreviewed, findChanges } from './changes.ts';
import type { Comparison } from './comparison.ts';
import { digest, sourceVersion } from './ledger.ts';
import { findPairs, type Pair, type Selection } from './pairs.ts';
import { Planner } from './planner.ts';
import { targetHash, wordsHash } from './records.ts';
import { recordedUnreviewed } from './state.ts';
import type { FileState, FileStatus, LanguageStatus, StatusReport } from './status-report.ts';

export interface StatusResult extends StatusReport {
  readonly warnings: readonly Problem[];
  /** Files that could not be read, and are left out. */
  readonly errors: readonly Problem[];
}

type Findings = Pick<FileStatus, 'state' | 'unreviewed' | 'reviews' | 'changes'>;

const NOTHING = { unreviewed: 0, reviews: [], changes: [] };

export async function translationStatus(
  config: Config,
  readers: readonly Reader[],
  selection: Selection,
  diagnostics: Diagnostics,
): Promise<StatusResult> {
  const { sites, pairs, orphans } = await findPairs(config, readers, selection, diagnostics);
  const planner = new Planner([]);
  const named = (file: string): string => path.relative(config.folder, file).replaceAll(path.sep, '/');
  const catalogProblems = new Diagnostics();
  const coverage = siteCatalogSets(config, catalogProblems).flatMap((set) =>
    mergeSet(set, catalogProblems).map(coverageOf),
  );
  for (const problem of catalogProblems.errors) diagnostics.warn(problem);

  const bySite = groupBy(pairs, ({ site }) => site);
  const languages = sites.map((site): [string, LanguageStatus] => {
    const { code, name, tag } = site.language;
    const files = (bySite.get(site) ?? []).flatMap((pair): FileStatus[] => {
      const { source, translation, targetFile } = pair;
      // A draft is not ready to be translated.
      if (!translation && (source.metadata.status ?? source.defaults.status) === 'draft') return [];
      const findings = diagnostics.attempt(() => examine(pair, planner), source.file);
      return findings
        ? [
            {
              source: named(source.file),
              target: named(translation?.file ?? targetFile),
              title: source.title,
              ...findings,
            },
          ]
        : [];
    });
    for (const { translation, sourcePath } of orphans.filter((orphan) => orphan.site === site)) {
      const source = named(path.join(config.main.settings.PATH, sourcePath));
      if (translation)
        files.push({
          source,
          target: named(translation.file),
          title: translation.title,
          state: 'orphaned',
          ...NOTHING,
        });
    }
    const count = (state: FileState): number => files.filter((file) => file.state === state).length;
    const { total = 0, translated = 0, fuzzy = 0 } = coverage.find(({ lang }) => lang === code) ?? {};
    return [
      code,
      {
        name,
        tag,
        current: count('current'),
        outdated: count('outdated'),
        missing: count('missing'),
        untracked: count('untracked'),
        orphaned: count('orphaned'),
        unreviewed: files.filter(({ unreviewed }) => unreviewed > 0).length,
        catalog: total > 0 ? { total, translated, fuzzy } : null,
        files,
      },
    ];
  });
  return {
    site: config.root.settings.SITENAME,
    languages: Object.fromEntries(languages),
    warnings: diagnostics.warnings,
    errors: diagnostics.errors,
  };
}

export function examine(pair: Pair, planner: Planner): Findings {
  const { source, translation, ledger, site } = pair;
  if (!translation || !ledger) return { state: translation ? 'untracked' : 'missing', ...NOTHING };
  const isSourceSame = ledger.sourceHash === sourceVersion(source, site.settings);
  const unreviewed = recordedUnreviewed(ledger);
  const hasReviews = ledger.blocks.some(({ review, units }) => review ?? units.some((unit) => unit.review));
  const isSettled = isSourceSame && !hasReviews && (unreviewed === 0 || ledger.targetHash === digest(translation.text));
  if (isSettled || ledger.blocks.length === 0)
    return { state: isSourceSame ? 'current' : 'outdated', ...NOTHING, unreviewed };

  const comparison = planner.compare(pair);
  const changes = isSourceSame ? [] : findChanges(comparison);
  return {
    state: changes.length > 0 ? 'outdated' : 'current',
    unreviewed: countUnreviewed(comparison),
    reviews: findReviews(comparison),
    changes,
  };
}

/** Editing a place is reviewing it. */
function findReviews({ rows }: Comparison): FileStatus['reviews'] {
  return rows.flatMap(({ record, target, targets, targetOf }) => {
    const isUntouched = targets.map(targetHash).join() === record?.targets.map(({ hash }) => hash).join();
    const ofUnits = [...targetOf].map(([unit, written]) =>
      unit.hash === wordsHash(written) ? unit.review : undefined,
    );
    return [isUntouched ? record.review : undefined, ...ofUnits].flatMap((reason) =>
      reason === undefined ? [] : [{ line: target?.line, reason }],
    );
  });
}
