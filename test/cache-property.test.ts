import fs from 'node:fs';
import fc from 'fast-check';
import { InputError } from 'subsites';
import { expect, test } from 'vitest';
import { TestSite, text } from './site.ts';

const catalog = (word) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "Hello"\nmsgstr "${word}"\n`;
const SOURCES = ['a.md', 'a.de.md', 'a.fr.md', 'b.md', 'b.de.md', 'notes/c.md', 'pages/p.md', 'pages/p.de.md'];
const BODIES = [
  'Plain.',
  'Other words.',
  '## One\n\nText.',
  '## Two\n\nText.\n\n```js\nlet a;\n```',
  '[TOC]\n\n## Three',
  '[a](/a.md#one) and [p]({filename}/pages/p.md)',
  '![x]({static}/x.png)',
  '[gone](/gone.html)',
];
const HEADERS = [
  {},
  { Tags: 'x, y' },
  { Tags: 'y' },
  { Status: 'draft' },
  { Status: 'hidden' },
  { Summary: '*Short*' },
];
/** Each file that is not a source, with what it can hold. */
const OTHERS = {
  'theme/templates/article.html': [
    '<head></head>{{ _("Hello") }} {{ article.title }} {{ article.content }} {% include "side.html" ignore missing %}',
    '{{ article.summary }} {% for other in article.translations %}{{ other.title }} {{ other.summary }}{% endfor %}',
    '{{ article.table_of_contents }} {{ article.toc }} {{ article.readtime }} {{ article.prev_article.title if article.prev_article }}',
  ],
  'theme/templates/side.html': [
    '{% for one in articles + hidden_articles + drafts %}{{ one.slug }} {% endfor %}',
    '{% for one in pages %}{{ one.title }}{% endfor %} {{ data }}',
    '{{ articles[0].content if articles }} {{ EXTRA }}',
  ],
  'theme/static/s.css': ['a {}', 'b {}'],
  'locales/de/LC_MESSAGES/messages.po': [catalog('Hallo'), catalog('Servus')],
  'data/shop.yaml': ['open: 8', 'open: 9'],
  'data/shop.de.yaml': ['open: 6', 'open: 7'],
  'content/x.png': ['1', '2'],
  'content/x.de.png': ['3', '4'],
};
const SETTINGS = {
  SITENAME: ['One', 'Two'],
  EXTRA: [1, '1', [1]],
  ARTICLE_ORDER_BY: ['reversed-date', 'title', 'summary'],
  ARTICLE_TRANSLATION_ID: ['slug', 'title'],
  I18N_UNTRANSLATED_ARTICLES: ['hide', 'keep', 'remove'],
  DEFAULT_PAGINATION: [1, false],
  RELATIVE_URLS: [true, false],
  MARKDOWN: [{ dialect: 'gfm' }, { dialect: 'python-markdown' }],
  TYPOGRIFY: [true, false],
};

const oneOf = (items) => fc.constantFrom(...items);
const entryOf = (table) => oneOf(Object.entries(table).flatMap(([key, all]) => all.map((value) => [key, value])));
const source = oneOf(SOURCES);
const edits = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('body'), source, oneOf(BODIES)) },
  { weight: 5, arbitrary: fc.tuple(fc.constant('title'), source, oneOf(['Apple', 'Pear', 'Zebra'])) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('header'), source, oneOf(HEADERS)) },
  fc.tuple(fc.constant('rename'), source, source),
  fc.tuple(fc.constant('delete'), oneOf([...SOURCES.map((name) => `content/${name}`), ...Object.keys(OTHERS)])),
  { weight: 4, arbitrary: entryOf(OTHERS).map((entry) => ['put', ...entry]) },
  { weight: 2, arbitrary: entryOf(SETTINGS).map((entry) => ['set', ...entry]) },
  fc.tuple(fc.constant('only'), oneOf(['en', 'de'])),
);

class EditedSite extends TestSite {
  #sources = new Map();

  constructor() {
    const files = Object.fromEntries(Object.entries(OTHERS).map(([name, [first]]) => [name, first]));
    super(files, { PLUGINS: ['neighbors', 'readtime', 'extract_toc'] });
    for (const name of SOURCES) this.#write(name, {});
  }

  body = (name, body) => this.#write(name, { body });
  title = (name, title) => this.#write(name, { title });
  header = (name, header) => this.#write(name, { header });
  set = (name, value) => (this.settings[name] = value);
  delete = (name) => fs.rmSync(this.path(name), { force: true });
  only = (lang) => this.outcome({ languages: [lang] });

  rename(from, to) {
    if (fs.existsSync(this.path(`content/${from}`)))
      fs.renameSync(this.path(`content/${from}`), this.path(`content/${to}`));
  }

  /** The warnings and files of a build, or its errors. */
  async outcome(options, folder = 'output') {
    try {
      await this.build({ ...options, overrides: { OUTPUT_PATH: folder, CACHE_PATH: `cache/${folder}` } });
      return [this.warnings.map((line) => line.replace(folder, '')), this.snapshot(folder)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message.replaceAll(folder, '');
    }
  }

  #write(name, change) {
    const { title, header, body } = { title: name, header: {}, body: 'Text.', ...this.#sources.get(name), ...change };
    this.#sources.set(name, { title, header, body });
    const fixed = { Title: title, Slug: name.replace(/\W/g, '-'), Date: `2025-03-0${SOURCES.indexOf(name) + 1}` };
    this.put({ [`content/${name}`]: text({ ...fixed, ...header }, body) });
  }
}

test('after any edits, a rebuild equals a clean build byte for byte', { timeout: 300_000 }, async () => {
  let [rebuilds, partial] = [0, 0];
  const property = fc.asyncProperty(fc.array(edits, { minLength: 12, maxLength: 12 }), async (steps) => {
    const site = new EditedSite();
    await site.outcome();
    for (const [kind, first, second] of steps) {
      await (kind === 'put' ? site.put({ [first]: second }) : site[kind](first, second));
      const rebuilt = await site.outcome();
      rebuilds++;
      if (typeof rebuilt !== 'string' && site.result.cached > 0 && site.result.files.written > 0) partial++;
      fs.rmSync(site.path('clean'), { recursive: true, force: true });
      expect(rebuilt).toEqual(await site.outcome({ ignoreCache: true }, 'clean'));
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 7),
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  });
  // A cache that was never used would pass too.
  expect(partial / rebuilds).toBeGreaterThan(0.15);
});
