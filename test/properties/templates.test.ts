import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILTERS } from '../../src/template/builtins/filters.ts';
import { TESTS } from '../../src/template/builtins/tests.ts';
import { render, SAMPLE_VARIABLES } from '../template/render.ts';
import { oneOf, outcomeOf, seeded, soup } from './seeded.ts';

/** The engine lays any exception at a line, so one of JavaScript's own shows only by its remedy. */
function rendersOrIsRefused(page, autoescape) {
  const files = { page, other: '{% macro m(a) %}{{ a }}{% endmacro %}{% block b %}{% endblock %}' };
  const { result, problem } = outcomeOf(() => render(files, structuredClone(SAMPLE_VARIABLES), { autoescape }));
  if (!problem) return void expect(result).toBeTypeOf('string');
  expect(problem.line, problem.message).toBeGreaterThan(0);
  expect(problem.remedy, problem.message).not.toBe('Check the values that this line uses.');
  expect(problem.message).not.toBe('this is nested too deeply');
}

const holds = (page) => fc.assert(fc.property(page, fc.boolean(), rendersOrIsRefused), seeded(2000));
const fill = (forms, ...parts) =>
  fc.tuple(oneOf(forms), ...parts).map(([form, ...all]) => form.replace(/\$(\d)/g, (_, at) => all[at]));

const VALUES = [
  ...Object.keys(SAMPLE_VARIABLES),
  ...`x 0 2 -1 1.5 1e999 true '' 'name' '%s' '{}' '\\ud800' () {} loop`.split(' '),
];
const OPERATORS = '+ - * / // % ** ~ == < in and or'.split(' ');
const METHODS = 'format split join replace strip get items append pop index count update center startswith'.split(' ');

const { expression, statement } = fc.letrec((tie) => {
  const [value, body] = [tie('expression'), tie('statement')];
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      oneOf(VALUES),
      fill(['($0 $2 $1)'], value, value, oneOf(OPERATORS)),
      fill(['($0|$3)', '($0|$3($1))', '($0|$3($1, $2))'], value, value, value, oneOf([...FILTERS.keys()])),
      fill(['($0 is $2)', '($0 is $2($1))'], value, value, oneOf([...TESTS.keys()].filter((name) => /\w/.test(name)))),
      fill(['($0).$2()', '($0).$2($1)'], value, value, oneOf(METHODS)),
      fill(
        ['[$0, $1]', '{$0: $1 }', '$0[$1]', '$0[$1::$2]', '($0 if $1)', '(not $0)', '_($0, a=$1)', 'dict(*$0, **$1)'],
        value,
        value,
        value,
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      oneOf([
        'text',
        '{% break %}',
        '{{ caller() }}',
        '{{ super() }}',
        '{{ m(1) }}',
        '{% extends "other" %}',
        '{% from "other" import m %}',
      ]),
      fill(
        ['{{ $0 }}', '{% set x = $0 %}', '{% set x, y = $0 %}', '{% do $0 %}', '{% include $0 ignore missing %}'],
        value,
      ),
      fill(['{% trans n=$0 %}{{ n }}%{% pluralize %}{{ x }}{% endtrans %}'], value),
      fill(
        [
          '$1$2',
          '{% if $0 %}$1{% elif x %}$2{% endif %}',
          '{% for x in $0 %}$1{% else %}$2{% endfor %}',
          '{% for x in $0 if x recursive %}$1{% else %}$2{% endfor %}',
          '{% macro m(x=$0) %}$1{% endmacro %}$2',
          '{% call(x) m($0) %}$1{% endcall %}',
          '{% with x = $0 %}$1{% endwith %}',
          '{% set x | trim %}$1{% endset %}',
          '{% filter upper %}$1{% endfilter %}',
          '{% autoescape $0 %}$1{% endautoescape %}',
          '{% block b scoped %}$1{% endblock %}',
          '{% assets $0 %}$1{% endassets %}',
        ],
        value,
        body,
        body,
      ),
    ),
  };
});

test('any text renders or is refused at a line', () => {
  const tags =
    'if elif else endif for in set raw endraw trans pluralize endtrans block macro call from import with assets';
  const signs = `{{ }} {% %} {# #} - + ( ) [ ] { } , : . | = * ! " ' \\ 1 0x 1e x not is`;
  holds(soup([...signs.split(' '), ...tags.split(' ').flatMap((tag) => [` ${tag} `, `{% ${tag} `]), '\n', ' ']));
});

test('so does any expression', () => holds(fill(['{{ $0 }}'], expression)));

test('a negative indent is none, and half a character is replaced in a URL', () => {
  expect(render("{{ [1]|tojson(-1) }} {{ '\\ud800'|urlencode }}")).toBe('[\n1\n] %EF%BF%BD');
});

test('so does any nest of tags', () => holds(statement));

test('and any such template with a piece cut out', () => {
  const cut = ([page, at, length]) => page.slice(0, at % page.length) + page.slice((at % page.length) + length);
  holds(fc.tuple(statement, fc.nat(), fc.nat(12)).map(cut));
});
