import { reportUnusable, type Content } from '../content/read-content.ts';
import type { Kind, Metadata, Source, Status } from '../content/source.ts';
import { DateTime } from '../locale/date-time.ts';
import type { Config } from '../settings/config.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { pairTranslations } from './pairing.ts';

/** A source with what it inherits and defaults to. */
export interface Version {
  readonly source: Source;
  readonly metadata: Metadata;
  readonly status: Exclude<Status, 'skip'>;
  /** False for a language that is only written in other languages' subsites. */
  readonly hasSubsite: boolean;
}

/** One article or page, in each of its languages. */
export interface Group {
  readonly kind: Kind;
  readonly original: Source;
  /** Skipped ones included. */
  readonly sources: readonly Source[];
  /** The original first, then in the order of the subsites. */
  readonly versions: readonly Version[];
}

export const NEVER_INHERITED = new Set([
  'title',
  'summary',
  'description',
  'slug',
  'url',
  'save_as',
  'lang',
  'translation',
]);

/** The year of a draft that has no date, which sorts it as the newest. */
export const UNDATED_YEAR = 9999;

export function groupTranslations(content: Content, config: Config, diagnostics: Diagnostics): Group[] {
  const codes = new Set(config.sites.map((site) => site.language.code));
  const unusable = new Set(content.unusable.values());

  return pairTranslations(content.sources, config, diagnostics).flatMap((sources): Group[] => {
    const [original] = sources;
    if (!original) return [];
    // A subsite's own defaults win over the original's, but not so as to publish or redate a translation, or
    // to leave its template tags unrun.
    const { date, status, jinja } = original.defaults;
    const offered = {
      ...(date && { date }),
      ...(status && { status }),
      ...(jinja !== undefined && { jinja }),
      ...original.metadata,
    };
    const inherited = Object.fromEntries(Object.entries(offered).filter(([key]) => !NEVER_INHERITED.has(key)));
    const versions = sources.flatMap((source): Version[] => {
      const { settings, language } = source.owner;
      const inherits = source !== original && settings.I18N_INHERIT_METADATA;
      const metadata = { ...source.defaults, ...(inherits && inherited), ...source.metadata };
      let visibility = metadata.status ?? 'published';
      if (visibility === 'skip') return [];
      if (!settings.WITH_FUTURE_DATES && (metadata.date?.instant ?? 0) > Date.now()) visibility = 'draft';
      if (source.kind === 'article' && !metadata.date) {
        if (visibility !== 'draft') {
          // Where the original is unusable, mending that will mend this too.
          if (settings.INVALID_CONTENT === 'skip' || !unusable.has(source.logicalPath))
            reportNoDate(source, diagnostics);
          return [];
        }
        metadata.date = new DateTime(Date.UTC(UNDATED_YEAR, 11, 31), 0, 'UTC', language);
      }
      warnOfForeignDraftKey(source, visibility, diagnostics);
      if (codes.has(source.lang)) warnOfLostHomePage(source, original, diagnostics);
      return [{ source, metadata, status: visibility, hasSubsite: codes.has(source.lang) }];
    });
    return versions.length > 0 ? [{ kind: original.kind, original, sources, versions }] : [];
  });
}

function reportNoDate(source: Source, diagnostics: Diagnostics): void {
  const code = /\.([a-z]{2}(?:[-_][a-z]{2,4})?)\.[^.]+$/i.exec(source.logicalPath)?.[1];
  const remedy =
    code === undefined
      ? 'Add "Date: 2025-04-03" to its header, or move it to pages/ if it is a page.'
      : `If it is a translation, add "${code}" to I18N_SUBSITES. Otherwise add "Date: 2025-04-03" to its header.`;
  reportUnusable(
    { file: source.file, line: 1, message: 'this article has no date', remedy },
    source.owner.settings,
    diagnostics,
  );
}

/** Other generators' ways to keep a text private would publish it here. */
function warnOfForeignDraftKey(source: Source, status: Status, diagnostics: Diagnostics): void {
  const { file, metadata } = source;
  const key = metadata.draft === true ? 'draft' : metadata.published === false ? 'published' : undefined;
  if (key === undefined || status !== 'published') return;
  const remedy = 'To keep it private, write "status: draft".';
  diagnostics.warn({ file, line: source.lineOf(key), message: `"${key}" has no effect, so this is published`, remedy });
}

function warnOfLostHomePage(source: Source, original: Source, diagnostics: Diagnostics): void {
  if (original.metadata.save_as !== 'index.html' || source.metadata.save_as !== undefined) return;
  diagnostics.warn({
    file: source.file,
    line: 1,
    message: 'this translates the home page, but is not the home page of its language',
    remedy: 'Add "save_as: index.html" to its header. A translation does not inherit its address.',
  });
}
