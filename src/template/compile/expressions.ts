import type { Arguments, ArithmeticOperator, ComparisonOperator, Expression, NodeOf } from '../syntax/tree.ts';
import { labelOf } from './label.ts';
import { byEscaping, callSite, read, type Scope } from './scope.ts';
import { objectCode, quote } from './unit.ts';

type Handlers = { readonly [Name in Expression['typename']]: (node: NodeOf<Name>, scope: Scope) => string };

const OPERATIONS: Readonly<Record<ArithmeticOperator, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '//': 'floorDivide',
  '%': 'modulo',
};

const HANDLERS: Handlers = {
  TemplateData: ({ value }) => quote(value),
  Literal: ({ value }) => (typeof value === 'string' ? quote(value) : String(value)),
  Float: ({ value }, scope) => scope.unit.constant(`float(${value})`),
  Symbol: ({ value }, scope) => read(scope, value),
  Captured: (_, { captured = '""', escapes }) => `markupIf(${escapes}, ${captured})`,

  List: ({ items }, scope) => listCode(items, scope),
  Tuple: ({ items }, scope) => `tuple(${listCode(items, scope)})`,
  Dict: ({ pairs }, scope) => `dict([${pairs.map((pair) => listCode(pair, scope)).join(', ')}])`,

  Attribute: ({ target, name }, scope) => `getAttribute(${ownerCode(target, scope)}, ${quote(name)}, ${label(target)})`,
  Item: ({ target, key }, scope) => `getItem(${ownerCode(target, scope)}, ${valueCode(key, scope)}, ${label(target)})`,
  Slice: ({ target, bounds }, scope) =>
    `slice(${definedCode(target, scope)}, ${bounds.map((x) => (x ? valueCode(x, scope) : 'null')).join(', ')})`,

  Call: (node, scope) => callCode(node, scope),
  Filter: (node, scope) => filterOrTestCode('filter', node, scope),
  Test: (node, scope) => filterOrTestCode('test', node, scope),

  InlineIf({ cond, body, else_ }, outer) {
    const scope = { ...outer, isConditional: true };
    const otherwise = else_ ? valueCode(else_, scope) : 'undefined';
    return `(${conditionCode(cond, scope)} ? ${valueCode(body, scope)} : ${otherwise})`;
  },
  Or({ left, right }, scope) {
    const first = scope.frame.temporary();
    return `(isTruthy(${first} = ${valueCode(left, scope)}) ? ${first} : ${valueCode(right, scope)})`;
  },
  And({ left, right }, scope) {
    const first = scope.frame.temporary();
    return `(isTruthy(${first} = ${valueCode(left, scope)}) ? ${valueCode(right, scope)} : ${first})`;
  },
  Not: ({ target }, scope) => `!${conditionCode(target, scope)}`,

  Neg: ({ target }, scope) => `withSign(-1, ${definedCode(target, scope)})`,
  Pos: ({ target }, scope) => `withSign(1, ${definedCode(target, scope)})`,
  Pow: ({ left, right }, scope) => `power(${definedCode(left, scope)}, ${definedCode(right, scope)})`,
  Arithmetic({ left, operator, right }, scope) {
    // A format can print an undefined value.
    const operand = (operator === '%' ? valueCode : definedCode)(right, scope);
    return `${OPERATIONS[operator]}(${definedCode(left, scope)}, ${operand})`;
  },
  Concat({ items }, scope) {
    const parts = items.map((item) => valueCode(item, scope));
    if (scope.escapes === 'false') return `(${parts.map((part) => `toText(${part})`).join(' + ')})`;
    // The parts are written once, or nested joins would double the code at each level.
    return `${byEscaping(scope, 'joinMarkup', '((parts) => parts.map(toText).join(""))')}([${parts.join(', ')}])`;
  },
  Compare({ first, rest }, scope) {
    let left = { node: first, code: valueCode(first, scope) };
    const links = rest.map(({ operator, operand }, index) => {
      // In a chain, an operand in the middle is used twice and evaluated once.
      const kept = index < rest.length - 1 ? scope.frame.temporary() : undefined;
      const code = valueCode(operand, scope);
      const link = comparisonCode(left, operator, { node: operand, code: kept ? `(${kept} = ${code})` : code });
      left = { node: operand, code: kept ?? code };
      return link;
    });
    return `(${links.join(' && ')})`;
  },
};

