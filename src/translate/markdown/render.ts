import { decodeHTMLStrict } from 'entities/decode';
import { parseBody } from './blocks.ts';
import { decode } from './marks.ts';
import { isMarkdown, join, PLACEHOLDER, tidySpace, typeOf, type Tag, type Unit } from './unit.ts';

/** How far to go. Each is tried in turn, because the first gives the Markdown that people would write. */
interface Style {
  readonly escapesAll: boolean;
  readonly emphasis: 'as written' | 'stars' | 'html';
  /** Whether a bare URL is kept from running into the text beside it. */
  readonly fencesUrls: boolean;
}

const STYLES: readonly Style[] = [
  { escapesAll: false, emphasis: 'as written', fencesUrls: false },
  { escapesAll: false, emphasis: 'stars', fencesUrls: true },
  { escapesAll: true, emphasis: 'as written', fencesUrls: true },
  // Beside Chinese or Japanese punctuation, CommonMark does not take `**` for emphasis.
  { escapesAll: false, emphasis: 'html', fencesUrls: true },
  { escapesAll: true, emphasis: 'html', fencesUrls: true },
];

const isEmphasis = (tag: Tag | undefined): boolean => tag !== undefined && /^(?:em|strong|del)$/.test(tag.key);

/**
 * Writes a translation for the place of `unit`, so that it parses back to the same words and markup.
 * It gives undefined when no spelling does. `tags` are those that its placeholders stand for.
 */
export function renderUnit(
  unit: Unit,
  translation: string,
  tags: readonly Tag[] = unit.tags,
  textOf?: (inner: Unit) => string,
): string | undefined {
  const text = tidyTranslation(translation, unit, tags);
  if (!keepsTemplates(text, unit, tags)) return undefined;
  const write = (style: Style): string => {
    let at = 0;
    let result = '';
    for (const { 0: found, 1: slash, 2: kind, 3: id, index } of text.matchAll(PLACEHOLDER)) {
      const side = writeTag(tags[Number(id) - 1], kind === 'g' && slash === '', style, textOf);
      const before = escape(text.slice(at, index), unit, style, at === 0);
      // `!` would make an image of a link.
      result += (side.startsWith('[') && isMarkdown(unit) ? before.replace(/(?<!\\)!$/, '\\!') : before) + side;
      at = index + found.length;
    }
    return (result + escape(text.slice(at), unit, style, at === 0)).replace(/^ +| +$/g, '');
  };
  const [plainest] = STYLES;
  if (!isMarkdown(unit)) return /\p{L}/u.test(text.replace(PLACEHOLDER, '')) && plainest ? write(plainest) : undefined;
  const expected = meaningOf(text, tags, unit);
  for (const style of STYLES) {
    const markdown = write(style);
    const parsed = parseBack(markdown, unit, tags);
    if (parsed && meaningOf(parsed.text, parsed.tags, unit) === expected) return markdown;
  }
  return undefined;
}

