import fs from 'node:fs';
import { updateCatalogs } from 'subsites';
import { describe, expect, test } from 'vitest';
import { built, errorsOf, post, TestSite } from './site.ts';

const PO = (lang, folder = 'locales') => `${folder}/${lang}/LC_MESSAGES/messages.po`;
const entry = (id, text) => `msgid "${id}"\nmsgstr "${text}"\n\n`;
const plural = (id, many, ...forms) =>
  `msgid "${id}"\nmsgid_plural "${many}"\n${forms.map((form, n) => `msgstr[${n}] "${form}"\n`).join('')}\n`;
const INDEX = 'theme/templates/index.html';
const ONLY_DE = { I18N_SUBSITES: { de: {} } };
const translate = (site, options = {}) => updateCatalogs({ cwd: site.root, settings: site.settings, ...options });

describe('messages', () => {
  test('plurals, contexts and escaped variables, with the rule from the language', async () => {
    const site = await built(
      {
        [INDEX]: `{% for n in [1, 2, 5] %}{% trans trimmed count=n %}
          One file {% pluralize %} {{ count }} files {% endtrans %};{% endfor %}
          {{- pgettext('month', 'May') }} {{ _('May') }} {{ npgettext('pet', 'cat', 'cats', 5) }} {{ _('<b>%(who)s</b>', who='<Al>') }} {{ _('100% sure') }}`,
        [PO('pl')]:
          plural('One file', '%(count)s files', 'plik', '%(count)s pliki', '%(count)s plików') +
          `msgctxt "month"\n${entry('May', 'maj')}msgctxt "pet"\n${plural('cat', 'cats', 'kot', 'koty', 'kotów')}` +
          entry('100% sure', 'na 100% tak'),
      },
      { I18N_SUBSITES: { pl: {} } },
    );
    expect(site.read('pl/index.html')).toBe('plik;2 pliki;5 plików;maj May kotów <b>&lt;Al&gt;</b> na 100% tak');
    expect(site.warnings).toEqual([]);
  });

  test('in the old style, the template fills the placeholders', async () => {
    const site = await built(
      {
        [INDEX]:
          "{{ _('Hi %(n)s')|format(n='<') }} {{ ngettext('%d cat', '%d cats', 2) % 2 }} {% trans %}5% off{% endtrans %}",
        [PO('de')]: entry('Hi %(n)s', 'Hallo %(n)s') + entry('5% off', '5% weniger'),
      },
      { I18N_GETTEXT_NEWSTYLE: false },
    );
    expect(site.read('de/index.html')).toBe('Hallo &lt; 2 cats 5% weniger');
  });

  test("ICU messages take plural cases from their own language, and numbers from the reader's", async () => {
    const message = '{who}: {n, plural, one {# visit} other {# visits}}';
    const site = await built({
      [INDEX]: `{{ t('${message}', n=1234, who='<') }} {{ t('${message}', n=0, who='') }}`,
      [PO('de')]: entry(message, '{who}: {n, plural, other {# Besuche}}'),
    });
    expect(site.read('de/index.html')).toBe('&lt;: 1.234 Besuche : 0 Besuche');
    expect(site.read('fr/index.html')).toBe('&lt;: 1\u202f234 visits : 0 visits');
  });

  test('filters follow the subsite', async () => {
    const filters = [
      "'2025-03-01 14:30'|format_date",
      "'2025-03-01 14:30'|format_time",
      "'2025-03-01'|format_date(month='long')",
      '1234.5|format_number',
      "9.5|format_currency('EUR')",
      "['<', 'B', 'C']|format_list('or')",
      "'cz'|language_name",
      "'fr'|language_name('fr')",
    ];
    const site = await built(
      { [INDEX]: filters.map((filter) => `{{ ${filter} }}`).join('|') },
      { I18N_SUBSITES: { de: {}, cz: { LOCALE: 'cs' } } },
    );
    expect(site.read('de/index.html')).toBe(
      '1. März 2025|14:30|März|1.234,5|9,50\u00a0€|&lt;, B oder C|Tschechisch|français',
    );
  });

  test('a missing ICU value names the template and line', async () => {
    expect(await errorsOf({ [INDEX]: "\n{{ t('{n} left') }}" })).toEqual([
      expect.stringMatching(/^theme\/templates\/index.html:2 .*no value for \{n\}/),
    ]);
  });
});

