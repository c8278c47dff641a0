import { FILTERS } from './builtins/filters.ts';
import { untranslated } from './builtins/gettext.ts';
import { TESTS } from './builtins/tests.ts';
import { CompileCache } from './compile/cache.ts';
import { NO_VARIABLES, type Variables } from './runtime/context.ts';
import { Engine } from './runtime/engine.ts';
import type { Template } from './runtime/template.ts';
import type { SyntaxOptions } from './syntax/lexer.ts';
import { call } from './values/calls.ts';
import type { Callee, Message } from './values/signature.ts';

export { parseTemplate, type ParsedTemplate } from './syntax/parser.ts';
export { walk, type Node, type NodeOf } from './syntax/tree.ts';
export { interpolate } from './values/percent-format.ts';
export { toText } from './values/text.ts';
export { CompileCache, type Message, type SyntaxOptions, type Variables };

export interface TemplateSource {
  readonly file: string;
  readonly text: string;
  /** These two override the environment's options. */
  readonly syntax?: SyntaxOptions | undefined;
  readonly autoescape?: boolean | undefined;
}

export type TemplateLoader = (name: string) => TemplateSource | undefined;

type Functions = Readonly<Record<string, (...args: never[]) => unknown>>;

export interface EnvironmentOptions extends SyntaxOptions {
  /** Asked once for each name. */
  readonly loader: TemplateLoader;
  readonly cache?: CompileCache | undefined;
  readonly autoescape: boolean;
  /** As Jinja2's `ChainableUndefined`. */
  readonly chainsUndefined?: boolean | undefined;
  readonly trimBlocks: boolean;
  readonly lstripBlocks: boolean;
  /** These three add to the built-in ones, and override them. */
  readonly filters?: Functions | undefined;
  readonly tests?: Functions | undefined;
  readonly globals?: Variables | undefined;
  /** The order of text in `sort`, `dictsort` and `groupby` when case is ignored. By default, that of code points. */
  readonly compareText?: ((a: string, b: string) => number) | undefined;
  /** Looks up the messages of `{% trans %}` and the gettext functions. By default, they stay as written. */
  readonly translate?: ((message: Message) => string) | undefined;
  /** The gettext functions then return a message as plain text, with its placeholders unfilled. */
  readonly oldStyleGettext?: boolean | undefined;
}

/** Renders Jinja2 templates. Whatever goes wrong is thrown as an `InputError` with the file and line. */
export class Environment {
  readonly #options: EnvironmentOptions;
  readonly #cache: CompileCache;
  readonly #engine: Engine;
  readonly #sources = new Map<string, TemplateSource | undefined>();
  readonly #templates = new Map<string, Template>();

  constructor(options: EnvironmentOptions) {
    this.#options = options;
    this.#cache = options.cache ?? new CompileCache();
    const library = {
      filters: withAdditions(FILTERS, options.filters),
      tests: withAdditions(TESTS, options.tests),
      compareText: options.compareText,
      translate: options.translate ?? untranslated,
      oldStyleGettext: options.oldStyleGettext ?? false,
    };
    this.#engine = new Engine(library, options.globals ?? NO_VARIABLES, (name) => this.#template(name));
  }

  has(name: string): boolean {
    return this.#source(name) !== undefined;
  }

  /** A variable is an own property of `page`, else of `shared`, else a global. None of the three is copied. */
  render(name: string, page: Variables, shared: Variables = NO_VARIABLES): string {
    return this.#engine.render(this.#engine.require(name), page, shared);
  }

  /** As `render`, for a template that has no name. */
  renderSource(source: TemplateSource, page: Variables, shared: Variables): string {
    return this.#engine.render(this.#compile(source), page, shared);
  }

  #source(name: string): TemplateSource | undefined {
    if (!this.#sources.has(name)) this.#sources.set(name, this.#options.loader(name));
    return this.#sources.get(name);
  }

  #template(name: string): Template | undefined {
    const known = this.#templates.get(name);
    if (known) return known;
    const source = this.#source(name);
    if (!source) return undefined;
    const template = this.#compile(source);
    this.#templates.set(name, template);
    return template;
  }

  #compile(source: TemplateSource): Template {
    const { autoescape, trimBlocks, lstripBlocks, keepTrailingNewline = false, delimiters } = this.#options;
    const syntax = source.syntax ?? { trimBlocks, lstripBlocks, keepTrailingNewline, delimiters };
    const options = {
      ...syntax,
      autoescape: source.autoescape ?? autoescape,
      chainsUndefined: this.#options.chainsUndefined,
    };
    return this.#cache.compile(source.file, source.text, options)(this.#engine);
  }
}

function withAdditions(builtins: ReadonlyMap<string, Callee>, additions: Functions = {}): Map<string, Callee> {
  const all = new Map(builtins);
  for (const [name, added] of Object.entries(additions)) {
    all.set(name, (args, keywords, site) => call(added, args, keywords, site, name));
  }
  return all;
}
