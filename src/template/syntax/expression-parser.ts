import { failAt } from '../errors.ts';
import { TokenParser } from './token-parser.ts';
import type { Arguments, ArithmeticOperator, Binding, ComparisonOperator, Expression, NodeOf } from './tree.ts';

export const CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['none', null],
  ['None', null],
]);

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;
const WORDS_AFTER_TEST = ['and', 'or', 'if', 'else', 'is'];
const NO_ARGUMENTS: Arguments = { positional: [], keywords: [] };

/** Jinja2's expressions, loosest first. Nunjucks's `or`, `and`, `not`, `**` and signs are right as they are. */
export class ExpressionParser extends TokenParser {
  /** A whole expression, which may be a tuple without brackets. */
  override parseExpression(): Expression {
    return this.parseTuple(() => this.parseInlineIf());
  }

  parseTuple(parseItem: () => Expression): Expression {
    const first = parseItem();
    if (!this.isAt('comma')) return first;
    const items = [first];
    while (this.skip('comma') && !this.isAt('right-paren', 'block-end', 'variable-end')) items.push(parseItem());
    return { typename: 'Tuple', lineno: first.lineno, items };
  }

  override parseInlineIf(): Expression {
    return this.nested(() => this.#parseConditional());
  }

  override parseNot(): Expression {
    return this.peekToken().value === 'not' ? this.nested(() => super.parseNot()) : super.parseNot();
  }

  /** `isSigned` is set for what follows a sign. */
  override parseUnary(isSigned?: boolean): Expression {
    return isSigned ? this.nested(() => super.parseUnary(true)) : super.parseUnary();
  }

  #parseConditional(): Expression {
    let body = this.parseOr();
    while (this.skipSymbol('if')) {
      const cond = this.parseOr();
      const else_ = this.skipSymbol('else') ? this.parseInlineIf() : undefined;
      body = { typename: 'InlineIf', lineno: body.lineno, body, cond, else_ };
    }
    return body;
  }

