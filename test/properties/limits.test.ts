import { expect, test } from 'vitest';
import { errorsOf, post } from '../site.ts';
import { problemOf, render } from '../template/render.ts';

const nest = (open, inner, close) => (depth) => open.repeat(depth) + inner + close.repeat(depth);
const printed = (make) => (depth) => `{{ ${make(depth)} }}`;
const EXPRESSIONS = 'expressions are nested over 100 deep';
const TAGS = 'tags are nested over 100 deep';
const CHAIN = 'over 500 operators, filters or "elif" tags are chained';
const VALUES = 'lists and dicts are nested over 100 deep';

test.each([
  ['brackets', printed(nest('(', '1', ')')), 100, EXPRESSIONS],
  ['lists', printed(nest('[', '1', ']')), 100, EXPRESSIONS],
  ['calls', printed(nest('dict(a=', '1', ')')), 100, EXPRESSIONS],
  ['not', printed(nest('not ', '1', '')), 100, EXPRESSIONS],
  ['signs', printed(nest('- ', '1', '')), 100, EXPRESSIONS],
  ['inline else', printed(nest('1 if x else ', '1', '')), 100, EXPRESSIONS],
  ['targets', (depth) => `{% set ${nest('(', 'a', ')')(depth)} = 1 %}`, 100, EXPRESSIONS],
  [
    'joins',
    (depth) => `{% autoescape x %}{{ ${nest('(1 ~ ', '1', ')')(depth)} }}{% endautoescape %}`,
    100,
    EXPRESSIONS,
  ],
  ['if', nest('{% if 1 %}', 'a', '{% endif %}'), 100, TAGS],
  ['for', nest('{% for x in [1] %}', 'a', '{% endfor %}'), 100, TAGS],
  ['macros', nest('{% macro m() %}', 'a', '{% endmacro %}{{ m() }}'), 100, TAGS],
  ['operators', printed(nest('', '1', ' + 1')), 500, CHAIN],
  ['or', printed(nest('', 'x', ' or x')), 500, CHAIN],
  ['filters', printed(nest('', '1', '|string')), 500, CHAIN],
  ['elif', (depth) => `{% if x %}${'{% elif x %}'.repeat(depth - 1)}{% endif %}`, 500, CHAIN],
])('%s: a template works up to the limit, and is refused beyond it', (_, make, limit, message) => {
  expect(render(make(limit))).toBeTypeOf('string');
  for (const depth of [limit + 2, 20_000])
    expect(problemOf(`\n${make(depth)}`)).toMatchObject({ file: 'page', line: 2, message });
});

test.each(['a', 'a|tojson', 'a|pprint', 'a == b', 'a < b'])('%s is refused for a list that holds itself', (use) => {
  const page = `{% set a, b = [], [] %}{% do a.append(a), b.append(b) %}\n{{ ${use} }}`;
  expect(problemOf(page)).toMatchObject({ file: 'page', line: 2, message: VALUES });
});

test.each(['include "$"', 'import "$" as x', 'from "$" import x', 'import "$" as x with context'])(
  'a circle of {%% %s %%} is refused',
  (tag) => {
    const [page, other] = ['other', 'page'].map((name) => `{% ${tag.replace('$', name)} %}`);
    const message = 'templates and macros are nested over 300 deep';
    expect(problemOf({ page, other })).toMatchObject({ file: 'other', line: 1, message });
  },
);

test('the deepest template can be loaded from the deepest recursion', () => {
  const other = nest('{% if 1 %}', printed(nest('(', '1', ')'))(100), '{% endif %}')(100);
  const page =
    '{% macro m(n) %}{% if n %}{{ m(n - 1) }}{% else %}{% include "other" %}{% endif %}{% endmacro %}{{ m(297) }}';
  expect(render({ page, other })).toBe('1');
});

test('a plural rule is refused beyond its limit', async () => {
  const rule = `nplurals=2; plural=${nest('(', 'n != 1', ')')(20_000)};`;
  expect(
    await errorsOf({ 'locales/de/LC_MESSAGES/messages.po': `msgid ""\nmsgstr "Plural-Forms: ${rule}\\n"` }),
  ).toEqual([expect.stringContaining('messages.po:2  Plural-Forms has over 600 numbers, operators and brackets')]);
});

test('so is an ICU message', async () => {
  const message = nest('{n, select, other {', 'a', '}}');
  const page = `{{ t("${message(50)}", n=1) }}\n{{ t("${message(20_000)}", n=1) }}`;
  expect(await errorsOf({ 'theme/templates/index.html': page })).toEqual([
    expect.stringContaining('index.html:2  the braces of this ICU message are nested over 100 deep'),
  ]);
});

test.each([
  ['quotes', '> '.repeat(150), 6],
  ['lists on one line', `${'- '.repeat(150)}a`, 6],
  ['HTML', '<div markdown>\n'.repeat(20_000), 106],
  ['indented lists', Array.from({ length: 300 }, (_, depth) => `${'    '.repeat(depth)}- a\n`).join(''), 56],
])("so are Python-Markdown's %s", async (_, body, line) => {
  const files = { 'content/a.md': post('A', {}, `Fine.\n\n${body}\n\nFine.`) };
  expect(await errorsOf(files, { MARKDOWN: { dialect: 'python-markdown' } })).toEqual([
    expect.stringContaining(`content/a.md:${line}  this Markdown is nested more than 100 levels deep`),
  ]);
});
