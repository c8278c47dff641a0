import { expect, test } from 'vitest';
import { InputError } from '../../src/support/diagnostics.ts';
import { environmentOf, problemOf, SAMPLE_VARIABLES } from './render.ts';

test.each([
  ['{{ S|uper }}', 'unknown filter "uper"', 'Did you mean "upper"?'],
  ['{{ S|markdown }}', 'unknown filter "markdown"', 'Add it to JINJA_FILTERS in the settings, or remove it.'],
  ['{{ NUMS|map("uper") }}', 'unknown filter "uper"', 'Did you mean "upper"?'],
  ['{% if S is defind %}{% endif %}', 'unknown test "defind"', 'Did you mean "defined"?'],
  ['{% inclde "a" %}', 'unknown tag "inclde"', 'Did you mean "include"?'],
  ['{% if 1 %}{% endiff %}', 'unknown tag "endiff"', 'Did you mean "endif"?'],
  ['{% for x in NUMS %}\n\n', '"for" is never closed', 'Add an "endfor" tag.'],
  ['{% trans %}\n\n', '"trans" is never closed', 'Add an "endtrans" tag.'],
  ['{% if 1 %}{% endfor %}', 'unexpected "endfor"', 'The "if" on line 3 is still open: close it with "endif".'],
  ['{% else %}', 'unexpected "else"', 'Remove it, or add the tag that it belongs to.'],
  ['{{ S\n\n', 'this tag is never closed', 'End it with }}.'],
  ['{{ "a }}\n\n', 'this string is never closed', 'End it with ".'],
  ['{# a\n\n', 'this comment is never closed', 'End it with #}.'],
  ['{{ a b }}', 'expected "}}", found "b"', 'Look for a missing quote'],
  ['{{ 1 + }}', 'expected a value, found the end of the tag', 'Look for a missing quote'],
  ['{{ a && b }}', 'unexpected character "&"', 'Remove it'],
  ['{% include "a" with x %}', 'expected context after with/without', 'Look for'],
  ['{% block a-b %}{% endblock %}', 'the name of a block cannot hold "-"', 'Use "_" instead.'],
  ['{% break %}', '"break" is outside a loop', 'Move it into a "for".'],
  ['{% block a %}{% extends "b" %}{% endblock %}', '"extends" is inside another tag', 'Move it to the top'],
  ['{% trans %}{{ MAP.a }}{% endtrans %}', 'only simple names can be printed inside "trans"', 'opening tag'],
  ['{{ article.title }}', '"article" is undefined, so it has no attribute "title"', 'with "if article"'],
  ['{{ PEOPLE[0].boss["a"] }}', `"PEOPLE[0].boss" is undefined, so it has no item 'a'`, 'Check its spelling'],
  ['{{ MAP.size > 1 }}', '"MAP.size" is undefined', 'Check its spelling'],
  ['{{ S.trim() }}', '"S.trim" is undefined, so it cannot be called', 'Check its spelling'],
  ['{{ S() }}', '"S" is a string, so it cannot be called', 'Remove the brackets.'],
  ['{{ S + 1 }}', 'cannot use "+" on a string and a number', 'Join text with "~"'],
  ['{{ [1, none]|sort }}', 'cannot compare None with a number', 'of one kind'],
  ['{% for x in NONE %}{% endfor %}', 'expected a list, a dict or a string, got None', 'Check it with "if" first.'],
  ['{% for k, v in MAP %}{% endfor %}', 'expected 2 values to unpack, got 1', 'use .items()'],
  ['{{ NUMS|sort(revers=true) }}', '"sort" has no argument "revers"', 'Did you mean "reverse"?'],
  ['{{ S|replace("a") }}', '"replace" needs the argument "new"', 'Call it as replace(old, new, count).'],
  ['{{ "{slug}"|format(1) }}', "too many values for the format '{slug}'", 'one value for each placeholder'],
  ['{{ range(10 ** 9) }}', '1000000000 items are too many', 'Keep it to'],
  ['{% include ["a", "b"] %}', 'there is no template "a" or "b"', 'Check the name'],
  ['{% extends layout %}', '"layout" is undefined', 'Check its spelling'],
])('%j', (source, message, remedy) => {
  const problem = problemOf(`{# one\r\n #}{{ 2 }}\n${source}`, SAMPLE_VARIABLES);
  expect(problem).toEqual({ file: 'page', line: 3, message, remedy: expect.stringContaining(remedy) });
});

test.each([
  ['an include', '{% include "other" %}', '\n{{ a.b }}'],
  ['an include with wrong syntax', '{% include "other" ignore missing %}', '\n{% if %}'],
  [
    'a parent',
    '{% extends "other" %}{% block a %}{{ super() }}{% endblock %}',
    '{% block a %}\n{{ a.b }}{% endblock %}',
  ],
  ['a macro', '{% from "other" import m %}{{ m() }}', '{% macro m() %}\n{{ a.b }}{% endmacro %}'],
  ['an elif', '{% include "other" %}', '{% if 0 %}\n{% elif a.b %}{% endif %}'],
  ['the filter of a loop', '{% include "other" %}', '\n{% for x in [1, 0] if 1 / x %}\n{{ x }}{% endfor %}'],
])('an error in %s is laid there', (_, page, other) => {
  expect(problemOf({ page, other })).toMatchObject({ file: 'other', line: 2 });
});

test("what a user's code throws gets the place of the call", () => {
  const boom = () => {
    throw new Error('no luck');
  };
  const rejects = () => {
    throw new InputError({ message: 'bad date', remedy: 'Fix it.' });
  };
  const place = { file: 'page', line: 2 };
  const options = { filters: { boom }, globals: { rejects, later: async () => boom() } };
  const variables = Object.defineProperty({}, 'lazy', { get: boom });

  expect(problemOf('\n{{ 1|boom }}', {}, options)).toMatchObject({ ...place, message: '"boom" failed: no luck' });
  expect(problemOf('\n{{ rejects() }}', {}, options)).toEqual({ ...place, message: 'bad date', remedy: 'Fix it.' });
  expect(problemOf('\n{{ later() }}', {}, options)).toMatchObject({ ...place, message: '"later" returned a promise' });
  expect(problemOf('\n{{ lazy }}', variables)).toMatchObject({ ...place, message: 'no luck' });
});

test.each([
  '{% macro m() %}{{ m() }}{{ m() }}{% endmacro %}{{ m() }}',
  '{% include "page" %}',
  '{% import "page" as self %}',
  '{% block a %}{{ self.a() }}{% endblock %}',
  '{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}',
])('endless recursion stops, and the environment goes on working: %s', (page) => {
  const environment = environmentOf({ page, fine: 'ok' });
  expect(() => environment.render('page', {})).toThrow('page:1  templates and macros are nested over 300 deep');
  expect(environment.render('fine', {})).toBe('ok');
});

test('a circle of extends is spelled out', () => {
  expect(problemOf({ page: '{% extends "a" %}', a: '{% extends "page" %}' })).toMatchObject({
    file: 'a',
    message: 'templates extend each other in a circle: page → a → page',
  });
});

test('a missing template is an error', () => {
  expect(problemOf({}).message).toBe('there is no template "page"');
});
