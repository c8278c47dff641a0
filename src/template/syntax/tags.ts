import { failAt } from '../errors.ts';
import { parseAssets } from './assets.ts';
import { CONSTANTS, rejectRepeats } from './expression-parser.ts';
import type { TemplateParser } from './parser.ts';
import { parseTrans } from './trans.ts';
import type { Expression, NodeOf, Parameter, Statement, Target } from './tree.ts';

type TagParser = (parser: TemplateParser, lineno: number) => Statement;

/** Nunjucks's methods start at the tag's name, and ours after it. */
function afterName(parseTag: TagParser): TagParser {
  return (parser, lineno) => {
    parser.nextToken();
    return parseTag(parser, lineno);
  };
}

/** A tag that has no body. */
function standalone(parseTag: TagParser): TagParser {
  return afterName((parser, lineno) => {
    const statement = parseTag(parser, lineno);
    parser.advanceAfterBlockEnd(statement.typename);
    return statement;
  });
}

export const TAGS: ReadonlyMap<string, TagParser> = new Map<string, TagParser>([
  ['if', (parser) => parser.parseIf()],
  ['extends', (parser) => parser.parseExtends()],
  ['for', afterName(parseFor)],
  ['set', afterName(parseSet)],
  ['with', afterName(parseWith)],
  ['filter', afterName(parseFilterBlock)],
  ['autoescape', afterName(parseAutoescape)],
  ['macro', afterName(parseMacro)],
  ['call', afterName(parseCallBlock)],
  ['block', afterName(parseBlock)],
  ['trans', afterName(parseTrans)],
  ['assets', afterName(parseAssets)],
  ['include', standalone(parseInclude)],
  ['import', standalone(parseImport)],
  ['from', standalone(parseFromImport)],
  ['do', standalone((parser, lineno) => ({ typename: 'Do', lineno, value: parser.parseExpression() }))],
  ['print', standalone((parser, lineno) => ({ typename: 'Output', lineno, children: [parser.parseExpression()] }))],
  ['break', standalone((_, lineno) => ({ typename: 'Jump', lineno, keyword: 'break' }))],
  ['continue', standalone((_, lineno) => ({ typename: 'Jump', lineno, keyword: 'continue' }))],
]);

/** The rest of the opening tag, then everything up to the name of one of `ends`. */
function parseSection(parser: TemplateParser, ...ends: string[]): NodeOf<'NodeList'> {
  parser.advanceAfterBlockEnd('section');
  return parser.parseUntilBlocks(...ends);
}

function parseBody(parser: TemplateParser, end: string): Statement {
  const body = parseSection(parser, end);
  parser.advanceAfterBlockEnd();
  return body;
}

function parseName(parser: TemplateParser): string {
  const { value, lineno } = parser.expect('symbol');
  return CONSTANTS.has(value) ? failAt(lineno, `cannot assign to "${value}"`, 'Choose another name.') : value;
}

function parseTarget(parser: TemplateParser, allowsNamespace = false): Target {
  const parseItem = (): Target => {
    if (parser.skip('left-paren')) {
      const inner = parser.nested(() => parseTarget(parser));
      parser.expect('right-paren');
      return inner;
    }
    const name = parseName(parser);
    if (!allowsNamespace || !parser.skipOperator('.')) return { kind: 'name', name };
    return { kind: 'attribute', namespace: name, name: parser.expect('symbol').value };
  };
  const first = parseItem();
  if (!parser.isAt('comma')) return first;
  const items = [first];
  while (parser.skip('comma') && parser.isAt('symbol', 'left-paren') && parser.peekToken().value !== 'in') {
    items.push(parseItem());
  }
  return { kind: 'tuple', items };
}

function parseFor(parser: TemplateParser, lineno: number): Statement {
  const target = parseTarget(parser);
  parser.expectSymbol('in');
  const items = parser.parseTuple(() => parser.parseOr());
  const cond = parser.skipSymbol('if') ? parser.parseInlineIf() : undefined;
  const isRecursive = parser.skipSymbol('recursive');
  const body = parseSection(parser, 'endfor', 'else');
  const else_ = parser.skipSymbol('else') ? parseSection(parser, 'endfor') : undefined;
  parser.advanceAfterBlockEnd();
  return { typename: 'For', lineno, target, items, cond, isRecursive, body, else_ };
}

function parseFilters(parser: TemplateParser, operand: Expression): Expression {
  let value = operand;
  while (parser.skip('pipe')) value = parser.parseOneFilter(value);
  return value;
}

