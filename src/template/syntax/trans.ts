import { failAt } from '../errors.ts';
import { rejectRepeats } from './expression-parser.ts';
import type { TemplateParser } from './parser.ts';
import type { Binding, NodeOf } from './tree.ts';

const SIMPLE_NAMES_ONLY = 'Name the value in the opening tag, as in: trans user=article.author.';

/** Parses `{% trans %}` into the message ids that Jinja2's new-style gettext extracts. */
export function parseTrans(parser: TemplateParser, lineno: number): NodeOf<'Trans'> {
  const context = parser.isAt('string') ? parser.nextToken().value : undefined;
  const { variables, isTrimmed } = parseHeader(parser, lineno);
  const declared = variables.map(({ name }) => name);
  const parseForm = (...ends: string[]): string => {
    const message = parseMessage(parser, variables, ends);
    return isTrimmed ? message.trim().replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space)) : message;
  };

  const singular = parseForm('endtrans', 'pluralize');
  let plural: string | undefined;
  let countName: string | undefined;
  if (parser.skipSymbol('pluralize')) {
    const chosen = parser.isAt('symbol') ? parser.nextToken().value : undefined;
    countName = chosen ?? variables[0]?.name;
    if (countName === undefined || (chosen !== undefined && !declared.includes(chosen))) {
      failAt(lineno, '"pluralize" has no number to go by', 'Name it in the opening tag, as in: trans count=n.');
    }
    parser.advanceAfterBlockEnd('pluralize');
    plural = parseForm('endtrans');
  }
  parser.advanceAfterBlockEnd();
  return { typename: 'Trans', lineno, context, singular, plural, countName, variables };
}

function ownValue(name: string, lineno: number): Binding {
  return { name, value: { typename: 'Symbol', lineno, value: name } };
}

function parseHeader(parser: TemplateParser, lineno: number): { variables: Binding[]; isTrimmed: boolean } {
  const variables: Binding[] = [];
  let isTrimmed: boolean | undefined;
  while (!parser.isAt('block-end')) {
    if (variables.length > 0) parser.expect('comma');
    if (parser.skip('colon')) break;
    const name = parser.expect('symbol').value;
    if (parser.skipOperator('=')) variables.push({ name, value: parser.parseInlineIf() });
    else if (isTrimmed === undefined && /^(?:no)?trimmed$/.test(name)) isTrimmed = name === 'trimmed';
    else variables.push(ownValue(name, lineno));
  }
  parser.advanceAfterBlockEnd('trans');
  rejectRepeats(variables, lineno);
  return { variables, isTrimmed: isTrimmed ?? false };
}

/** Reads up to the name of one of `ends`. Names that the opening tag left out are added to `variables`. */
function parseMessage(parser: TemplateParser, variables: Binding[], ends: readonly string[]): string {
  const names = new Set(variables.map(({ name }) => name));
  let message = '';
  for (;;) {
    parser.requireMore();
    if (parser.skip('block-start')) break;
    const token = parser.nextToken();
    if (token.type === 'data') {
      message += token.value.replaceAll('%', '%%');
      continue;
    }
    const name = parser.isAt('symbol') ? parser.nextToken().value : undefined;
    if (name === undefined || !parser.skip('variable-end')) {
      failAt(token.lineno, 'only simple names can be printed inside "trans"', SIMPLE_NAMES_ONLY);
    }
    if (!names.has(name)) variables.push(ownValue(name, token.lineno));
    names.add(name);
    message += `%(${name})s`;
  }
  if (!parser.isAt('symbol') || !ends.includes(parser.peekToken().value)) {
    parser.expected(ends.map((end) => `"${end}"`).join(' or '), 'Move other tags outside of "trans".');
  }
  return message;
}
