import type { Highlighter } from '../../content/highlight.ts';
import type { Dialect } from '../../content/readers/markdown.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import { convert } from './convert.ts';
import { convertBody } from './depth.ts';
import { KNOWN_EXTENSIONS, resolveExtensions } from './extensions.ts';
import { parseMeta } from './meta.ts';

export function pythonMarkdown(
  settings: Settings['MARKDOWN'],
  highlighter: Highlighter,
  diagnostics: Diagnostics,
): Dialect {
  const { extensions, unknown } = resolveExtensions(settings);
  for (const name of unknown) {
    diagnostics.warn({
      message: `MARKDOWN: the extension "${name}" is not supported, so its syntax stays as it is written`,
      remedy: `These are: ${KNOWN_EXTENSIONS.join(', ')}.`,
    });
  }
  if (settings.remarkPlugins.length + settings.rehypePlugins.length > 0) {
    diagnostics.warn({
      message: "MARKDOWN: remark and rehype plugins do not run with the dialect 'python-markdown'",
      remedy: "Remove them, or set the dialect to 'gfm'.",
    });
  }
  const toHtml = (markdown: string): string => convert(markdown, extensions, highlighter);
  const bodyToHtml = (markdown: string): string => convertBody(markdown, toHtml);
  return { parseHeader: parseMeta, convertBody: bodyToHtml, convertField: toHtml, repeatBody: toHtml };
}