export function valueCode(node: Expression, scope: Scope): string {
  return (HANDLERS[node.typename] as (node: Expression, scope: Scope) => string)(node, scope);
}

/** The truth of an expression, as a JavaScript boolean. */
export function conditionCode(node: Expression, scope: Scope): string {
  if (node.typename === 'And' || node.typename === 'Or') {
    const operator = node.typename === 'And' ? '&&' : '||';
    return `(${conditionCode(node.left, scope)} ${operator} ${conditionCode(node.right, scope)})`;
  }
  const code = valueCode(node, scope);
  return node.typename === 'Not' || node.typename === 'Compare' ? code : `isTruthy(${code})`;
}

/** A value that must not be undefined, with an error that names it. */
export function definedCode(node: Expression, scope: Scope): string {
  return checked({ node, code: valueCode(node, scope) });
}

interface Operand {
  readonly node: Expression;
  readonly code: string;
}

function checked({ node, code }: Operand): string {
  return node.typename === 'Literal' ? code : `requireDefined(${code}, ${label(node)})`;
}

function comparisonCode(left: Operand, operator: ComparisonOperator, right: Operand): string {
  const operands = `(${left.code}, ${right.code})`;
  if (operator === '==' || operator === '!=') return `${operator === '==' ? '' : '!'}equals${operands}`;
  if (operator === 'in' || operator === 'not in') return `${operator === 'in' ? '' : '!'}isIn${operands}`;
  return `compare(${checked(left)}, ${checked(right)}) ${operator} 0`;
}

function label(node: Expression): string {
  return quote(labelOf(node));
}

function listCode(items: readonly Expression[], scope: Scope): string {
  return `[${items.map((item) => valueCode(item, scope)).join(', ')}]`;
}

/** The three arguments of a `Callee`. `caller` is the code of a call block's body. */
function argumentsCode(args: Arguments, scope: Scope, caller?: string): string {
  const positional = args.positional.map((value) => valueCode(value, scope));
  if (args.spread) positional.push(`...itemsOf(${valueCode(args.spread, scope)})`);
  const named = args.keywords.map(({ name, value }): [string, string] => [name, valueCode(value, scope)]);
  if (caller !== undefined) named.push(['caller', caller]);
  let keywords = named.length > 0 ? objectCode(named) : 'NO_KEYWORDS';
  if (args.keywordSpread) keywords = `spreadKeywords(${keywords}, ${definedCode(args.keywordSpread, scope)})`;
  return `[${positional.join(', ')}], ${keywords}, ${callSite(scope)}`;
}

/** None has no attributes, and asking for one is no error. */
function ownerCode(target: Expression, scope: Scope): string {
  const code = valueCode(target, scope);
  return scope.unit.chainsUndefined ? `((${code}) ?? null)` : code;
}

export function callCode({ target, args }: NodeOf<'Call'>, scope: Scope, caller?: string): string {
  return `call(${valueCode(target, scope)}, ${argumentsCode(args, scope, caller)}, ${label(target)})`;
}

function filterOrTestCode(kind: 'filter' | 'test', node: NodeOf<'Filter' | 'Test'>, scope: Scope): string {
  const { target, name, args, lineno } = node;
  const callee = scope.unit.constant(
    scope.isConditional
      ? `engine.bindIfKnown(${quote(kind)}, ${quote(name)})`
      : `engine.bind(${quote(kind)}, ${quote(name)}, file, ${lineno})`,
  );
  return `${callee}(${argumentsCode({ ...args, positional: [target, ...args.positional] }, scope)})`;
}
