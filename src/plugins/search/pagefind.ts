import type * as Library from 'pagefind';
import type { SearchDocument } from './documents.ts';

const TURN = Symbol.for('subsites.pagefind.turn');

export type Pagefind = typeof Library & { readonly close: { [TURN]?: Promise<unknown> } };
/** By path in the index's folder. */
export type IndexFiles = Map<string, Uint8Array>;

export interface IndexInput {
  /** It chooses the stemmer, and how text without spaces is cut into words. */
  readonly language: string;
  /** CSS selectors. */
  readonly excluded: readonly string[];
  readonly documents: readonly SearchDocument[];
}

/** Pagefind's own interfaces, and a worker that the search box does without. */
const UNUSED = /^pagefind-.*\.(?:js|css)$/;
const WITHOUT_STEMMER = 'wasm.unknown.pagefind';

/**
 * The library has one process for all its callers, and `close` ends it. So indexes are made in turn, and the queue is
 * kept on the library, where every build that shares the process sees it.
 */
export function makeIndex(pagefind: Pagefind, input: IndexInput): Promise<IndexFiles> {
  const before = pagefind.close[TURN] ?? Promise.resolve();
  const files = before.then(() => index(pagefind, input).finally(pagefind.close));
  pagefind.close[TURN] = Promise.allSettled([files]).then(() => undefined);
  return files;
}

async function index(pagefind: Pagefind, { language, excluded, documents }: IndexInput): Promise<IndexFiles> {
  const { index } = checked(await pagefind.createIndex({ forceLanguage: language, excludeSelectors: [...excluded] }));
  if (!index) throw new Error('Pagefind made no index');
  // One at a time, because their order decides the bytes.
  for (const document of documents) checked(await index.addHTMLFile(document));
  const { files } = checked(await index.getFiles());
  const hasStemmer = files.some(({ path }) => path.startsWith('wasm.') && path !== WITHOUT_STEMMER);
  return new Map(
    files
      .filter(({ path }) => !UNUSED.test(path) && !(hasStemmer && path === WITHOUT_STEMMER))
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .map(({ path, content }) => [path.replaceAll('\\', '/'), content]),
  );
}

function checked<T extends { readonly errors: readonly string[] }>(reply: T): T {
  if (reply.errors.length > 0) throw new Error(reply.errors.join('; '));
  return reply;
}
