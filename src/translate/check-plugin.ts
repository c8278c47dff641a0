import { decodeHTML } from 'entities/decode';
import type { CheckContext, CheckedPage } from '../build/check/context.ts';
import { linesOfUrl, writtenUrls } from '../build/check/written-urls.ts';
import type { Plugin } from '../build/plugin.ts';
import type { Source } from '../content/source.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { Entry } from '../site/entry.ts';
import { remember } from '../support/collections.ts';
import type { Problem } from '../support/diagnostics.ts';
import { escapeRegExp } from '../support/escape.ts';
import { lineAt } from '../support/text.ts';
import { decodePath, originOf, splitSuffix } from '../support/urls.ts';

/** Something that translating should leave as it is. */
interface Piece {
  readonly type: (typeof TYPES)[number];
  /** Equal for pieces that mean the same. */
  readonly identity: unknown;
  readonly text: string;
}

type EntryPage = CheckedPage & { readonly entry: Entry };

const TYPES = ['code block', 'inline code', 'link'] as const;
const CODE = /<!--[^]*?-->|<(pre|code)\b[^>]*>([^]*?)<\/\1>/gi;
const REMEDY = 'Make them agree, unless the difference is deliberate.';

/** Warns of translations whose code or links differ from their original's. */
export function translationCheck(): Plugin {
  return {
    name: 'translation',
    check(context) {
      const homes = new Map<Source, EntryPage>();
      for (const page of context.pages.filter(isOwn)) remember(homes, page.entry.source, () => page);
      const codes = new Set(context.sites.map(({ lang }) => normaliseCode(lang)));
      const piecesOf = (page: EntryPage): Piece[] => [...codeIn(page.entry.source), ...linksIn(page, context, codes)];
      const ofOriginals = new Map<EntryPage, Piece[]>();
      for (const [source, page] of homes) {
        const original = homes.get(page.entry.group.original);
        if (!original || original === page) continue;
        const [wanted, found] = [remember(ofOriginals, original, () => piecesOf(original)), piecesOf(page)];
        for (const type of TYPES) {
          const [lacking, extra] = [without(wanted, found, type), without(found, wanted, type)];
          describe(lacking, extra, original.entry.source, source).forEach(context.warn);
        }
      }
    },
  };
}

function isOwn(page: CheckedPage): page is EntryPage {
  return page.entry !== undefined && !page.entry.isFallback;
}

function codeIn({ body }: Source): Piece[] {
  return [...body.html.matchAll(CODE)].flatMap(([, element, inner = '']): Piece[] => {
    if (element === undefined) return [];
    const code = decodeHTML(inner.replace(/<[^>]*>/g, ''));
    const isBlock = element.toLowerCase() === 'pre';
    const text = (isBlock ? code.replace(/[ \t]+$/gm, '') : code.replace(/\s+/g, ' ')).trim();
    return [{ type: isBlock ? 'code block' : 'inline code', identity: text, text }];
  });
}

/** Within the site a link means a page in any language. Its fragment is left to the check of anchors. */
function linksIn(page: EntryPage, { follow }: CheckContext, codes: ReadonlySet<string>): Piece[] {
  const { entry } = page;
  return writtenUrls(entry).flatMap(({ url, text, resolved }): Piece[] => {
    const target = follow(resolved, page)?.entry?.group;
    if (text !== entry.source.body || target === entry.group) return [];
    // A template tag made it, and the same tag may give each language its own.
    if (entry.metadata.jinja !== undefined || entry.site.settings.JINJA_CONTENT) {
      if (!entry.source.text.includes(decodePath(url)) && !entry.source.text.includes(url)) return [];
    }
    const link = text.links.get(url);
    // Terms have other names in other languages.
    const isTerm = link !== undefined && ['tag', 'category', 'author'].includes(link.marker);
    const isInternal = link !== undefined || (originOf(url) !== '' && originOf(url) === entry.site.origin);
    const address = isInternal ? withoutLanguage(resolved, codes) : decodePath(url);
    return [{ type: 'link', identity: target ?? (isTerm ? link.marker : address), text: url }];
  });
}

/** `/de/logo.png`, `/logo.de.png` and `/logo.png` are one file. */
function withoutLanguage(url: string, codes: ReadonlySet<string>): string {
  const path = decodePath(splitSuffix(url.slice(originOf(url).length))[0]);
  return path
    .replace(/[/.]([^/.]+)(?=[/.])/g, (part, name: string) => (codes.has(normaliseCode(name)) ? '' : part))
    .replace(/\/(?:index\.html)?$/, '');
}

/** Order and repetition do not count, since sentences are built differently in each language. */
function without(pieces: readonly Piece[], others: readonly Piece[], type: Piece['type']): Piece[] {
  const seen = new Set(others.filter((piece) => piece.type === type).map(({ identity }) => identity));
  return pieces.filter((piece) => piece.type === type && !seen.has(piece.identity) && seen.add(piece.identity));
}

function describe(lacking: readonly Piece[], extra: readonly Piece[], original: Source, source: Source): Problem[] {
  const inOriginal = (piece: Piece): string => [original.path, lineOf(piece, original) ?? []].flat().join(':');
  // With as many on each side, they are most likely the same ones, changed.
  const arePaired = lacking.length === extra.length;
  const added = extra.map((piece, at) => {
    const other = arePaired ? lacking[at] : undefined;
    const how = other ? `differs from ${quote(other)} in ${inOriginal(other)}` : `is not in ${original.path}`;
    return { line: lineOf(piece, source), message: `the ${piece.type} ${quote(piece)} ${how}` };
  });
  const dropped = (arePaired ? [] : lacking).map((piece) => ({
    line: 1,
    message: `this lacks the ${piece.type} ${quote(piece)} of ${inOriginal(piece)}`,
  }));
  return [...added, ...dropped].map((problem) => ({ ...problem, file: source.file, remedy: REMEDY }));
}

function quote({ type, text }: Piece): string {
  if (type === 'link') return decodePath(text);
  const line = text.replace(/\s+/g, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 60).trimEnd()}…` : line}"`;
}

function lineOf({ type, text }: Piece, source: Source): number | undefined {
  if (type === 'link') return linesOfUrl(source, text)[0];
  // In the file, code may be indented, quoted or wrapped.
  const words = text.split(/\s+/).slice(0, 200).map(escapeRegExp).join('[\\s>]+');
  const patterns = type === 'inline code' ? [`\` ?${words} ?\``, words] : [`(?<=^[ \\t>]*)${words}[ \\t]*$`, words];
  const offset = patterns.map((pattern) => source.text.search(new RegExp(pattern, 'm'))).find((at) => at !== -1);
  return offset === undefined ? undefined : lineAt(source.text, offset);
}
