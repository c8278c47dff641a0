import { ATTRIBUTE, type TemplateObject } from '../../support/template-values.ts';
import { findCallee, type Kind } from '../builtins/lookup.ts';
import { ENDLESS_RECURSION, fail, locate } from '../errors.ts';
import { isList, requireText } from '../values/kinds.ts';
import type { Callee, CallSite } from '../values/signature.ts';
import { Context, NO_VARIABLES, type Variables } from './context.ts';
import type { Template } from './template.ts';

const MAX_DEPTH = 300;

/** What generated code asks of the environment that it runs in. */
export class Engine {
  /** For calls made with autoescape off, and on. */
  readonly plainSite: CallSite;
  readonly escapingSite: CallSite;
  readonly #globals: Variables;
  readonly #find: (name: string) => Template | undefined;
  readonly #modules = new Map<Template, TemplateObject>();
  #depth = 0;

  constructor(library: Omit<CallSite, 'autoescape'>, globals: Variables, find: (name: string) => Template | undefined) {
    this.plainSite = { ...library, autoescape: false };
    this.escapingSite = { ...library, autoescape: true };
    this.#globals = globals;
    this.#find = find;
  }

  enter(): void {
    if (this.#depth >= MAX_DEPTH) fail(`templates and macros are nested over ${MAX_DEPTH} deep`, ENDLESS_RECURSION);
    this.#depth++;
  }

  leave(): void {
    this.#depth--;
  }

  /** Finds a filter or test as a template loads. */
  bind(kind: Kind, name: string, file: string, line: number): Callee {
    try {
      return findCallee(this.plainSite, kind, name);
    } catch (error) {
      throw locate(error, file, line);
    }
  }

  /** The same under a condition, where an unknown name is an error only once it is reached. */
  bindIfKnown(kind: Kind, name: string): Callee {
    return this.plainSite[`${kind}s`].get(name) ?? (() => findCallee(this.plainSite, kind, name));
  }

  /** The template of this name, or the first that exists of a list of names. */
  find(names: unknown): Template | undefined {
    if (!isList(names)) return this.#find(requireText(names));
    for (const name of names) {
      const template = name === undefined ? undefined : this.#find(requireText(name));
      if (template) return template;
    }
    return undefined;
  }

  require(names: unknown): Template {
    const template = this.find(names);
    if (template) return template;
    const quoted = (isList(names) ? names : [names]).map((name) => `"${String(name)}"`).join(' or ');
    return fail(`there is no template ${quoted}`, "Check the name, or add the file to the theme's templates.");
  }

  render(template: Template, page: Variables, shared: Variables): string {
    // A module could carry values from one page to the next.
    if (this.#modules.size > 0) this.#modules.clear();
    return template.root(new Context([template], { page, shared, globals: this.#globals }));
  }

  /** Without `outer`, the template sees only globals. */
  include(template: Template | undefined, outer?: Context, locals = NO_VARIABLES): string {
    return template ? template.root(this.#contextFor(template, outer, locals)) : '';
  }

  /** A template imported without context runs once for each page. */
  import(template: Template, outer?: Context, locals = NO_VARIABLES): TemplateObject {
    const known = outer ? undefined : this.#modules.get(template);
    if (known) return known;
    const context = this.#contextFor(template, outer, locals);
    const text = template.root(context);
    const module = { [ATTRIBUTE]: (name: string) => context.exported(name), toString: () => text };
    if (!outer) this.#modules.set(template, module);
    return module;
  }

  #contextFor(template: Template, outer: Context | undefined, locals: Variables): Context {
    if (outer) return outer.derive(locals, [template]);
    return new Context([template], { page: NO_VARIABLES, shared: NO_VARIABLES, globals: this.#globals });
  }
}
