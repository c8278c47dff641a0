import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { LANGUAGES, posts } from './corpus.ts';
import { measure, type Run } from './measure.ts';
import { hugoFiles, subsitesFiles } from './sites.ts';

export type Tool = 'subsites' | 'hugo';

export const PROJECT = fileURLToPath(new URL('..', import.meta.url));
export const SUBSITES = [process.execPath, path.join(PROJECT, 'dist/cli/main.js')];
const BUILD = { subsites: [...SUBSITES, 'build', '--strict', '-q', '-o'], hugo: ['hugo', '--quiet', '-d'] };

/** One generated blog, in a folder for each tool. */
export class Blog {
  readonly name: string;
  readonly size: string;
  /** An article in the middle of the listings, which has every translation that the edits need. */
  readonly post: string;
  readonly #folder: string;
  readonly #outputs: Record<Tool, string[]> = { subsites: [], hugo: [] };

  constructor(folder: string, articles: number, languageCount: number) {
    const languages = LANGUAGES.slice(0, languageCount);
    this.#folder = folder;
    this.name = `${articles} articles, ${languageCount} languages`;
    this.post = `post-${Math.floor(articles / 10) * 5}`;
    for (const [name, text] of Object.entries(subsitesFiles(languages))) this.#put('subsites', name, text);
    for (const [name, text] of Object.entries(hugoFiles(languages))) this.#put('hugo', name, text);
    let [count, bytes] = [0, 0];
    for (const { id, lang, markdown } of posts(articles, languages)) {
      for (const tool of ['subsites', 'hugo'] as const) this.#put(tool, `content/posts/${id}.${lang}.md`, markdown);
      [count, bytes] = [count + 1, bytes + Buffer.byteLength(markdown)];
    }
    this.size = `${count} files of ${(bytes / count / 1000).toFixed(1)} KB`;
  }

  root(tool: Tool): string {
    return path.join(this.#folder, tool);
  }

  source(tool: Tool, lang: string): string {
    return path.join(this.root(tool), `content/posts/${this.post}.${lang}.md`);
  }

  /** With no cache, into a new folder. No output is deleted between runs: deleting slows the writes after it. */
  buildCold(tool: Tool): Run {
    rmSync(path.join(this.root(tool), 'cache'), { recursive: true, force: true });
    this.#outputs[tool].push(path.join(this.#folder, `out-${tool}-${this.#outputs[tool].length}`));
    return this.#build(tool);
  }

  /** Into the last output, with the cache that it left. */
  rebuild(): Run {
    return this.#build('subsites');
  }

  /** Builds with both tools, and gives the number of pages. */
  checkSamePages(): number {
    const [ours, theirs] = (['subsites', 'hugo'] as const).map((tool) => (this.buildCold(tool), this.#pages(tool)));
    const different = [...ours, ...theirs].filter((page) => ours.has(page) !== theirs.has(page));
    if (different.length > 0) throw new Error(`${different.length} pages are not in both sites, as ${different[0]}`);
    return ours.size;
  }

  countPages(): number {
    return this.#pages('subsites').size;
  }

  #build(tool: Tool): Run {
    return measure([...BUILD[tool], this.#outputs[tool].at(-1)!], this.root(tool));
  }

  /** Hugo also writes a redirect for each listing's page 1, and one for the main language. */
  #pages(tool: Tool): Set<string> {
    const files = readdirSync(this.#outputs[tool].at(-1)!, { recursive: true, encoding: 'utf8' });
    const isPage = (file: string) => file.endsWith('.html') && !/(?:^en|(?:^|\/)page\/1)\/index\.html$/.test(file);
    return new Set(files.map((file) => file.replaceAll(path.sep, '/')).filter(isPage));
  }

  #put(tool: Tool, name: string, text: string): void {
    const file = path.join(this.root(tool), name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
