import { DateTime } from '../locale/date-time.ts';
import { isRecord } from '../support/collections.ts';
import { hasOwnOrder } from '../support/ordered-record.ts';
import type { FoundFile } from '../support/paths.ts';
import { identifyHeadings, takeTitle } from './headings.ts';
import type { SourceLink } from './links.ts';
import type { ReadContext } from './read-context.ts';
import type { Repeater } from './readers/reader.ts';
import { NO_LINKS, RichText, Source, type Kind, type Wording } from './source.ts';

/** A source less its wording, as the cache keeps it. Two with equal heads take the same place in the site. */
export type StoredSource = readonly [head: string, title: string, titleInMetadata: string | null];

type Links = [url: string, link: SourceLink][];
type Field =
  | [key: string, type: 'title']
  | [key: string, type: 'plain', value: unknown]
  | [key: string, type: 'date', instant: number, offset: number, zone: string | null]
  | [key: string, type: 'html', html: string, links: Links];
type Head = [kind: Kind, lang: string, isMarked: boolean, logicalPath: string, slug: string, Field[], Links];

/** Undefined for a source with metadata that JSON would change. */
export function storeSource(source: Source): StoredSource | undefined {
  const { kind, lang, isMarked, logicalPath, slug, metadata, links } = source;
  const fields: Field[] = [];
  for (const key in metadata) {
    const value = metadata[key];
    if (key === 'title') fields.push([key, 'title']);
    else if (value instanceof DateTime) fields.push([key, 'date', value.instant, value.offset, value.zone ?? null]);
    else if (value instanceof RichText) fields.push([key, 'html', value.html, [...value.links]]);
    else if (survivesJson(value)) fields.push([key, 'plain', value]);
    else return undefined;
  }
  const head: Head = [kind, lang, isMarked, logicalPath, slug, fields, [...links]];
  return [JSON.stringify(head), source.title, metadata.title ?? null];
}

/** `wordingOf` runs when the wording is first needed. */
export function restoreSource(
  { 0: stored, 1: title, 2: titleInMetadata }: StoredSource,
  { file, path }: FoundFile,
  context: ReadContext,
  wordingOf: (source: Source) => Wording,
): Source {
  // Taking an array apart by index spares an iterator, and this runs for every source of every build.
  const { 0: kind, 1: lang, 2: isMarked, 3: logicalPath, 4: slug, 5: fields, 6: links } = JSON.parse(stored) as Head;
  const rules = context.rulesFor(isMarked ? lang : undefined) ?? context.folderRules;
  const metadata: Record<string, unknown> = {};
  for (const field of fields) {
    if (field[1] === 'title') metadata.title = titleInMetadata;
    else if (field[1] === 'plain') metadata[field[0]] = field[2];
    else if (field[1] === 'html') metadata[field[0]] = new RichText(field[2], new Map(field[3]));
    else metadata[field[0]] = new DateTime(field[2], field[3], field[4] ?? undefined, rules.dates.language);
  }
  const { defaults, defaultsVersion } = context.defaultsFor({ file, logicalPath, lang }, rules);
  const head = {
    file,
    root: context.root,
    path,
    logicalPath,
    kind,
    lang,
    isMarked,
    owner: rules.site,
    metadata,
    defaults,
    defaultsVersion,
    slug,
    links: links.length > 0 ? new Map(links) : NO_LINKS,
  };
  const source: Source = new Source(head, title, () => wordingOf(source));
  return source;
}

/** The wording that reading `text` gave before. */
export function repeatWording({ metadata, links }: Source, text: string, repeater: Repeater): Wording {
  const whole = repeater.html(text);
  const { html, headings } = identifyHeadings((metadata.title === undefined ? takeTitle(whole)?.html : whole) ?? whole);
  return { body: new RichText(html, links), headings, text, lineOf: (key) => repeater.lineOf(text, key) };
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return Array.isArray(value)
    ? value.every(survivesJson)
    : isRecord(value) && !hasOwnOrder(value) && Object.values(value).every(survivesJson);
}