describe('look-up', () => {
  test('the site, the theme, the wider language, the fallback languages, the source', async () => {
    const all = (text, ...ids) => ids.map((id) => entry(id, text)).join('');
    const site = await built(
      {
        [INDEX]: "{{ _('a') }} {{ _('b') }} {{ _('c') }} {{ _('d') }} {{ _('e') }}",
        [PO('pt_BR')]: `${all('site', 'a')}#, fuzzy\n${all('fuzzy', 'b')}${all('', 'c')}`,
        [PO('pt-BR', 'theme/translations')]: all('theme', 'a', 'b'),
        [PO('pt')]: all('pt', 'a', 'b', 'c'),
        [PO('es')]: all('es', 'a', 'b', 'c', 'd'),
      },
      { I18N_FALLBACK_LANGS: ['es'], I18N_SUBSITES: { 'pt-br': {} } },
    );
    expect([site.read('pt-br/index.html'), site.read('index.html')]).toEqual(['site theme pt es e', 'a b c d e']);
  });

  test('the templates need not be in the main language, and a catalog may be in a legacy charset', async () => {
    const header = entry('', 'Content-Type: text/plain; charset=windows-1252\\n');
    const site = await built(
      { [INDEX]: "{{ _('Sommer') }}", [PO('fr')]: Buffer.from(header + entry('Sommer', 'L\x92été'), 'latin1') },
      { DEFAULT_LANG: 'fr', I18N_TEMPLATES_LANG: 'de', ...ONLY_DE },
    );
    expect([site.read('index.html'), site.read('de/index.html')]).toEqual(['L’été', 'Sommer']);
  });

  test('a plural rule is never run as code', async () => {
    const catalog = 'msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=2; plural=process.exit(1);\\n"\n';
    expect(await errorsOf({ [PO('de')]: catalog })).toEqual([
      expect.stringMatching(/messages.po:3 {2}Plural-Forms is not a usable rule/),
    ]);
  });

  test('a build warns of an entry with wrong placeholders, and does not use it', async () => {
    const site = await built({
      [INDEX]: "{{ _('Hi %(a)s', a=1) }} {{ t('Bye {a}', a=1) }}",
      [PO('de')]: entry('Hi %(a)s', 'Hallo %(b)s') + entry('Bye {a}', 'Tschüs {a'),
    });
    expect(site.read('de/index.html')).toBe('Hi 1 Bye 1');
    expect(site.warnings.map((warning) => warning.split('  ')[0])).toEqual([`${PO('de')}:2`, `${PO('de')}:5`]);
  });
});