  /** All comparisons, which share one level and chain. */
  override parseIn(): Expression {
    const first = this.#parseSum();
    const rest = [];
    for (let operator = this.#skipComparison(); operator; operator = this.#skipComparison()) {
      rest.push({ operator, operand: this.#parseSum() });
    }
    return rest.length === 0 ? first : { typename: 'Compare', lineno: first.lineno, first, rest };
  }

  #skipComparison(): ComparisonOperator | undefined {
    if (this.skipSymbol('in')) return 'in';
    if (!this.skipSymbol('not')) return COMPARISONS.find((operator) => this.skipOperator(operator));
    this.expectSymbol('in');
    return 'not in';
  }

  #parseSum(): Expression {
    return this.#parseArithmetic(['+', '-'], () => {
      const first = this.#parseProduct();
      const items = [first];
      while (this.skip('tilde')) items.push(this.#parseProduct());
      return items.length === 1 ? first : { typename: 'Concat', lineno: first.lineno, items };
    });
  }

  #parseProduct(): Expression {
    return this.#parseArithmetic(['*', '/', '//', '%'], () => this.parsePow());
  }

  #parseArithmetic(operators: readonly ArithmeticOperator[], parseOperand: () => Expression): Expression {
    for (let left = parseOperand(); ;) {
      const operator = operators.find((candidate) => this.skipOperator(candidate));
      if (operator === undefined) return left;
      left = { typename: 'Arithmetic', lineno: left.lineno, left, operator, right: parseOperand() };
    }
  }

  /** Filters and tests, which bind alike. */
  override parseFilter(operand: Expression): Expression {
    for (let target = operand; ;) {
      if (this.skip('pipe')) target = this.parseOneFilter(target);
      else if (this.skipSymbol('is')) target = this.#parseTest(target);
      else if (this.isAt('left-paren')) target = this.#parseCall(target);
      else return target;
    }
  }

  parseOneFilter(target: Expression): Expression {
    const { value: name, lineno } = this.parseFilterName();
    const args = this.isAt('left-paren') ? this.#parseArguments() : NO_ARGUMENTS;
    return { typename: 'Filter', lineno, target, name, args };
  }

  #parseTest(target: Expression): Expression {
    const isNegated = this.skipSymbol('not');
    const { value: name, lineno } = this.parseFilterName();
    const test: Expression = { typename: 'Test', lineno, target, name, args: this.#parseTestArguments() };
    return isNegated ? { typename: 'Not', lineno, target: test } : test;
  }

  /** One argument needs no brackets: `is divisibleby 3`. */
  #parseTestArguments(): Arguments {
    if (this.isAt('left-paren')) return this.#parseArguments();
    const hasArgument = this.isAt('symbol')
      ? !WORDS_AFTER_TEST.includes(this.peekToken().value)
      : this.isAt('string', 'int', 'float', 'left-bracket', 'left-curly');
    return hasArgument ? { positional: [this.parsePrimary()], keywords: [] } : NO_ARGUMENTS;
  }

  override parsePrimary(): Expression {
    return this.parsePostfix(this.#parseAtom());
  }

  #parseAtom(): Expression {
    if (!this.isAt('symbol', 'string', 'int', 'float', 'left-paren', 'left-bracket', 'left-curly')) {
      this.expected('a value');
    }
    const { type, value, lineno } = this.nextToken();
    switch (type) {
      case 'symbol': {
        const constant = CONSTANTS.get(value);
        if (constant !== undefined) return { typename: 'Literal', lineno, value: constant };
        return { typename: 'Symbol', lineno, value };
      }
      case 'string': {
        let text = value;
        while (this.isAt('string')) text += this.nextToken().value;
        return { typename: 'Literal', lineno, value: text };
      }
      case 'int':
      case 'float':
        return { typename: type === 'int' ? 'Literal' : 'Float', lineno, value: Number(value.replaceAll('_', '')) };
      case 'left-bracket':
        return { typename: 'List', lineno, items: this.parseCommaList('right-bracket', () => this.parseInlineIf()) };
      case 'left-curly':
        return { typename: 'Dict', lineno, pairs: this.parseCommaList('right-curly', () => this.#parsePair()) };
      default: {
        if (this.skip('right-paren')) return { typename: 'Tuple', lineno, items: [] };
        const inner = this.parseExpression();
        this.expect('right-paren');
        return inner;
      }
    }
  }

  #parsePair(): [Expression, Expression] {
    const key = this.parseInlineIf();
    this.expect('colon');
    return [key, this.parseInlineIf()];
  }

  override parsePostfix(operand: Expression): Expression {
    for (let target = operand; ;) {
      if (this.skipOperator('.')) target = this.#parseAttribute(target);
      else if (this.skip('left-bracket')) target = this.#parseSubscript(target);
      else if (this.isAt('left-paren')) target = this.#parseCall(target);
      else return target;
    }
  }

  #parseAttribute(target: Expression): Expression {
    const { lineno } = target;
    if (this.isAt('int')) return { typename: 'Item', lineno, target, key: this.#parseAtom() };
    return { typename: 'Attribute', lineno, target, name: this.expect('symbol').value };
  }

  #parseSubscript(target: Expression): Expression {
    const { lineno } = target;
    const parseBound = (): Expression | undefined =>
      this.isAt('colon', 'right-bracket') ? undefined : this.parseExpression();
    const key = this.isAt('colon') ? undefined : this.parseExpression();
    const bounds = [key];
    while (bounds.length < 3 && this.skip('colon')) bounds.push(parseBound());
    this.expect('right-bracket');
    if (key && bounds.length === 1) return { typename: 'Item', lineno, target, key };
    return { typename: 'Slice', lineno, target, bounds };
  }

  #parseCall(target: Expression): NodeOf<'Call'> {
    return { typename: 'Call', lineno: target.lineno, target, args: this.#parseArguments() };
  }

  #parseArguments(): Arguments {
    const positional: Expression[] = [];
    const keywords: Binding[] = [];
    let spread: Expression | undefined;
    let keywordSpread: Expression | undefined;
    const { lineno } = this.expect('left-paren');
    const outOfOrder = (): never =>
      failAt(lineno, 'these arguments are out of order', 'Write plain values, then name=value, *list and **dict.');

    this.parseCommaList('right-paren', () => {
      if (keywordSpread) outOfOrder();
      if (this.skipOperator('**')) keywordSpread = this.parseInlineIf();
      else if (this.skipOperator('*')) spread = spread ? outOfOrder() : this.parseInlineIf();
      else {
        const value = this.parseInlineIf();
        if (value.typename === 'Symbol' && this.skipOperator('=')) {
          keywords.push({ name: value.value, value: this.parseInlineIf() });
        } else if (spread || keywords.length > 0) outOfOrder();
        else positional.push(value);
      }
    });
    rejectRepeats(keywords, lineno);
    return { positional, keywords, spread, keywordSpread };
  }
}

export function rejectRepeats(items: readonly { readonly name: string }[], line: number): void {
  const seen = new Set<string>();
  for (const { name } of items) {
    if (seen.has(name)) failAt(line, `"${name}" is given twice`, 'Remove or rename one of the two.');
    seen.add(name);
  }
}
