import { describe, expect, test, vi } from 'vitest';
import { PATIENT, served } from './serve-site.ts';
import { built, errorsOf, TestSite } from './site.ts';

const showing = (template: string) => ({ 'theme/templates/index.html': template });

describe('data files', () => {
  test('every format is read, folders nest, and text stays text', async () => {
    const site = await built({
      ...showing('{{ data.a.values()|join(" ") }} {{ data.deep.er.b[1] }} {{ data.c.event.day }} {{ data|join }}'),
      'data/a.yml': 'country: no\nagent: 007\nversion: 1.10\nhtml: <b>',
      'data/deep/er/b.json': '\ufeff[1, 2]',
      'data/c.toml': '[event]\nday = 2025-03-01',
      'data/notes.txt': 'not data',
      'data/.hidden.yaml': 'a: 1',
    });
    expect(site.read('index.html')).toBe('no 007 1.10 &lt;b&gt; 2 2025-03-01 acdeep');
  });

  test("a language's file merges over the others along the fallback chain", async () => {
    const site = await built(
      {
        ...showing(
          '{{ data.shop.hours.open }} {{ data.shop.hours.day }} {{ data.shop.motto }} {{ data.shop.sells|join }}',
        ),
        'data/shop.yaml': 'hours: { open: 9, day: Monday }\nmotto: Fresh\nsells: [a, b]',
        'data/shop.de.yaml': 'hours: { day: Montag }\nmotto: Frisch\nsells: [c]',
        'data/shop.de_CH.json': '{ "motto": "Früsch" }',
        'data/shop.fr.yaml': '# To do',
      },
      { I18N_SUBSITES: { de: {}, 'de-ch': { I18N_FALLBACK_LANGS: ['de'] }, fr: {} } },
    );
    expect(['', 'de/', 'de-ch/', 'fr/'].map((prefix) => site.read(`${prefix}index.html`))).toEqual([
      '9 Monday Fresh ab',
      '9 Montag Frisch c',
      '9 Montag Früsch c',
      '9 Monday Fresh ab',
    ]);
  });

  test.each([
    ['name,price\n"Tea, ""green""",007\n', 'Tea, "green"=007'],
    ['name;price\r\nTea;1,50\r\n;\r\n\r\n"Two\r\nlines";2', 'Tea=1,50Two\nlines=2'],
    ['name\tprice\n5" disk\t1,5\nShort', '5" disk=1,5Short='],
    ['\ufeffsep=|\nname|price\na,b|1', 'a,b=1'],
  ])('CSV: %j', async (csv, shown) => {
    const loop = '{% for row in data.list %}{{ row.name|safe }}={{ row.price }}{% endfor %}';
    expect((await built({ ...showing(loop), 'data/list.csv': csv })).read('index.html')).toBe(shown);
  });

  test.each([
    ['a.yaml', 'a: 1\na: 2', /^data\/a.yaml:2 +this is not valid YAML/],
    ['a.json', '{\n"first": 1,\n}', /^data\/a.json:3 +this is not valid JSON/],
    [
      'a.json',
      '[\n"the first one", "and the second one", "and a third",\n]',
      /^data\/a.json:3 +this is not valid JSON/,
    ],
    ['a.toml', 'a = 1\nb = ', /^data\/a.toml:2 +this is not valid TOML/],
    ['a.csv', 'sep=,\na,b\n1,2,3', /^data\/a.csv:3 +this is not valid CSV/],
    ['a.csv', 'a,a\n1,2', /^data\/a.csv:1 +two columns are named "a"/],
  ])('a broken %s fails only when it is used', async (name, text, error) => {
    const site = await built({ ...showing('{{ data.b.x }}'), [`data/${name}`]: text, 'data/b.yaml': 'x: 1' });
    expect(site.read('index.html')).toBe('1');
    expect(await site.put(showing('{{ data.a }}')).errors()).toEqual([expect.stringMatching(error)]);
  });

  test('two files cannot have one name', async () => {
    const errors = await errorsOf({ ...showing('{{ data.a }}'), 'data/a.json': '1', 'data/a.yaml': '2' });
    expect(errors).toEqual([expect.stringMatching(/^data\/a.yaml +data.a comes from data\/a.json too/)]);
  });

  test("a site's own variable keeps its name", async () => {
    const files = { ...showing('{{ data|default("none") }}'), 'data/readme.txt': '' };
    expect((await built(files)).read('index.html')).toBe('none');
    const own = await built({ ...files, 'data/a.yaml': 'a: 1' }, { JINJA_GLOBALS: { data: 'mine' } });
    expect(own.read('index.html')).toBe('mine');
  });

  test('a rebuild and the server follow an edit', async () => {
    const { site, body } = await served({ ...showing('{{ data.a.x }}'), 'data/a.yaml': 'x: 1' });
    await site.build();
    await site.put({ 'data/a.de.yaml': 'x: 2' }).build();
    expect(site.read('de/index.html')).toBe('2');
    await expect.poll(() => body('/de/'), PATIENT).toBe('2');
  });
});

