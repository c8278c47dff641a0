import { lineAt } from '../../support/text.ts';
import { lineOfKey, parseHeader } from '../header.ts';
import { formattedFields, type Document, type Reader } from './reader.ts';

/** A whole HTML page with `<title>` and `<meta>` tags, or a fragment under a header like Markdown's. */
export function htmlReader(): Reader {
  return {
    extensions: ['html', 'htm'],
    async open(text) {
      const header = parseHeader(text);
      if (header.style === 'none') return readPage(text);
      const document = documentOf(header.metadata, text.slice(header.end), (key) => lineOfKey(text, header, key));
      return { ...document, bodyStart: header.end };
    },
  };
}

async function readPage(text: string): Promise<Document> {
  const { Parser } = await import('htmlparser2');
  const values = new Map<string, string[]>();
  const offsets = new Map<string, number>();
  let title: string | undefined;
  let inTitle = false;
  let inBody = false;
  let [start, end] = [0, text.length];
  const parser = new Parser({
    onopentag(name, attributes) {
      if (inBody) return;
      const key = name === 'meta' ? attributes.name?.toLowerCase() : undefined;
      if (key) {
        values.set(key, [...(values.get(key) ?? []), attributes.content ?? attributes.contents ?? '']);
        offsets.set(key, parser.startIndex);
      }
      inTitle = name === 'title';
      inBody = !/^(?:html|head|title|meta|link|base|style|script|noscript)$/.test(name);
      if (/^(?:html|head|meta|body)$/.test(name)) start = parser.endIndex + 1;
    },
    ontext(piece) {
      if (inTitle) title = (title ?? '') + piece;
    },
    onclosetag(name, isImplied) {
      inTitle = false;
      if (isImplied) return;
      if (!inBody && (name === 'head' || name === 'title')) start = parser.endIndex + 1;
      if (name === 'body' || name === 'html') end = Math.min(end, parser.startIndex);
    },
  });
  parser.end(text);

  const metadata: Record<string, unknown> = Object.fromEntries(
    [...values].map(([key, all]) => [key, all.length === 1 ? all[0] : all]),
  );
  if (title !== undefined) metadata.title = title.replace(/[ \t\n]+/g, ' ');
  if ('keywords' in metadata) metadata.tags ??= metadata.keywords;
  return documentOf(metadata, text.slice(start, end), (key) => {
    const offset = offsets.get(key);
    return offset === undefined ? undefined : lineAt(text, offset);
  });
}

function documentOf(metadata: Document['metadata'], html: string, lineOf: Document['lineOf']): Document {
  return {
    metadata,
    lineOf,
    render: (settings) => ({ html: html.trim(), fields: formattedFields(metadata, settings) }),
  };
}
