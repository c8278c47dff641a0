import nunjucks from 'nunjucks/src/parser.js';
import { failAt } from '../errors.ts';
import { checkNesting } from '../limits.ts';
import type { Lexer, Token } from './lexer.ts';

const TOKEN_NAMES: Partial<Record<Token['type'], string>> = {
  symbol: 'a name',
  string: 'a string',
  comma: '","',
  colon: '":"',
  'left-paren': '"("',
  'right-paren': '")"',
  'right-bracket': '"]"',
  'right-curly': '"}"',
  'block-end': 'the end of the tag',
  'variable-end': 'the end of the tag',
};

const CHECK_SYNTAX = 'Look for a missing quote, comma, bracket or operator just before it.';

/** Nunjucks's parser with our errors. Tags are parsed only as far as their end, so a next token always exists. */
export class TokenParser extends nunjucks.Parser {
  readonly #lexer: Lexer;
  #depth = 0;

  constructor(lexer: Lexer) {
    super(lexer);
    this.#lexer = lexer;
  }

  /** Nunjucks starts its messages with the name of the method. */
  override fail(message: string, line: number): never {
    return failAt(line, message.replace(/^parse\w+: /, ''), CHECK_SYNTAX);
  }

  expected(what: string, remedy = CHECK_SYNTAX): never {
    const { type, value, lineno } = this.peekToken();
    const found = type === 'string' || value === '' ? TOKEN_NAMES[type] : undefined;
    return failAt(lineno, `expected ${what}, found ${found ?? `"${value}"`}`, remedy);
  }

  isAt(...types: Token['type'][]): boolean {
    return types.includes(this.peekToken().type);
  }

  override expect(type: Token['type']): Token {
    return this.isAt(type) ? this.nextToken() : this.expected(TOKEN_NAMES[type] ?? type);
  }

  expectSymbol(name: string): void {
    if (!this.skipSymbol(name)) this.expected(`"${name}"`);
  }

  skipOperator(operator: string): boolean {
    return this.skipValue('operator', operator);
  }

  override advanceAfterBlockEnd(consumedTag?: string): void {
    if (consumedTag === undefined) this.nextToken();
    // Jinja2 allows a colon, as in Python: {% if x: %}.
    this.skip('colon');
    if (!this.skip('block-end')) this.expected(`"${this.#lexer.delimiters.blockEnd}"`);
  }

  override advanceAfterVariableEnd(): void {
    if (!this.skip('variable-end')) this.expected(`"${this.#lexer.delimiters.variableEnd}"`);
  }

  /** Parses a part of an expression that can hold another. */
  nested<Part>(parsePart: () => Part): Part {
    checkNesting('expressions', this.#depth++, this.peekToken().lineno);
    const part = parsePart();
    this.#depth--;
    return part;
  }

  /** Items between commas, up to and including `end`. A comma may follow the last. */
  parseCommaList<Item>(end: Token['type'], parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.skip(end)) {
      items.push(parseItem());
      if (!this.isAt(end) && !this.skip('comma')) this.expected(`"," or ${TOKEN_NAMES[end] ?? end}`);
    }
    return items;
  }
}
