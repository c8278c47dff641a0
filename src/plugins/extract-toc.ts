import type { Plugin } from '../build/plugin.ts';
import { Derived } from '../site/derived.ts';
import type { Entry } from '../site/entry.ts';

/** What Markdown's `[TOC]` and Docutils's `contents` start with. */
const START = /<(div|nav)\b[^>]*\bclass="(?:toc|contents[^"]*)"[^>]*>/;

/** Takes a text's table of contents out of `content`, and gives it as `toc`. */
export const plugin: Plugin = {
  name: 'extract_toc',
  generate(site) {
    const known = new Derived<{ toc?: string; content: string }>();
    const partsOf = (entry: Entry): { toc?: string; content: string } => known.of(entry, () => cut(entry.text.content));
    site.addAttribute('content', (entry) => site.html(partsOf(entry).content));
    site.addAttribute('toc', (entry) => {
      const { toc } = partsOf(entry);
      return toc === undefined ? undefined : site.html(toc);
    });
  },
};

function cut(html: string): { toc?: string; content: string } {
  const start = START.exec(html);
  if (!start) return { content: html };
  let depth = 0;
  const tags = [...html.slice(start.index).matchAll(new RegExp(`<(/?)${start[1] ?? ''}\\b[^>]*>`, 'g'))];
  const last = tags.find((tag) => (depth += tag[1] ? -1 : 1) === 0);
  const end = last ? start.index + last.index + last[0].length : html.length;
  // Docutils gives it a title, which is the theme's to choose.
  const toc = html.slice(start.index, end).replace(/<p class="topic-title[^]*?<\/p>/, '');
  return { toc, content: html.slice(0, start.index) + html.slice(end) };
}