/** A translation may move a variable. It may not reorder statements, or bring a tag of its own that would then run. */
function keepsTemplates(text: string, unit: Unit, tags: readonly Tag[]): boolean {
  const openings = (words: string): number => words.match(/\{[{%#]/g)?.length ?? 0;
  const statements = Array.from(text.matchAll(PLACEHOLDER), ({ 3: id }) => Number(id) - 1).filter(
    (index) => tags[index]?.isStatement,
  );
  return openings(text) <= openings(unit.text) && statements.every((index, at) => index > (statements[at - 1] ?? -1));
}

function tidyTranslation(translation: string, unit: Unit, tags: readonly Tag[]): string {
  // Engines that take the text for HTML answer with entities.
  const decoded = /&#?\w+;/.test(unit.text)
    ? translation
    : translation.replace(/&(?:#\w+|amp|[lg]t|quot|apos|nbsp);/g, (entity) => decodeHTMLStrict(entity));
  let text = tidySpace(decoded);
  // Emphasis cannot start or end with a space.
  const moveOut = (whole: string, opens?: string, closes?: string): string =>
    isEmphasis(tags[Number(opens ?? closes) - 1]) ? (opens ? ` <g${opens}>` : `</g${closes ?? ''}> `) : whole;
  for (let before = ''; before !== text;)
    [before, text] = [text, tidySpace(text.replace(/<g(\d+)> | <\/g(\d+)>/g, moveOut))];
  return text;
}

function writeTag(tag: Tag | undefined, isOpen: boolean, style: Style, textOf?: (inner: Unit) => string): string {
  if (!tag) return '';
  const written = isOpen ? (tag.open ?? '') : (tag.fullClose ?? join(tag.close, textOf));
  if (isEmphasis(tag) && style.emphasis === 'html') return `<${isOpen ? '' : '/'}${tag.key}>`;
  if (isEmphasis(tag) && style.emphasis === 'stars') return written.replaceAll('_', '*');
  if (typeOf(tag.key) !== 'url' || !style.fencesUrls || written.startsWith('<')) return written;
  return /^www\./i.test(written) ? ` ${written} ` : `<${written}>`;
}

function escape(text: string, { flavour, quote = '' }: Unit, { escapesAll }: Style, isAtStart: boolean): string {
  if (flavour === 'plain') return text;
  if (flavour === 'html' || flavour === 'attribute') {
    const safe = text
      .replace(/&(?=#?\w)/g, '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;');
    // An attribute may stand in a table's cell.
    return flavour === 'html'
      ? safe
      : safe.replaceAll(quote, quote === '"' ? '&quot;' : '&#39;').replaceAll('|', '&#124;');
  }
  if (flavour === 'title')
    return text.replace(new RegExp(`[\\\\|${quote === ')' ? '()' : quote}]|&(?=#?\\w+;)`, 'g'), '\\$&');
  if (flavour === 'alt' || escapesAll) {
    const safe = text.replace(flavour === 'alt' ? /[\\`*_[\]<|~]|&(?=#?\w+;)/g : /[\\`*_[\]<>|~&#({:]/g, '\\$&');
    return flavour === 'alt' || !isAtStart ? safe : escapeLineStart(safe);
  }
  let safe = text.replace(/[\\`*]|<(?=[a-z/!?])|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|[[\]]/giu, '\\$&');
  if (flavour === 'cell') safe = safe.replaceAll('|', '\\|');
  return isAtStart && flavour === 'paragraph' ? escapeLineStart(safe) : safe;
}

function escapeLineStart(text: string): string {
  return text.replace(/^(?:[#>=]|[-+](?![\p{L}\p{N}])|~~~)/u, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** Parses Markdown as it would be in its place, with the references that it needs. */
function parseBack(markdown: string, { flavour }: Unit, tags: readonly Tag[]): Unit | undefined {
  const text = markdown.replace(/\n[ \t>]*/g, '\n    ');
  const placed = flavour === 'cell' ? `| ${text} |\n|-|` : flavour === 'heading' ? `# ${text}` : text;
  const labels = tags.flatMap(({ key, close }) => {
    const label =
      /^(?:link|note) (\[.*\])$/.exec(key)?.[1] ??
      (typeOf(key) === 'image' ? /(\[(?:\\.|[^[\]])+\])(?:\[\])?$/.exec(join(close))?.[1] : undefined);
    return label === undefined ? [] : [`\n\n${label}: x`];
  });
  const { blocks } = parseBody(placed + labels.join(''));
  const [unit, ...others] = blocks[0]?.parts.filter((part) => typeof part !== 'string') ?? [];
  const isAlone = others.length === 0 && blocks[0]?.container === (flavour === 'cell' ? '/table' : '');
  return isAlone && unit?.flavour === flavour && unit.raw === text ? unit : undefined;
}

/** A text's words and markup, whatever its placeholders' numbers and its spaces. */
function meaningOf(text: string, tags: readonly Tag[], { flavour }: Unit): string {
  const spelled = text.replace(PLACEHOLDER, (_, slash: string, __, id: string) => {
    const tag = tags[Number(id) - 1];
    // What merely looks like math or a template tag may be found in one language and not in the other.
    if (tag && typeOf(tag.key) === 'text') return decode(join(tag.close), flavour);
    return `\0${slash}${typeOf(tag?.key ?? '') === 'image' ? 'image' : (tag?.key ?? '')}\0`;
  });
  return spelled.replace(/[ \t]/g, '');
}
