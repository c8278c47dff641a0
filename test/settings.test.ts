import fs from 'node:fs';
import * as api from 'subsites';
import { describe, expect, test } from 'vitest';
import { settingsReference } from '../scripts/settings-reference.ts';
import { built, errorsOf, post, PROJECT, TestSite } from './site.ts';

describe('cloning', () => {
  const base = () => ({
    SITEURL: 'https://example.com/',
    LOCALE: 'en_GB',
    STATIC_PATHS: ['a', 'b'],
    MINE: { one: 1, deep: { two: 2 } },
    I18N_SUBSITES: { de: { STATIC_PATHS: ['c'], MINE: { deep: { three: 3 } } } },
  });

  test('objects merge, lists replace, and the base is not changed', async () => {
    const settings = base();
    const { subsites } = await api.resolveSettings({ cwd: '/site', settings });
    expect(subsites.de).toMatchObject({
      DEFAULT_LANG: 'de',
      SITEURL: 'https://example.com/de',
      OUTPUT_PATH: '/site/output/de',
      LOCALE: [],
      STATIC_PATHS: ['c'],
      MINE: { one: 1, deep: { two: 2, three: 3 } },
    });
    expect(settings).toEqual(base());
  });

  test('objects can replace instead', async () => {
    const { subsites } = await api.resolveSettings({ settings: { ...base(), I18N_MERGE_OVERRIDES: false } });
    expect(subsites.de.MINE).toEqual({ deep: { three: 3 } });
  });
});

describe('the settings file', () => {
  test.each([
    [
      'plain',
      "import { defineConfig } from 'subsites';\nconst name = 'Mine';\nexport default defineConfig({ SITENAME: name });",
    ],
    [
      'typed',
      "import { defineConfig, type UserConfig } from 'subsites';\nimport { name } from './name.ts';\nconst config: UserConfig = { SITENAME: await name };\nexport default defineConfig(config);",
    ],
  ])('can be %s', async (_, source) => {
    const site = await built({
      'sites.config.ts': source,
      'name.ts': "export const name: Promise<string> = Promise.resolve('Mine');",
    });
    expect(site.read('index.html')).toContain('<title>Mine');
  });

  test.each([
    ['export default {\n  A: 1\n  B: 2,\n};', /^sites.config.ts:3 {2}the settings could not be loaded/],
    ['\nexport default { A: missing };', /^sites.config.ts:2 .*missing is not defined/],
    ['export const A = 1;', /no object as its default export/],
  ])('that is broken is explained: %j', async (source, expected) => {
    expect(await errorsOf({ 'sites.config.ts': source })).toEqual([expect.stringMatching(expected)]);
  });

  test('each wrong value gets its line and its choices', async () => {
    const source = `export default {
      I18N_SUBSITES: {
        de: { DEFAULT_PAGINATION: 5 },
        fr: { I18N_UNTRANSLATED_PAGES: 'hidden' },
      },
      DEFAULT_PAGINATION: 'ten',
      SITEURL: 'example.com',
      STATIC_PATHS: 'images',
      FILENAME_METADATA: '(?P<x>',
      THEME: 'nowhere',
    };`;
    expect(await errorsOf({ 'sites.config.ts': source })).toEqual([
      "sites.config.ts:6  DEFAULT_PAGINATION cannot be 'ten'\n  Use a whole number, or null or false for no limit.",
      'sites.config.ts:7  SITEURL cannot be \'example.com\'\n  Use a URL such as "https://example.com", or a path such as "/blog".',
      "sites.config.ts:8  STATIC_PATHS cannot be 'images'\n  Use a list.",
      "sites.config.ts:9  FILENAME_METADATA cannot be '(?P<x>'\n  Use a valid regular expression (unterminated group).",
      "sites.config.ts:4  I18N_SUBSITES.fr.I18N_UNTRANSLATED_PAGES cannot be 'hidden'\n  Use 'hide', 'keep' or 'remove'.",
      expect.stringMatching(/^sites.config.ts:10 {2}there is no theme at nowhere/),
    ]);
  });

  test('a language key cannot be a path', async () => {
    expect(await errorsOf({}, { I18N_SUBSITES: { '../x': {} } })).toEqual([
      expect.stringContaining('is not a usable key'),
    ]);
  });

  test('slips and settings with no effect get a warning, which LOG_FILTER can hide', async () => {
    const settings = {
      SITE_NAME: 'x',
      GZIP_CACHE: true,
      siteurl: '',
      MY_OWN: 1,
      I18N_SUBSITES: { de: { I18N_ROOT: 'copy' } },
    };
    expect((await built({}, settings)).warnings.map((warning) => warning.split('\n')[0])).toEqual([
      'SITE_NAME is not a known setting',
      'GZIP_CACHE has no effect',
      'siteurl is ignored, because it is not in capitals',
      'I18N_ROOT has no effect in a subsite',
    ]);
    expect((await built({}, { ...settings, LOG_FILTER: [[30, 'no effect']] })).warnings).toHaveLength(2);
  });
});

