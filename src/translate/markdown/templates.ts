import type { Root } from 'mdast';
import { parseTree, rangesOf, type Range } from '../../content/markdown-tree.ts';
import { findTemplateTags, mask, type Delimiters, type TemplateTag } from '../../content/template-tags.ts';

export interface Masked {
  readonly tree: Root;
  readonly masked: string;
  readonly templates: readonly TemplateTag[];
}

/**
 * Parses Markdown with its template tags hidden, since their pipes, stars, quotes and blank lines are not Markdown's.
 * A line of statements becomes a block of its own, which keeps it out of the sentences around it.
 */
export function parseAroundTemplates(text: string, delimiters: Delimiters): Masked {
  const { tags: templates } = findTemplateTags(text, delimiters);
  const asWords = mask(text, templates);
  const tree = parseTree(asWords);
  const rows = rangesOf(tree, 'tableRow');
  // In a table it stays a row, or the rows after it would be none.
  const lines = statementLines(text, templates).filter(
    (line) => !rows.some(({ start, end }) => start <= line.start && line.start < end),
  );
  if (lines.length === 0) return { tree, masked: asWords, templates };
  const masked = mask(asWords, lines, ({ start, end }) => `${'<?'.padEnd(end - start - 2, 'x')}?>`);
  return { tree: parseTree(masked), masked, templates };
}

/** The runs of statements and comments that have a line to themselves. */
function statementLines(text: string, tags: readonly TemplateTag[]): Range[] {
  const runs: Range[] = [];
  for (const { start, end } of tags.filter(({ kind }) => kind !== 'variable')) {
    const last = runs.at(-1);
    if (last && /^[ \t]*$/.test(text.slice(last.end, start))) runs.splice(-1, 1, { start: last.start, end });
    else runs.push({ start, end });
  }
  return runs.filter(
    ({ start, end }) =>
      end - start >= '<??>'.length &&
      /^[ \t>]*$/.test(text.slice(text.lastIndexOf('\n', start) + 1, start)) &&
      /^[ \t]*(?:\n|$)/.test(text.slice(end)),
  );
}