describe('DATA', () => {
  test('a function runs once in each build, and a file can translate its result', async () => {
    const stock = vi.fn(async () => ({ count: stock.mock.calls.length, name: 'Tea' }));
    const site = await built(
      { ...showing('{{ data.stock.count }} {{ data.stock.name }} {{ data.year }}'), 'data/stock.de.yaml': 'name: Tee' },
      { DATA: { stock, year: 2025 }, SUBSITES: { docs: { PATH: 'content' } } },
    );
    expect([site.read('index.html'), site.read('docs/de/index.html')]).toEqual(['1 Tea 2025', '1 Tee 2025']);
    expect((await site.build()).read('fr/index.html')).toBe('2 Tea 2025');
  });

  test('an error names the entry, once', async () => {
    const settings = `export default { THEME: 'theme', I18N_SUBSITES: { de: {} },
      DATA: { stock: () => Promise.reject(new Error('no answer', { cause: new Error('refused') })) },
    };`;
    expect(await errorsOf({ ...showing('{{ data.stock.x }}'), 'sites.config.ts': settings })).toEqual([
      expect.stringContaining('sites.config.ts:2  DATA.stock failed: no answer (refused)'),
    ]);
  });
});

describe('DATA_PAGES', () => {
  const rule = { from: 'teas', path: 'pages/teas/{key}.md', title: 'name', body: 'about', template: 'tea' };
  const files = {
    'theme/templates/tea.html': '<head></head>{{ page.title }} {{ page.item.price }} {{ page.content }}',
    'data/teas.yaml': 'green: { name: Green, price: 4, about: "*Mild* {{ x }}" }\nblack: { name: Black, price: 3 }',
    'data/teas.de.yaml': 'green: { name: Grüner }',
  };

  test('pages pair across languages, and untranslated ones follow the policy', async () => {
    const site = await built(files, {
      DATA_PAGES: [rule],
      JINJA_CONTENT: true,
      I18N_SUBSITES: { de: { I18N_UNTRANSLATED_PAGES: 'keep' }, fr: { I18N_UNTRANSLATED_PAGES: 'remove' } },
    });
    expect(site.files(/pages\//)).toEqual([
      'de/pages/black-en.html',
      'de/pages/gruner.html',
      'pages/black.html',
      'pages/green.html',
    ]);
    expect(site.read('de/pages/gruner.html')).toContain('Grüner 4 <p><em>Mild</em> {{ x }}</p>');
    expect(site.hreflang('pages/green.html')).toContain('de=/de/pages/gruner.html');
    await site.put({ 'data/teas.de.yaml': 'green: { name: Grüner, price: 5 }' }).build();
    expect(site.read('de/pages/gruner.html')).toContain('Grüner 5');
  });

  test('everyLanguage makes each a real page, and a named subsite does not repeat them', async () => {
    const site = await built(
      { ...files, 'docs/pages/a.md': '# A' },
      { DATA_PAGES: [{ ...rule, everyLanguage: true }], SUBSITES: { docs: { PATH: 'docs' } } },
    );
    expect(site.hreflang('pages/black.html')).toContain('fr=/fr/pages/black.html');
    expect(site.files(/^docs.*black/)).toEqual([]);
  });

  test('metadata makes articles of rows, under a root with no language', async () => {
    const metadata = { date: '{day}', tags: '{labels}', slug: 'news-{id}', author: '{missing}' };
    const site = await built(
      { 'data/news.csv': 'id,title,day,labels\n7,Open,2025-03-01,"tea, shop"' },
      { DATA_PAGES: [{ from: 'news', path: 'news/{id}.md', metadata }], I18N_SUBSITES: { en: {}, de: {} } },
    );
    expect(site.links('en/tag/shop.html')).toContain('/en/news-7.html');
  });

  test.each([
    [{ from: 'tees' }, 'data.tees does not exist'],
    [{ title: 'label' }, 'item "green" of data.teas has no text in "label"\n  Fill it in, or use one of name, price'],
    [{ path: 'pages/tea.md' }, 'item "black" of data.teas is the second at pages/tea.md'],
    [{ path: 'pages/{key}' }, 'a path with an extension'],
  ])('%j is refused', async (change, error) => {
    const site = new TestSite(files, { DATA_PAGES: [{ ...rule, ...change }] });
    expect(await site.errors()).toEqual([expect.stringContaining(error)]);
  });
});

test('a price of its own does not make a page a translation, and messages name the item', async () => {
  const site = await built(
    {
      'data/teas.yaml': 'green: { title: Green, about: "[x](gone.md)", price: 4 }',
      'data/teas.de.yaml': 'green: { price: 5 }',
    },
    { DATA_PAGES: [{ from: 'teas', path: 'pages/{key}.md', body: 'about' }] },
  );
  expect(site.files(/^de\/.*green/)).toEqual(['de/pages/green-en.html']);
  expect(site.warnings).toEqual([expect.stringContaining('(from item "green" of data.teas)')]);
});
