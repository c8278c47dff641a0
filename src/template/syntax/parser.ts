import { failAt, locate, suggest } from '../errors.ts';
import { checkChain, checkNesting, checkTree } from '../limits.ts';
import { ExpressionParser } from './expression-parser.ts';
import { type Comment, Lexer, type SyntaxOptions, type Token } from './lexer.ts';
import { TAGS } from './tags.ts';
import type { NodeOf, Statement } from './tree.ts';

export interface ParsedTemplate {
  readonly root: NodeOf<'NodeList'>;
  readonly comments: readonly Comment[];
}

/** Parses a template, or throws an `InputError` that names the file and line. */
export function parseTemplate(
  { file, text }: { readonly file: string; readonly text: string },
  options: SyntaxOptions = {},
): ParsedTemplate {
  try {
    const lexer = new Lexer(text, options);
    const root = new TemplateParser(lexer).parse();
    checkTree(root);
    return { root, comments: lexer.comments };
  } catch (error) {
    throw locate(error, file);
  }
}

/** Looks tags up in our table, and knows which are open so that it can say what is missing. */
export class TemplateParser extends ExpressionParser {
  readonly #openTags: Token[] = [];
  #openBranches = 0;

  override parseStatement(): Statement | null {
    if (!this.isAt('symbol')) this.expected('the name of a tag', 'Start the tag with a name such as "if" or "for".');
    const tag = this.peekToken();
    if (this.breakOnBlocks?.includes(tag.value)) return null;
    const parseTag = TAGS.get(tag.value) ?? this.#rejectTag(tag);
    checkNesting('tags', this.#openTags.push(tag), tag.lineno);
    const statement = parseTag(this, tag.lineno);
    this.#openTags.pop();
    return statement;
  }

  /** Nunjucks calls it again for each `elif`. */
  override parseIf(): NodeOf<'If'> {
    checkChain(this.#openBranches++, this.peekToken().lineno);
    const statement = super.parseIf();
    this.#openBranches--;
    return statement;
  }

  override parseUntilBlocks(...ends: string[]): NodeOf<'NodeList'> {
    // Nunjucks also takes "elseif", which Jinja2 does not have.
    const body = super.parseUntilBlocks(...ends.filter((end) => end !== 'elseif'));
    this.requireMore();
    return body;
  }

  /** Fails at the end of the file, where the innermost open tag can no longer be closed. */
  requireMore(): void {
    const open = this.#openTags.at(-1);
    if (open && (this.peekToken() as Token | undefined) === undefined) {
      failAt(open.lineno, `"${open.value}" is never closed`, `Add an "end${open.value}" tag.`);
    }
  }

  #rejectTag({ value: name, lineno }: Token): never {
    const open = this.#openTags.at(-1);
    const belongsToAnother = /^(?:else|elif|pluralize|endraw)$/.test(name) || TAGS.has(name.replace(/^end/, ''));
    if (belongsToAnother) {
      const remedy = open
        ? `The "${open.value}" on line ${open.lineno} is still open: close it with "end${open.value}".`
        : 'Remove it, or add the tag that it belongs to.';
      failAt(lineno, `unexpected "${name}"`, remedy);
    }
    const known = [...TAGS.keys(), 'raw', ...(this.breakOnBlocks ?? [])];
    const remedy = suggest(name, known, 'Remove it. Tags that Python extensions add to Jinja2 are not available.');
    return failAt(lineno, `unknown tag "${name}"`, remedy);
  }
}
