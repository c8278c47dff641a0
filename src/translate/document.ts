import { lineOfKey, parseHeader, type Header } from '../content/header.ts';
import { delimitersOf } from '../content/template-tags.ts';
import { parseMeta } from '../pelican/markdown/meta.ts';
import type { Settings } from '../settings/schema.ts';
import { own } from '../support/collections.ts';
import { Diagnostics } from '../support/diagnostics.ts';
import { lineAt } from '../support/text.ts';
import { parseBody, type Block, type Body } from './markdown/blocks.ts';
import { around, toParts, trim } from './markdown/marks.ts';
import { unitsIn, type Part } from './markdown/unit.ts';

/** A Markdown file, cut into what is translated and what is copied. */
export interface Document extends Body {
  readonly text: string;
  readonly header: Header;
  /** The metadata to translate. Each is a block whose text is the value, and whose kind is `field:` and its key. */
  readonly fields: readonly Block[];
}

export const FIELD = 'field:';

export function parseDocument(text: string, settings: Settings): Document {
  const header = headerOf(text, settings);
  const fields = settings.TRANSLATE.fields.flatMap((name): Block[] => {
    const key = name.toLowerCase();
    const value = own(header.metadata, key);
    const lines = [value].flat();
    if (!lines.every((line) => typeof line === 'string') || lines.join('') === '') return [];
    const raw = lines.join('\n');
    const parts =
      key !== 'title' && settings.FORMATTED_FIELDS.includes(key)
        ? markdownParts(raw)
        : plainParts(raw, Array.isArray(value));
    return [
      {
        kind: FIELD + key,
        container: '',
        gap: '',
        parts,
        units: unitsIn(parts),
        raw,
        line: lineOfKey(text, header, key) ?? 1,
      },
    ];
  });
  return {
    text,
    header,
    fields,
    ...parseBody(text.slice(header.end), lineAt(text, header.end), delimitersOf(settings)),
  };
}

/** On a Pelican site, the build's own reading counts where the two disagree about what the header is. */
function headerOf(text: string, { MARKDOWN }: Settings): Header {
  if (MARKDOWN.dialect === 'gfm') return parseHeader(text);
  const asBuilt = parseMeta(text);
  const usual = new Diagnostics().attempt(() => parseHeader(text));
  return usual?.end === asBuilt.end ? usual : asBuilt;
}

function markdownParts(text: string): Part[] {
  const { lead, blocks, tail } = parseBody(text);
  return [lead, ...blocks.flatMap(({ gap, parts }, index) => (index === 0 ? parts : [gap, ...parts])), tail];
}

function plainParts(text: string, isList: boolean): Part[] {
  const pieces = Array.from(text.matchAll(isList ? /.+/g : /[^]+/g), ({ 0: item, index }) => {
    const range = trim(text, { start: index, end: index + item.length });
    return { ...range, parts: toParts({ text, masked: text, templates: [], frozen: [] }, range, [], 'plain') };
  });
  return around(text, { start: 0, end: text.length }, pieces);
}