function parseSet(parser: TemplateParser, lineno: number): Statement {
  const target = parseTarget(parser, true);
  if (parser.skipOperator('=')) {
    const value = parser.parseExpression();
    parser.advanceAfterBlockEnd('set');
    return { typename: 'Set', lineno, target, value };
  }
  const value = parseFilters(parser, { typename: 'Captured', lineno });
  return { typename: 'SetBlock', lineno, target, value, body: parseBody(parser, 'endset') };
}

function parseWith(parser: TemplateParser, lineno: number): Statement {
  const bindings = [];
  while (!parser.isAt('block-end')) {
    if (bindings.length > 0) parser.expect('comma');
    const target = parseTarget(parser);
    if (!parser.skipOperator('=')) parser.expected('"="');
    bindings.push({ target, value: parser.parseInlineIf() });
  }
  return { typename: 'With', lineno, bindings, body: parseBody(parser, 'endwith') };
}

function parseFilterBlock(parser: TemplateParser, lineno: number): Statement {
  const value = parseFilters(parser, parser.parseOneFilter({ typename: 'Captured', lineno }));
  return { typename: 'FilterBlock', lineno, value, body: parseBody(parser, 'endfilter') };
}

function parseAutoescape(parser: TemplateParser, lineno: number): Statement {
  return { typename: 'Autoescape', lineno, value: parser.parseInlineIf(), body: parseBody(parser, 'endautoescape') };
}

function parseParameters(parser: TemplateParser): Parameter[] {
  const { lineno } = parser.expect('left-paren');
  const parameters = parser.parseCommaList('right-paren', () => ({
    name: parseName(parser),
    fallback: parser.skipOperator('=') ? parser.parseInlineIf() : undefined,
  }));
  rejectRepeats(parameters, lineno);
  return parameters;
}

function parseMacro(parser: TemplateParser, lineno: number): Statement {
  const name = parseName(parser);
  return { typename: 'Macro', lineno, name, parameters: parseParameters(parser), body: parseBody(parser, 'endmacro') };
}

function parseCallBlock(parser: TemplateParser, lineno: number): Statement {
  const parameters = parser.isAt('left-paren') ? parseParameters(parser) : [];
  const call = parser.parseInlineIf();
  if (call.typename !== 'Call') failAt(lineno, '"call" needs a macro to call', 'Write it as: call name(arguments).');
  return { typename: 'CallBlock', lineno, parameters, call, body: parseBody(parser, 'endcall') };
}

function parseBlock(parser: TemplateParser, lineno: number): Statement {
  const name = parser.expect('symbol').value;
  if (parser.skipOperator('-')) failAt(lineno, 'the name of a block cannot hold "-"', 'Use "_" instead.');
  const isScoped = parser.skipSymbol('scoped');
  const isRequired = parser.skipSymbol('required');
  const body = parseSection(parser, 'endblock');
  parser.nextToken();
  if (!parser.skipSymbol(name) && parser.isAt('symbol')) {
    parser.expected(`the end of block "${name}"`, 'Close blocks in the reverse order of opening them.');
  }
  parser.advanceAfterBlockEnd('endblock');
  if (isRequired && !body.children.every(isBlank)) {
    failAt(lineno, `the required block "${name}" has content`, 'Leave only comments and whitespace in it.');
  }
  return { typename: 'Block', lineno, name, isScoped, isRequired, body };
}

function isBlank(statement: Statement): boolean {
  return (
    statement.typename === 'Output' &&
    statement.children.every((child) => child.typename === 'TemplateData' && child.value.trim() === '')
  );
}

function parseInclude(parser: TemplateParser, lineno: number): Statement {
  const template = parser.parseInlineIf();
  const ignoreMissing = parser.skipSymbol('ignore');
  if (ignoreMissing) parser.expectSymbol('missing');
  return { typename: 'Include', lineno, template, ignoreMissing, withContext: parser.parseWithContext() ?? true };
}

function parseImport(parser: TemplateParser, lineno: number): Statement {
  const template = parser.parseInlineIf();
  parser.expectSymbol('as');
  const alias = parseName(parser);
  return { typename: 'Import', lineno, template, alias, withContext: parser.parseWithContext() ?? false };
}

function parseFromImport(parser: TemplateParser, lineno: number): Statement {
  const template = parser.parseInlineIf();
  parser.expectSymbol('import');
  const names = [];
  let withContext = parser.parseWithContext();
  while (withContext === null) {
    const name = parseName(parser);
    if (name.startsWith('_')) failAt(lineno, `"${name}" is private to its template`, 'Rename it without the "_".');
    names.push({ name, alias: parser.skipSymbol('as') ? parseName(parser) : name });
    const hasMore = parser.skip('comma');
    withContext = parser.parseWithContext() ?? (hasMore ? null : false);
  }
  return { typename: 'FromImport', lineno, template, names, withContext };
}
