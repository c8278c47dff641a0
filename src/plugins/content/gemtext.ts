import type { Plugin } from '../../build/plugin.ts';

/** Reads Gemtext, the format of the Gemini protocol, as articles and pages. */
export const gemtext: Plugin = {
  name: 'gemtext',
  readers: [{ extensions: ['gmi'], read }],
};

/** Gemtext has no metadata, so a file may start with `key: value` lines between two of `---`. */
const HEADER = /^---\n((?:[\w-]+:.*\n|\n)*)---(?:\n|$)/;
/** A preformatted block, a run of list items, or any other line. */
const BLOCK = /^```.*(?:\n(?!```).*)*(?:\n```.*)?|^\* .*(?:\n\* .*)*|^.*\S.*/gm;
const HEADING = /^(#{1,3})\s*(.*)/;

function read(text: string): { metadata: Record<string, string>; html: string } {
  const [header = '', fields = ''] = HEADER.exec(text) ?? [];
  const metadata: Record<string, string> = {};
  for (const [, key = '', value = ''] of fields.matchAll(/^([\w-]+):(.*)/gm))
    metadata[key.toLowerCase()] = value.trim();

  const blocks: string[] = text.slice(header.length).match(BLOCK) ?? [];
  const heading = metadata.title ? -1 : blocks.findIndex((block) => HEADING.test(block));
  if (heading !== -1) metadata.title = blocks.splice(heading, 1).join('').replace(HEADING, '$2');
  return { metadata, html: blocks.map((block) => toHtml(escape(block))).join('\n') };
}

function toHtml(block: string): string {
  if (block.startsWith('```')) {
    const [first = '', ...lines] = block.replace(/\n```.*$/, '').split('\n');
    const label = first.slice(3).trim();
    return `<pre${label && ` aria-label="${label}"`}><code>${lines.join('\n')}</code></pre>`;
  }
  if (block.startsWith('* ')) return `<ul>\n${block.replace(/^\* (.*)/gm, '<li>$1</li>')}\n</ul>`;
  if (block.startsWith('>')) return `<blockquote>${block.slice(1).trim()}</blockquote>`;
  // The build takes a link to another source to its page, in the reader's language.
  const [, url, label] = /^=>\s*(\S+)\s*(.*)/.exec(block) ?? [];
  if (url) return `<p><a href="${url}">${label || url}</a></p>`;
  const [, marks, title = ''] = HEADING.exec(block) ?? [];
  return marks ? `<h${marks.length}>${title}</h${marks.length}>` : `<p>${block}</p>`;
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}
