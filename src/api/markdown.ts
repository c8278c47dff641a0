import { markdownReader } from '../content/readers/markdown.ts';
import type { Reader } from '../content/readers/reader.ts';
import type { Diagnostics } from '../support/diagnostics.ts';

export function markdownInEitherDialect(diagnostics: Diagnostics): Reader {
  return markdownReader(async (settings, highlighter) =>
    (await import('../pelican/markdown/dialect.ts')).pythonMarkdown(settings, highlighter, diagnostics),
  );
}
