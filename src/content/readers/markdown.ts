import type { Settings } from '../../settings/schema.ts';
import { remember } from '../../support/collections.ts';
import { MARKDOWN_EXTENSIONS } from '../discover.ts';
import { lineOfKey, parseHeader, type Header } from '../header.ts';
import { Highlighter } from '../highlight.ts';
import { refuseExcessiveMarkdown } from '../nesting.ts';
import type { Reader } from './reader.ts';
import { loadSatteri } from './satteri.ts';

type Convert = (markdown: string) => string | Promise<string>;

export interface Dialect {
  readonly parseHeader: (text: string) => Header;
  readonly convertBody: Convert;
  readonly convertField: Convert;
  /** `convertBody`, where no code of the user's has a part in it. */
  readonly repeatBody?: (markdown: string) => string;
}

export type LoadDialect = (settings: Settings['MARKDOWN'], highlighter: Highlighter) => Promise<Dialect>;

export function markdownReader(loadPythonMarkdown: LoadDialect): Reader {
  const highlighter = new Highlighter();
  const dialects = new Map<Settings['MARKDOWN'], Promise<Dialect>>();
  const dialectOf = ({ MARKDOWN }: Settings): Promise<Dialect> =>
    remember(dialects, MARKDOWN, () =>
      (MARKDOWN.dialect === 'gfm' ? loadGfm : loadPythonMarkdown)(MARKDOWN, highlighter),
    );
  return {
    extensions: MARKDOWN_EXTENSIONS,
    async open(text, _file, folderSettings) {
      refuseExcessiveMarkdown(text);
      const header = (await dialectOf(folderSettings)).parseHeader(text);
      return {
        metadata: header.metadata,
        bodyStart: header.end,
        lineOf: (key) => lineOfKey(text, header, key),
        async render(settings) {
          const { convertBody, convertField } = await dialectOf(settings);
          const fields: Record<string, string> = {};
          for (const name of settings.FORMATTED_FIELDS) {
            if (!Object.hasOwn(header.metadata, name)) continue;
            const lines = [header.metadata[name]].flat();
            const markdown = lines.filter((line) => typeof line === 'string' || typeof line === 'number').join('\n');
            if (markdown !== '') fields[name] = (await convertField(markdown)).trimEnd();
          }
          return { html: (await convertBody(text.slice(header.end))).trimEnd(), fields };
        },
      };
    },
    async repeater(settings) {
      const { parseHeader: parse, repeatBody } = await dialectOf(settings);
      return (
        repeatBody && {
          html: (text) => repeatBody(text.slice(parse(text).end)).trimEnd(),
          lineOf: (text, key) => lineOfKey(text, parse(text), key),
        }
      );
    },
  };
}

async function loadGfm(
  { remarkPlugins, rehypePlugins }: Settings['MARKDOWN'],
  highlighter: Highlighter,
): Promise<Dialect> {
  if (remarkPlugins.length + rehypePlugins.length > 0) {
    const convertField = (await import('./remark.ts')).remarkConverter(remarkPlugins, rehypePlugins);
    const convertBody: Convert = async (markdown) => highlighter.highlightBlocks(await convertField(markdown));
    return { parseHeader, convertBody, convertField };
  }
  const convertField = await loadSatteri();
  const convertBody = (markdown: string): string => highlighter.highlightBlocks(convertField(markdown));
  return { parseHeader, convertBody, convertField, repeatBody: convertBody };
}
