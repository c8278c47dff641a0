// Nunjucks ships no types for its lexer and parser. These cover the parts that we use.

declare module 'nunjucks/src/lexer.js' {
  export interface Tokenizer {
    readonly index: number;
    lineno: number;
    in_code: boolean;
    readonly tags: Readonly<Record<string, string>>;
    nextToken(): import('./lexer.ts').Token;
    forwardN(count: number): void;
  }
  const lexer: { lex(source: string, options: { tags: Record<string, string> }): Tokenizer };
  export default lexer;
}

declare module 'nunjucks/src/parser.js' {
  type Token = import('./lexer.ts').Token;
  type Expression = import('./tree.ts').Expression;
  type Statement = import('./tree.ts').Statement;
  type NodeOf<Name> = import('./tree.ts').NodeOf<Name>;

  export class Parser {
    constructor(tokens: import('./lexer.ts').Lexer);
    /** The tags that end the body being parsed. */
    protected breakOnBlocks: readonly string[] | null;

    nextToken(): Token;
    peekToken(): Token;
    skip(type: Token['type']): boolean;
    skipValue(type: Token['type'], value: string): boolean;
    skipSymbol(name: string): boolean;
    expect(type: Token['type']): Token;
    fail(message: string, line: number): never;
    advanceAfterBlockEnd(consumedTag?: string): void;
    advanceAfterVariableEnd(): void;

    parse(): NodeOf<'NodeList'>;
    parseUntilBlocks(...ends: string[]): NodeOf<'NodeList'>;
    parseStatement(): Statement | null;
    parseIf(): NodeOf<'If'>;
    parseExtends(): NodeOf<'Extends'>;
    parseWithContext(): boolean | null;

    parseExpression(): Expression;
    parseInlineIf(): Expression;
    parseOr(): Expression;
    parseNot(): Expression;
    parseUnary(noFilters?: boolean): Expression;
    parseIn(): Expression;
    parsePow(): Expression;
    parsePrimary(): Expression;
    parsePostfix(target: Expression): Expression;
    parseFilter(target: Expression): Expression;
    parseFilterName(): NodeOf<'Symbol'>;
  }
  const parser: { Parser: typeof Parser };
  export default parser;
}
