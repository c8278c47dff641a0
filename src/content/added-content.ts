import path from 'node:path';
import type { SiteConfig } from '../settings/config.ts';
import { InputError, problemsOf } from '../support/diagnostics.ts';
import { escapes, tidyPath } from '../support/paths.ts';
import { extensionOf, MARKDOWN_EXTENSIONS } from './discover.ts';
import type { ReadContext } from './read-context.ts';
import { readSource, type BodyTransform } from './read-source.ts';
import type { Source } from './source.ts';

/** An article or page that has no file. */
export interface AddedContent {
  readonly path: string;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly body: string;
  /** What it came from, for messages. */
  readonly origin: string;
}

const HAS_HEADER = new Set([...MARKDOWN_EXTENSIONS, 'html', 'htm']);

/** Reads it as if it were a file in the content folder, named for the language of `site`. */
export async function readAdded(
  site: SiteConfig,
  added: AddedContent,
  context: ReadContext,
  transform?: BodyTransform,
): Promise<Source | undefined> {
  const logicalPath = tidyPath(added.path);
  const { code } = site.language;
  const relative = logicalPath.replace(/\.[^./]*$/, (extension) => `.${code}${extension}`);
  try {
    const reader = escapes(logicalPath) ? undefined : context.readerFor(logicalPath);
    if (!reader)
      throw new InputError({ message: 'no reader takes this path', remedy: 'Use one such as "pages/a.md".' });
    // The empty header keeps a first line such as "Note: …" in the body.
    const text = HAS_HEADER.has(extensionOf(logicalPath)) ? `---\n---\n\n${added.body}` : added.body;
    const written = Object.entries(added.metadata).map(([key, value]) => [key.toLowerCase(), value] as const);
    const metadata = {
      ...(!site.settings.I18N_PATH_LANGUAGES && { translation_id: logicalPath }),
      ...Object.fromEntries(written),
      lang: code,
    };
    const found = { file: `${path.join(context.root, relative)} (from ${added.origin})`, path: relative };
    return await readSource(found, reader, context, { made: { text, metadata, logicalPath }, transform });
  } catch (error) {
    const about = `${added.path} ("${code}", from ${added.origin})`;
    throw new InputError(problemsOf(error).map(({ message, remedy }) => ({ message: `${about}: ${message}`, remedy })));
  }
}
