import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { decodeHTML } from 'entities/decode';
import type * as PrismTypes from 'prismjs';
import { remember } from '../support/collections.ts';
import { detached } from '../support/detached.ts';
import { PYGMENTS_CLASSES } from './pygments-classes.ts';

type Prism = typeof PrismTypes;
type Tokenize = (code: string) => PrismTypes.TokenStream;
type Catalog = Record<string, { require?: string | string[]; alias?: string | string[] }>;

const require = createRequire(import.meta.url);
const CODE_BLOCK = /<pre><code(?: class="language-([^"\s]+)")?>([^<]*)<\/code><\/pre>/g;

/** Prism's time can grow with the square of these, and nobody reads such code by its colours. */
const MAX_BLOCK = 100_000;
const LONG_LINE = /^.{5000}/m;

/** Names that Pygments knows and Prism does not. */
const OTHER_NAMES = {
  console: 'shell-session',
  zsh: 'bash',
  python3: 'python',
  'c++': 'cpp',
  'c#': 'csharp',
  golang: 'go',
  rs: 'rust',
  jinja: 'django',
  jsonc: 'json',
};

/** Highlights code with Prism, and loads a language only when a block is in it. */
export class Highlighter {
  readonly #tokenizers = new Map<string, Tokenize>();
  readonly #scripts = new Map<string, (prism?: Prism) => Prism>();
  /** Translations repeat their original's code. */
  readonly #blocks = new Map<string, string>();
  #languages: { catalog: Catalog; ids: Map<string, string> } | undefined;

  /** Wraps each code block as Pygments does, and colours those that name a known language. */
  highlightBlocks(html: string): string {
    return html.replace(CODE_BLOCK, (block, name: string | undefined, escaped: string) =>
      remember(this.#blocks, detached(block), () => {
        const code = name === undefined ? escaped : this.highlight(decodeHTML(escaped), name.toLowerCase());
        return `<div class="highlight"><pre><code${name ? ` class="language-${name}"` : ''}>${code}</code></pre></div>`;
      }),
    );
  }

  /** Code as HTML, coloured if its language is known. */
  highlight(code: string, name: string | undefined): string {
    const isPlain = name === undefined || code.length > MAX_BLOCK || LONG_LINE.test(code);
    return toHtml((isPlain ? undefined : this.#tokenizerFor(name))?.(code) ?? code);
  }

  #tokenizerFor(name: string): Tokenize | undefined {
    const { catalog, ids } = (this.#languages ??= readCatalog());
    const id = ids.get(name);
    return id === undefined ? undefined : remember(this.#tokenizers, id, () => this.#load(id, catalog));
  }

  /** Prism's languages alter each other as they load. With a Prism for each, a block never depends on other files. */
  #load(id: string, catalog: Catalog): Tokenize {
    const prism = this.#script('core')();
    const withNeeds = (language: string): string[] => [
      ...[catalog[language]?.require ?? []].flat().flatMap(withNeeds),
      language,
    ];
    for (const language of new Set(withNeeds(id))) this.#script(language)(prism);
    const grammar = prism.languages[id];
    return (code) => {
      if (!grammar) return code;
      const job = { code, grammar, language: id, tokens: [] as PrismTypes.TokenStream };
      prism.hooks.run('before-tokenize', job);
      job.tokens = prism.tokenize(job.code, job.grammar);
      prism.hooks.run('after-tokenize', job);
      return job.tokens;
    };
  }

  #script(name: string): (prism?: Prism) => Prism {
    return remember(this.#scripts, name, () => {
      const code = readFileSync(require.resolve(`prismjs/components/prism-${name}.min.js`), 'utf8');
      // The unused parameters hide what Prism would publish itself on.
      return compileFunction(`${code};return Prism`, ['Prism', 'global', 'window', 'module']) as (
        prism?: Prism,
      ) => Prism;
    });
  }
}

function readCatalog(): { catalog: Catalog; ids: Map<string, string> } {
  const catalog = (require('prismjs/components.json') as { languages: Catalog }).languages;
  const ids = new Map(Object.entries(OTHER_NAMES));
  for (const [id, { alias = [] }] of Object.entries(catalog)) {
    if (id !== 'meta') for (const name of [id, alias].flat()) ids.set(name, id);
  }
  return { catalog, ids };
}

function toHtml(stream: PrismTypes.TokenStream): string {
  if (typeof stream === 'string') {
    return /[&<>]/.test(stream)
      ? stream.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
      : stream;
  }
  if (Array.isArray(stream)) return stream.reduce<string>((html, token) => html + toHtml(token), '');
  const name =
    PYGMENTS_CLASSES.get(stream.type) ??
    [stream.alias]
      .flat()
      .map((alias) => PYGMENTS_CLASSES.get(alias))
      .find(Boolean);
  return name ? `<span class="${name}">${toHtml(stream.content)}</span>` : toHtml(stream.content);
}