describe('themes', () => {
  test('overrides come first, then the theme, its parent and simple', async () => {
    const site = await built(
      {
        'mine/index.html': '{% extends "!theme/index.html" %}{% block content %}mine {{ super() }}{% endblock %}',
        'theme/theme.json': '{ "parent": "../parent" }',
        'theme/templates/index.html':
          '{% extends "!parent/index.html" %}{% block content %}theme {{ super() }}{% endblock %}',
        'theme/static/a.css': 'theme',
        'parent/templates/index.html': '{% extends "!simple/base.html" %}{% block content %}parent{% endblock %}',
        'parent/static/a.css': 'parent',
        'parent/static/b.css': 'parent',
      },
      { THEME_TEMPLATES_OVERRIDES: ['mine'] },
    );
    expect(site.read('index.html')).toMatch(/<main>\s*mine theme parent/);
    expect([site.read('theme/a.css'), site.read('theme/b.css')]).toEqual(['theme', 'parent']);
  });

  test('with autoescape off, built-in templates still escape', async () => {
    const site = await built(
      {
        'theme/templates/article.html': '{{ article.title }} {{ article.content|e }}',
        'content/a.md': post('<i>A</i>', { Slug: 'a' }),
      },
      { JINJA_ENVIRONMENT: { autoescape: false } },
    );
    expect(site.read('a.html')).toBe('<i>A</i> &lt;p&gt;Text.&lt;/p&gt;');
    expect(site.read('index.html')).toMatch(/&lt;i&gt;A[^]*<p>Text\.<\/p>/);
  });

  test("they get the user's functions, and neither TRANSLATE nor our objects' insides", async () => {
    const site = await built(
      {
        'theme/templates/article.html':
          '{{ article.title|twice }} {{ 2 is small }} {{ year() }} [{{ TRANSLATE }}{{ I18N_SUBSITES.de.TRANSLATE }}{{ article.site }}{{ article.constructor }}]',
        'content/a.md': post('A'),
      },
      {
        JINJA_FILTERS: { twice: (text) => text + text },
        JINJA_TESTS: { small: (n) => n < 3 },
        JINJA_GLOBALS: { year: () => 2025 },
        TRANSLATE: { model: 'x' },
        I18N_SUBSITES: { de: { TRANSLATE: { model: 'y' } } },
      },
    );
    expect(site.read('a.html')).toBe('AA True 2025 []');
  });

  test('a missing template names the line that asks for it', async () => {
    expect(await errorsOf({ 'content/a.md': post('A', { Template: 'wide' }) })).toEqual([
      expect.stringMatching(/^content\/a.md:3 {2}there is no template "wide.html"/),
    ]);
  });
});

describe('plugins', () => {
  test('add routes to each subsite and to the build', async () => {
    const plugin = {
      name: 'counter',
      generate: (site) => site.addRoute({ path: 'count.txt', render: () => `${site.lang} ${site.articles.length}` }),
      interlink: (build) =>
        build.addRoute({ path: 'all.txt', render: async () => build.sites.map((site) => site.lang).join() }),
    };
    const site = await built({ 'content/a.md': post('A') }, { PLUGINS: [plugin] });
    expect(['count.txt', 'de/count.txt', 'all.txt'].map(site.read)).toEqual(['en 1', 'de 0', 'en,de,fr']);
  });

  test('are named when they fail', async () => {
    const site = new TestSite({}, { PLUGINS: [{ name: 'bad', generate: () => JSON.parse('') }] });
    expect(await site.errors()).toEqual([expect.stringContaining('the plugin "bad" failed')]);
  });
});

test('the package exports its public API', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'acceptTranslations',
    'build',
    'checkSite',
    'dateTime',
    'defineConfig',
    'exportTranslations',
    'fillCatalogs',
    'formatProblem',
    'importTranslations',
    'initSite',
    'migrateSite',
    'pluginCommands',
    'resolveSettings',
    'serve',
    'translateContent',
    'translationStatus',
    'updateCatalogs',
    'watch',
    'withKeywords',
  ]);
});

test('docs/settings.md is what "npm run docs:settings" writes', () => {
  expect(fs.readFileSync(`${PROJECT}/docs/settings.md`, 'utf8')).toBe(settingsReference());
});
