/** Content as PO files, for translators and their tools. */
import path from 'node:path';
import { completeHeader, EMPTY_PO } from '../catalog/header.ts';
import { readCatalog } from '../catalog/catalog-file.ts';
import { pluralFormsOf } from '../catalog/plural-forms.ts';
import { formatPo } from '../catalog/po-format.ts';
import { headerField, isFuzzy, isTranslated, messagesOf, newEntry, withHeader, type PoEntry } from '../catalog/po.ts';
import type { Reader } from '../content/readers/reader.ts';
import { chooseSites, type Config, type SiteConfig } from '../settings/config.ts';
import { groupBy } from '../support/collections.ts';
import { InputError, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { isFile } from '../support/paths.ts';
import { withLineEnds } from '../support/text.ts';
import { checkStaysIn, clearLeftoversBeside, writeIfChanged } from '../support/write.ts';
import { contextFinder, noteFor } from './context.ts';
import { withTranslationLock } from './lock.ts';
import { withoutPlaceholders } from './markdown/unit.ts';
import { checkReply, tidyReply } from './model/check.ts';
import { glossaryFor } from './model/glossary.ts';
import { digest } from './ledger.ts';
import { needsWork } from './needs-work.ts';
import { findPairs, isMarkdownPair, type Pair, type Selection } from './pairs.ts';
import { Planner } from './planner.ts';
import { wordsHash } from './records.ts';
import { recover, storePair } from './store.ts';
import { withUnimported, type Fate } from './unimported.ts';
import type { Reply, UnitPlan } from './unit-plan.ts';

export interface ExchangeJob extends Selection {
  /** The PO file. The default is `locales/<lang>/content.po`. */
  readonly file?: string | undefined;
}

export interface ExchangeResult {
  /** The PO files that were exported, or the translations that an import changed. */
  readonly files: readonly { readonly lang: string; readonly file: string; readonly units: number }[];
  readonly warnings: readonly Problem[];
  readonly errors: readonly Problem[];
}

/** `Language` holds a tag, which need not name one subsite. */
const SUBSITE_FIELD = 'X-Subsite';

/** Starts the note that says which translation an entry was to replace. */
const REPLACES = 'Replaces: ';

const defaultFile = ({ settings, language }: SiteConfig): string =>
  path.join(settings.I18N_GETTEXT_LOCALEDIR, language.code, 'content.po');

/** Writes the units that are missing or outdated. */
export async function exportUnits(
  config: Config,
  readers: readonly Reader[],
  job: ExchangeJob,
  diagnostics: Diagnostics,
): Promise<ExchangeResult> {
  const { sites, pairs, allPairs } = await findPairs(config, readers, job, diagnostics);
  if (job.file !== undefined && sites.length !== 1)
    throw new InputError({ file: job.file, message: 'one file holds one language', remedy: 'Name it with --lang.' });
  const planner = new Planner(allPairs);
  const files = sites.map((site) => {
    const { language, settings } = site;
    const file = job.file ?? defaultFile(site);
    if (job.file === undefined) checkStaysIn(settings.I18N_GETTEXT_LOCALEDIR, file);
    const wanted = pairs
      .filter((pair) => pair.site === site && needsWork(pair, diagnostics))
      .flatMap((pair) => entriesFor(pair, planner, config));
    const { po: old, lineEnd } = isFile(file) ? readCatalog(file, language) : { po: EMPTY_PO, lineEnd: '\n' as const };
    const bySource = new Map(allPairs.filter((pair) => pair.site === site).map((pair) => [pair.source.path, pair]));
    const theirs = old.entries.filter((entry) => !isUntouchedDraft(entry));
    const entries = withUnimported(wanted, theirs, (entry): Fate => {
      const pair = bySource.get(entry.context ?? '');
      if (pair && isInTranslation(entry, pair, planner)) return 'imported';
      return diagnostics.errors.length > 0 ? 'unknown' : 'unused';
    });
    const header = withHeader(
      { entries: old.entries.filter(({ id }) => id === ''), trailer: [] },
      { [SUBSITE_FIELD]: language.code },
    );
    const po = completeHeader(
      { entries: [...header.entries, ...entries], trailer: [] },
      settings.SITENAME,
      language.tag,
      pluralFormsOf(language),
    );
    clearLeftoversBeside([file]);
    writeIfChanged(file, withLineEnds(formatPo(po), lineEnd));
    return { lang: language.code, file, units: wanted.length };
  });
  return { files, warnings: diagnostics.warnings, errors: diagnostics.errors };
}

/** An outdated entry that still holds the translation that it was exported with. */
function isUntouchedDraft(entry: PoEntry): boolean {
  return isFuzzy(entry) && entry.notes.includes(REPLACES + digest(withoutPlaceholders(entry.forms[0] ?? '')));
}

function isInTranslation({ forms }: PoEntry, pair: Pair, planner: Planner): boolean {
  const target = isMarkdownPair(pair) ? planner.compare(pair).target : undefined;
  const words = withoutPlaceholders(tidyReply(forms[0] ?? ''));
  return [...(target?.fields ?? []), ...(target?.blocks ?? [])].some(({ units }) =>
    units.some(({ text }) => withoutPlaceholders(text) === words),
  );
}

function entriesFor(pair: Pair, planner: Planner, { folder }: Config): PoEntry[] {
  const plan = planner.plan(pair);
  const contextOf = contextFinder(plan, pair.source.title);
  const reference = path.relative(folder, pair.source.file).replaceAll(path.sep, '/').replaceAll(' ', '%20');
  return [...groupBy(plan.requests, (request) => request.plan.unit.text).values()].flatMap((same) => {
    const { plan: unitPlan, row } = same[0] ?? {};
    if (!unitPlan || !row) return [];
    const { unit, previous } = unitPlan;
    const kind = noteFor(row.source, unit.flavour) ?? 'paragraph';
    const tags = unit.tags.map(({ key, open }, index) => `${open === undefined ? 'x' : 'g'}${index + 1}: ${key}`);
    return newEntry({
      context: pair.source.path,
      id: unit.text,
      notes: [
        `A ${kind} in: ${contextOf(row.source).replaceAll('\n', ' / ').slice(0, 400)}`,
        ...tags,
        ...(unitPlan.known ? [REPLACES + wordsHash(unitPlan.known.target)] : []),
      ],
      references: same.map((request) => `${reference}:${request.row.source.line}`),
      ...(previous && {
        flags: ['fuzzy'],
        forms: [previous.translation],
        previous: { context: pair.source.path, id: previous.source },
      }),
    });
  });
}

/** Applies the finished entries of a PO file, after the checks that a model's replies get. */
export function importUnits(
  config: Config,
  readers: readonly Reader[],
  job: ExchangeJob,
  diagnostics: Diagnostics,
): Promise<ExchangeResult> {
  return withTranslationLock(config.root.settings.CACHE_PATH, async () => {
    const paths =
      job.file === undefined ? chooseSites(config, job.languages).map(defaultFile).filter(isFile) : [job.file];
    if (!paths.some(isFile))
      throw new InputError({
        file: job.file,
        message: 'there is no file to import',
        remedy: 'Name one that "subsites translate export" wrote.',
      });
    const files: ExchangeResult['files'][number][] = [];
    for (const file of paths) {
      const { po } = readCatalog(file, config.main.language);
      const lang = headerField(po, SUBSITE_FIELD) ?? job.languages?.[0] ?? headerField(po, 'Language');
      if (!lang)
        throw new InputError({ file, message: 'this file does not say its language', remedy: 'Name it with --lang.' });
      const { pairs } = await findPairs(config, readers, { languages: [lang] }, diagnostics);
      const isComplete = diagnostics.errors.length === 0;
      recover(pairs, diagnostics);
      const planner = new Planner(pairs);
      const bySource = new Map(pairs.map((pair) => [pair.source.path, pair]));
      for (const [source, entries] of groupBy(messagesOf(po).filter(isTranslated), ({ context = '' }) => context)) {
        const pair = bySource.get(source);
        if (!pair)
          diagnostics.warn({
            file,
            line: entries[0]?.line,
            message: `its source, ${source}, ${isComplete ? 'is gone' : 'was left out'}, so it was not applied`,
            remedy: isComplete ? 'Export again.' : 'Correct the errors, and import again.',
          });
        if (!pair || (pair.translation && !pair.ledger && !needsWork(pair, diagnostics))) continue;
        const units = diagnostics.attempt(() => apply(pair, entries, planner, file, diagnostics), pair.targetFile);
        if (units) files.push({ lang: pair.site.language.code, file: pair.targetFile, units });
      }
    }
    return { files, warnings: diagnostics.warnings, errors: diagnostics.errors };
  });
}

function apply(
  pair: Pair,
  entries: readonly PoEntry[],
  planner: Planner,
  file: string,
  diagnostics: Diagnostics,
): number {
  const plan = planner.plan(pair);
  const replies = new Map<UnitPlan, Reply>();
  for (const { id, forms, line, notes } of entries) {
    const text = tidyReply(forms[0] ?? '');
    const replaces = notes.find((note) => note.startsWith(REPLACES))?.slice(REPLACES.length);
    const isAsExported = ({ known }: UnitPlan): boolean =>
      !known || replaces === undefined || wordsHash(known.target) === replaces;
    const places = plan.requests
      .map((request) => request.plan)
      .filter((place) => place.unit.text === id && isAsExported(place));
    const name = `"${withoutPlaceholders(id).slice(0, 60)}"`;
    const glossary = glossaryFor(pair.site.settings.TRANSLATE, pair.site.language);
    const fault = places
      .map((place) => checkReply({ text: id, previous: place.previous }, text, glossary) ?? place.check(text))
      .find(Boolean);
    if (fault)
      diagnostics.error({
        file,
        line,
        message: `the translation of ${name} was not applied: ${fault}`,
        remedy: 'Correct it, and import again.',
      });
    else for (const place of places) replies.set(place, { text, by: 'person' });
    if (places.length > 0) continue;

    const rows = plan.comparison.rows.filter(({ source }) => source.units.some((unit) => unit.text === id));
    const isImported = rows.some(({ target }) =>
      target?.units.some((unit) => withoutPlaceholders(unit.text) === withoutPlaceholders(text)),
    );
    const cause =
      rows.length === 0 ? 'its source has changed since the export' : 'it has been translated since the export';
    if (!isImported)
      diagnostics.warn({
        file,
        line,
        message: `the translation of ${name} was not applied, because ${cause}`,
        remedy: 'Keep your wording, and export again.',
      });
  }
  if (replies.size === 0) return 0;
  const { text, ledger, notes } = plan.finish((place) => replies.get(place));
  storePair(pair, text, ledger);
  for (const note of notes) diagnostics.warn({ ...note, file: pair.targetFile });
  return replies.size;
}
