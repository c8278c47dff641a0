import type { Language } from '../locale/language.ts';
import { wordEnds } from '../locale/words.ts';
import type { Settings } from '../settings/schema.ts';
import { ATTRIBUTES, OPAQUE } from '../support/html.ts';

const MARKUP = new RegExp(`${OPAQUE}|<(/?)([a-z][\\w-]*)${ATTRIBUTES}>`, 'gi');
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** How far back an end tag looks for its start, so that many stray ones stay cheap. */
const MAX_UNCLOSED = 200;
const ENTITY = /&(?:#\w+|\w+);/g;
const LETTER_ENTITY = /^&(?:\w(?:acute|cedil|circ|grave|ring|slash|tilde|uml)|\w\wlig|rsquo|#39|#x27);$/;

/** The start of a text, cut after a word or paragraph, with every element closed. */
export function summarise(html: string, settings: Settings, language: Language): string {
  const { SUMMARY_MAX_LENGTH: words, SUMMARY_MAX_PARAGRAPHS: paragraphs } = settings;
  if (words === 0) return '';
  const start =
    paragraphs === null
      ? html
      : (html
          .match(/<p[\s>][^]*?<\/p>/gi)
          ?.slice(0, paragraphs)
          .join('') ?? html);
  return words === null ? start : truncate(start, words, settings.SUMMARY_END_SUFFIX, language);
}

function truncate(html: string, limit: number, suffix: string, language: Language): string {
  const markup = new RegExp(MARKUP);
  const open: string[] = [];
  let words = 0;
  let cut: string | undefined;
  for (let at = 0; at < html.length; at = markup.lastIndex) {
    const tag = markup.exec(html);
    const ends = wordEnds(maskEntities(html.slice(at, tag?.index)), language, limit + 1 - words);
    const end = ends[limit - words - 1];
    if (end !== undefined)
      cut =
        html.slice(0, at + end) + (suffix && ` ${suffix}`) + open.reduce((closing, name) => `</${name}>${closing}`, '');
    // Only a further word shows that something is left out.
    if ((words += ends.length) > limit) return cut ?? html;
    if (!tag) break;
    const name = tag[2]?.toLowerCase();
    if (name === undefined || VOID.test(name) || tag[0].endsWith('/>')) continue;
    if (!tag[1]) open.push(name);
    else if (open.includes(name, -MAX_UNCLOSED)) open.length = open.lastIndexOf(name);
  }
  return html;
}

/** Keeps offsets, and makes each entity part of a word or a gap, so that none is counted or cut in two. */
function maskEntities(text: string): string {
  return text.includes('&')
    ? text.replace(ENTITY, (entity) => (LETTER_ENTITY.test(entity) ? 'x' : ' ').repeat(entity.length))
    : text;
}
