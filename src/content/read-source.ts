import { InputError, type Problem } from '../support/diagnostics.ts';
import type { FoundFile } from '../support/paths.ts';
import { lineAt, readText } from '../support/text.ts';
import { extensionOf, isStaticPath, kindOf } from './discover.ts';
import { identifyHeadings, takeTitle } from './headings.ts';
import { findAgreeingMarker, findMarker } from './language-marker.ts';
import { findLinks } from './links.ts';
import { parseMetadata } from './metadata.ts';
import type { ReadContext } from './read-context.ts';
import type { Document, Reader } from './readers/reader.ts';
import type { ContentRules } from './rules.ts';
import { RichText, Source, type Kind } from './source.ts';

/** Gives another body for a file. `line` is where it starts. */
export type BodyTransform = (body: string, line: number) => Promise<string>;

export interface ReadOptions {
  /** For content that has no file. */
  readonly made?: { readonly text: string; readonly metadata: Document['metadata']; readonly logicalPath: string };
  readonly transform?: BodyTransform | undefined;
}

interface Placement {
  readonly lang: string | undefined;
  readonly logicalPath: string;
}

/** A file's language and logical path. What it `declares` wins over what its path says. */
export function place(path: string, declared: unknown, { folderRules, languages }: ReadContext): Placement {
  const lang = typeof declared === 'string' ? declared.trim() || undefined : undefined;
  if (!folderRules.site.settings.I18N_PATH_LANGUAGES) return { lang, logicalPath: path };
  const marker = lang === undefined ? findMarker(path, (code) => languages.has(code)) : findAgreeingMarker(path, lang);
  return { lang: lang ?? marker?.code, logicalPath: marker?.logicalPath ?? path };
}

export function kindIn({ sites }: ReadContext, path: string, logicalPath: string): Kind | undefined {
  for (const { settings } of sites) {
    const kind = kindOf(settings, path, logicalPath);
    if (kind) return kind;
  }
  return undefined;
}

/** Gives undefined for a file that turns out not to be content, and throws for one that is unusable. */
export async function readSource(
  { file, path }: FoundFile,
  reader: Reader,
  context: ReadContext,
  { made, transform }: ReadOptions = {},
): Promise<Source | undefined> {
  const { root, folderRules } = context;
  const text = made?.text ?? readText(file);
  const opened = await open(text, file, reader, context, transform);
  const document = made ? { ...opened, metadata: { ...opened.metadata, ...made.metadata } } : opened;
  const placement = place(path, document.metadata.lang || folderRules.fromPath(path, path).lang, context);
  const { lang } = placement;
  const logicalPath = made?.logicalPath ?? placement.logicalPath;
  const kind = kindIn(context, path, logicalPath);
  if (!kind || isStaticHtml(path, kind, document, folderRules)) return undefined;

  const code = lang ?? folderRules.defaults.lang;
  const subsiteRules = context.rulesFor(code);
  const rules = subsiteRules ?? folderRules;
  const rendered = await document.render(rules.site.settings);
  const richText = (html: string): RichText => new RichText(html, findLinks(html, path, rules.linkMarker));

  const problems: Problem[] = [];
  const report = (key: string, problem: Problem): number => problems.push({ ...problem, line: document.lineOf(key) });
  const metadata = Object.assign(
    parseMetadata(rules.fromPath(path, logicalPath), rules.dates, (key, problem) => {
      if (!(key in document.metadata)) problems.push({ ...problem, message: `from its path, ${problem.message}` });
    }),
    parseMetadata(document.metadata, rules.dates, report),
  );
  const fields = Object.entries(rendered.fields).filter(([name]) => name !== 'title');
  const heading = metadata.title === undefined ? takeTitle(rendered.html) : undefined;
  const title = metadata.title ?? (heading?.title || rules.defaults.title);
  if (
    title === undefined &&
    metadata.status !== 'skip' &&
    !problems.some(({ message }) => message.startsWith('title'))
  ) {
    problems.push({
      line: 1,
      message: `this ${kind} has no title`,
      remedy:
        'Add "Title: …" to its header or start it with a # heading. If it is not content, list it in IGNORE_FILES.',
    });
  }
  if (problems.length > 0) throw new InputError(problems);

  const shownTitle = (!rules.site.settings.JINJA_ENVIRONMENT.autoescape && document.titleHtml) || (title ?? '');
  const { html, headings } = identifyHeadings(heading?.html ?? rendered.html);
  const body = richText(html);
  const spelled = subsiteRules?.site.language.code ?? code ?? '';
  const { defaults, defaultsVersion } = context.defaultsFor({ file, logicalPath, lang: spelled }, rules);
  const head = {
    file,
    root,
    path,
    logicalPath,
    kind,
    lang: spelled,
    isMarked: code !== undefined,
    owner: rules.site,
    metadata: Object.assign(metadata, Object.fromEntries(fields.map(([name, field]) => [name, richText(field)]))),
    defaults,
    defaultsVersion,
    slug: metadata.slug ?? rules.slugFor(document.titleHtml || (title ?? ''), logicalPath),
    links: body.links,
  };
  const wording = { body, headings, text, lineOf: (key: string) => document.lineOf(key) };
  return new Source(head, rendered.typesetTitle?.(shownTitle) ?? shownTitle, wording);
}

async function open(
  text: string,
  file: string,
  reader: Reader,
  { folderRules }: ReadContext,
  transform: BodyTransform | undefined,
): Promise<Document> {
  const document = await reader.open(text, file, folderRules.site.settings);
  if (!transform) return document;
  const { bodyStart = 0 } = document;
  const body = await transform(text.slice(bodyStart), lineAt(text, bodyStart));
  // The blank line keeps the new body out of the header.
  return reader.open(bodyStart > 0 ? `${text.slice(0, bodyStart)}\n${body}` : body, file, folderRules.site.settings);
}

/** An HTML file among static files, such as a demo or a verification page, is an article only if it has a date. */
function isStaticHtml(path: string, kind: Kind, { metadata }: Document, rules: ContentRules): boolean {
  if (kind !== 'article' || !extensionOf(path).startsWith('htm') || !isStaticPath(rules.site.settings, path))
    return false;
  return !('date' in metadata || 'date' in rules.fromPath(path, path));
}