describe('translate', () => {
  test('merging keeps order, comments, flags and obsolete entries, and offers a near match', async () => {
    const site = new TestSite(
      {
        [INDEX]:
          "{{ _('Read more posts') }}{{ _('Back') }}\n{# Translators: polite #}\n{{ _('Hi %(a)s', a=1) }}{{ _('2') }}{{ _('1') }}",
        [PO('de')]:
          `# agreed\n#, no-wrap\n${entry('2', 'zwei')}msgid "1"\nmsgstr ""\n"ei"\n"ns"\n\n${entry('Read more', 'Mehr')}#~ msgid "Back"\n#~ msgstr "Zurück"\n\n# the end\n`.replaceAll(
            '\n',
            '\r\n',
          ),
      },
      ONLY_DE,
    );
    const { coverage } = await translate(site);
    expect(
      site
        .source(PO('de'))
        .split('\r\n\r\n')
        .slice(1)
        .map((block) => block.replaceAll('\r\n', '|')),
    ).toEqual([
      `# agreed|#: ${INDEX}:3|#, no-wrap|msgid "2"|msgstr "zwei"`,
      `#: ${INDEX}:3|msgid "1"|msgstr ""|"ei"|"ns"`,
      `#: ${INDEX}:1|msgid "Back"|msgstr "Zurück"`,
      `#: ${INDEX}:1|#, fuzzy|#| msgid "Read more"|msgid "Read more posts"|msgstr "Mehr"`,
      `#. Translators: polite|#: ${INDEX}:3|#, python-format|msgid "Hi %(a)s"|msgstr ""`,
      '#~ msgid "Read more"|#~ msgstr "Mehr"',
      '# the end|',
    ]);
    expect(coverage).toMatchObject([{ lang: 'de', total: 5, translated: 3, fuzzy: 1 }]);
    expect((await translate(site)).written).toEqual([]);
  });

  test('--check writes nothing, and fails only when the messages differ', () => {
    const site = new TestSite({ [INDEX]: "{{ _('One') }}" }, ONLY_DE);
    expect(site.run(['translate', '--check']).status).toBe(1);
    expect(fs.existsSync(site.path('locales'))).toBe(false);
    expect(site.run(['translate']).stdout).toContain('de    0%  0 of 1');
    expect(site.put({ [INDEX]: "\n\n{{ _('One') }}" }).run(['translate', '--check']).status).toBe(0);
    expect(site.put({ [INDEX]: "{{ _('Two') }}" }).run(['translate', '--check']).stderr).toContain(
      'this catalog lacks "Two"',
    );
  });

  test.each([
    [entry('Hi %(a)s', 'Hallo'), ':2  the translation of "Hi %(a)s" lacks %(a)s'],
    [entry('Hi %(a)s', '%(a)s %(b)s'), ':2  the translation of "Hi %(a)s" has %(b)s, which the source does not'],
    [entry('Bye {a}', 'Tschüs {b}'), ':2  the translation of "Bye {a}" has {b}'],
    [plural('%(num)d cat', '%(num)d cats', 'Katze'), ':3  "%(num)d cat" has 1 plural form, and this language has 2'],
    [entry('x', 'a') + entry('x', 'b'), ':5  "x" is already translated on line 2'],
    [entry('x', 'a "b" c'), ':2  this is not valid in a catalog'],
    [`<<<<<<< HEAD\n${entry('x', 'a')}`, ':1  this is a merge conflict'],
    [`${entry('x', 'a')}msgid "y"\n`, ':4  this entry is incomplete'],
  ])('a faulty catalog is reported and left alone, and the others are written: %j', async (catalog, expected) => {
    const site = new TestSite({
      [INDEX]: "{{ _('Hi %(a)s') }}{{ t('Bye {a}') }}{{ ngettext('%(num)d cat', '%(num)d cats', 1) }}",
      [PO('de')]: catalog,
    });
    await expect(translate(site)).rejects.toThrow(PO('de') + expected);
    expect(site.source(PO('de'))).toBe(catalog);
    expect(site.source(PO('fr'))).toContain('msgid "Bye {a}"');
  });

  test('a template that does not parse stops it before anything turns obsolete', async () => {
    const site = new TestSite({ [INDEX]: "{{ _('a') }}{% if %}", [PO('de')]: entry('a', 'b') });
    await expect(translate(site)).rejects.toThrow('index.html:1');
    expect(site.source(PO('de'))).toBe(entry('a', 'b'));
  });

  test('a .mo file alone is used, and becomes the .po file', async () => {
    const site = new TestSite({ [INDEX]: "{{ _('Size') }}", [PO('de')]: entry('Size', 'Größe') });
    await translate(site);
    expect((await site.put({ [PO('de')]: null }).build()).read('de/index.html')).toBe('Größe');
    await translate(site);
    expect(site.source(PO('de'))).toContain('msgstr "Größe"');
  });

  test("the default theme's messages can be reworded, and are offered to a language that it lacks", async () => {
    const site = new TestSite(
      { [PO('de')]: entry('Skip to content', 'Weiter') },
      { THEME: 'default', I18N_SUBSITES: { de: {}, eu: {} } },
    );
    await translate(site);
    expect((await site.build()).read('de/index.html')).toContain('>Weiter<');
    expect(site.source(PO('eu'))).toContain('msgid "Page not found"');
    expect(site.source(PO('de')) + site.source('locales/messages.pot')).not.toContain('Page not found');
  });

  test('works on a theme alone', async () => {
    const site = new TestSite({ [INDEX]: "{{ _('One') }}", [PO('fr', 'theme/translations')]: entry('One', 'Un') });
    const { coverage } = await updateCatalogs({ cwd: site.path('theme'), languages: ['pt_BR'] });
    expect(coverage.map(({ lang, translated }) => [lang, translated])).toEqual([
      ['pt_BR', 0],
      ['fr', 1],
    ]);
    expect(site.source('theme/translations/messages.pot')).toContain('#: templates/index.html:1');
  });
});

test('--pseudo disguises messages, and leaves placeholders, markup and search engines alone', async () => {
  const page = `<head></head>{{ language.dir }} {{ _('<b>Hi</b> %(a)s', a='Al') }} {{ t('{n, plural, other {# cats}}', n=2) }} Fixed`;
  const site = await new TestSite({ [INDEX]: page, 'content/a.md': post('A') }, ONLY_DE).build({ pseudo: true });
  expect(site.read('en-xa/index.html')).toMatch(/noindex[^]*ltr \[<b>Ĥíí<\/b> Al\] \[2 çááţš\] Fixed/);
  expect(site.read('ar-xb/index.html')).toContain('rtl <b>\u200f\u202eHi');
  expect(site.read('sitemap.xml') + site.hreflang('index.html')).not.toMatch(/-x[ab]/i);
  expect((await site.build()).has('en-xa')).toBe(false);
});

test('a folder with no site is left empty', async () => {
  const site = new TestSite();
  await expect(updateCatalogs({ cwd: site.path('content') })).rejects.toThrow(
    'there is no site or theme in this folder',
  );
  expect(site.files(/./, '.')).toEqual([]);
});
