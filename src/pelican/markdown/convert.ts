import type { Highlighter } from '../../content/highlight.ts';
import { expandTabs } from '../../support/lines.ts';
import { applyAttributeLists } from './attribute-lists.ts';
import { BlockQueue } from './block-queue.ts';
import { blockRules } from './blocks.ts';
import { extractFences, writeIndentedCode } from './code-blocks.ts';
import type { Conversion } from './conversion.ts';
import type { Extensions } from './extensions.ts';
import { placeFootnotes } from './footnotes.ts';
import { parseInline } from './inline.ts';
import { extractHtml } from './raw-html.ts';
import { smarten } from './smarty.ts';
import { MARK_CHARACTERS, Stash } from './stash.ts';
import { outline } from './toc.ts';
import { element, type Element } from './tree.ts';

/** Converts Markdown as Python-Markdown does. No CommonMark parser can: the two disagree on where blocks end. */
export function convert(markdown: string, extensions: Extensions, highlighter: Highlighter): string {
  const stash = new Stash();
  const definitions = { references: new Map(), abbreviations: new Map(), footnotes: new Map() };
  const conversion: Conversion = { extensions, highlighter, stash, ...definitions };
  const rules = blockRules(extensions);
  const parseBlocks = (parent: Element, text: string): void =>
    new BlockQueue(parent, text, { conversion, rules, mode: 'plain', depth: 0 }).run();

  const root = element('div');
  const text = extensions.fenced_code ? extractFences(tidy(markdown), conversion) : tidy(markdown);
  parseBlocks(root, extractHtml(text, conversion, parseBlocks));
  const linkFootnotesBack = placeFootnotes(root, conversion, parseBlocks);
  parseInline(root, conversion);
  writeIndentedCode(root, conversion);
  linkFootnotesBack();
  if (extensions.attr_list) applyAttributeLists(root);
  if (extensions.smarty) smarten(root, conversion);
  outline(root, conversion);
  return root.children
    .map((child) => stash.write(child))
    .join('')
    .trim();
}

function tidy(markdown: string): string {
  const lines = markdown.replace(MARK_CHARACTERS, '').split(/\r\n?|\n/);
  return `${lines.map((line) => (/^[ \t]*$/.test(line) ? '' : expandTabs(line, 4))).join('\n')}\n\n`;
}
