import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readText } from '../src/support/text.ts';
import { built, errorsOf, post, TestSite } from './site.ts';

const read = (name, bytes) => readText(new TestSite({ [name]: bytes }).path(name));
const HEADER = 'Title: A\nDate: 2025-03-01\n\n';
const SAMPLES = {
  en: ['It’s “only” £5 – a café, a résumé… at 20 °C © the team.', 'windows-1252'],
  de: ['Größe: süß, schön und grün wächst die Blume „über“ der Tür. ÄRGER', 'windows-1252'],
  fr: ['À l’été, où ça va très bien : œuvre de Noël.', 'windows-1252'],
  es: ['¿Qué año es? ¡Mañana será 1º!', 'windows-1252'],
  pl: ['Zażółć gęślą jaźń, proszę pana.', 'windows-1250', 'iso-8859-2'],
  cs: ['Příliš žluťoučký kůň úpěl ďábelské ódy.', 'windows-1250', 'iso-8859-2'],
  hu: ['Árvíztűrő tükörfúrógép.', 'windows-1250'],
  tr: ['İstanbul’da yağışlı bir gün, çok güzel.', 'windows-1254'],
  ru: ['Съешь же ещё этих мягких французских булок.', 'windows-1251', 'koi8-r'],
  el: ['Καλημέρα, αυτό είναι ένα κείμενο.', 'windows-1253'],
  he: ['שלום עולם, זהו טקסט.', 'windows-1255'],
  ar: ['مرحبا بالعالم، هذا نص.', 'windows-1256'],
  ja: ['これは日本語の文章です。カタカナも。', 'shift_jis', 'euc-jp'],
  zh: ['这是一个中文句子，用来测试。', 'gbk'],
  ko: ['이것은 한국어 문장입니다.', 'euc-kr'],
};
const cases = Object.entries(SAMPLES).flatMap(([lang, [text, ...all]]) =>
  all.map((encoding) => [lang, encoding, text]),
);

test.each(cases)('%s in %s is read when the file names its language', (lang, encoding, text) => {
  expect(read(`a.${lang}.md`, iconv.encode(HEADER + text, encoding))).toBe(HEADER + text);
  expect(read('a.md', iconv.encode(`Lang: ${lang}\n\n${text}`, encoding))).toBe(`Lang: ${lang}\n\n${text}`);
});

test.each(cases)('%s in %s with no language named is read right or refused', (lang, encoding, text) => {
  const attempt = () => read('a.md', iconv.encode(HEADER + text, encoding));
  if (/^(?:he|ar|zh|ko)$/.test(lang) || encoding === 'shift_jis')
    expect(attempt).toThrow(/a.md:4 {2}this is not UTF-8 text, and could be \S+ or /);
  else expect(attempt()).toBe(HEADER + text);
});

test.each([
  ['a.md', '©Acme Ltd', 'windows-1252'],
  ['a.md', 'It is 5µm thick', 'windows-1252'],
  ['a.md', 'He said “no”and left the café.', 'windows-1252'],
  ['a.de.md', '„Viel Spaß“.', 'windows-1252'],
  ['a.ru.md', 'Ищите нас во ВКонтакте и пишите нам.', 'windows-1251'],
  ['a.pl.md', 'Pan Müller miał gęś, żółć i łódź.', 'windows-1250'],
  ['a.cs.md', 'Pan Müller', 'windows-1250'],
  ['a.html', '<meta charset="iso-8859-9">Kırmızı ışık', 'iso-8859-9'],
])('%s with "%s" in %s is read', (name, text, encoding) => {
  expect(read(name, iconv.encode(HEADER + text, encoding))).toBe(HEADER + text);
});

test.each([
  ['schöne Bären', 'cp850'],
  ['about ±x', 'windows-1252'],
])('"%s" in %s is refused, not misread', (text, encoding) => {
  expect(() => read('a.md', iconv.encode(HEADER + text, encoding))).toThrow('Save the file as UTF-8');
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s is read with its mark', (encoding) => {
  const text = `${HEADER}Größe 日本 😀\n`;
  expect(read('a.md', iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true }))).toBe(text);
  if (!encoding.includes('32')) expect(read('a.md', iconv.encode(text.normalize('NFD'), encoding))).toBe(text);
});

test.each([
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('Größe\nschön\n'), Buffer.from([0xe9])]), 3],
  ['an image', Buffer.from('89504e470d0a1a0a0000000d49484452000000', 'hex'), 1],
])('%s is refused at its line', (_, bytes, line) => {
  expect(() => read('a.md', bytes)).toThrow(`a.md:${line}  this is not UTF-8 text\n`);
});

test('data and headers as people paste and export them', async () => {
  const site = await built({
    'content/a.md': '---\ntitle:\u00a0Pasted\ndate:\u00a02025-03-01\n---\n',
    'data/a.csv': iconv.encode(';name; price;\r\n1;Köhler; "4,5";\r\n', 'windows-1252'),
    'theme/templates/index.html': '{{ articles[0].title if articles }} {{ data.a|safe }}',
  });
  expect(site.read('index.html')).toBe("Pasted [{'name': 'Köhler', 'price': '4,5'}]");
  expect(await site.put({ 'data/a.csv': 'Report,\nname,price\n' }).errors()).toEqual([
    expect.stringContaining('data/a.csv:2  "price" is in column 2, which has no name'),
  ]);
});

const shown = (name, text, expression = 'data.a') =>
  built({ [name]: text, 'theme/templates/index.html': `{{ (${expression})|safe }}` }).then((site) =>
    site.read('index.html'),
  );

test.each([
  ['a.csv', 'Name;Preis, netto\nTee;1,50\n', "[{'Name': 'Tee', 'Preis, netto': '1,50'}]"],
  ['a.csv', 'a;b,c\n1,2\n', "[{'a;b': '1', 'c': '2'}]"],
  ['a.csv', 'a,b,c\t\n1,2,3\t\n', "[{'a': '1', 'b': '2', 'c': '3'}]"],
  ['a.csv', 'a,w;h,c,d\n1,2;3,4\n', "[{'a': '1', 'w;h': '2;3', 'c': '4'}]"],
  ['a.csv', 'css\na: b;\nc: d;\n', "[{'css': 'a: b;'}, {'css': 'c: d;'}]"],
  ['a.tsv', 'a, b\tc, d\n1, 2\t3, 4\n', "[{'a, b': '1, 2', 'c, d': '3, 4'}]"],
  ['a.csv', 'name,2025,2024\nx,1,2\n', "[{'name': 'x', '2025': '1', '2024': '2'}]"],
  [
    'a.yaml',
    'x: &x { 2025: a, 2024: b }\n1: { <<: *x }\n',
    "{'x': {'2025': 'a', '2024': 'b'}, '1': {'2025': 'a', '2024': 'b'}}",
  ],
  ['a.json', '{ "x": "1\\":", "2": [{ "1": 1, "0": 0 }] }', `{'x': '1":', '2': [{'1': 1, '0': 0}]}`],
])('%s with %j', async (name, text, expected) => {
  expect(await shown(`data/${name}`, text)).toBe(expected);
});

test('a translated mapping keeps the order of its years', async () => {
  const site = await built({
    'data/a.yaml': '2025: new\n2024: old\n',
    'data/a.de.yaml': '2024: alt\n',
    'theme/templates/index.html': '{{ data.a.values()|join(" ") }} {{ data.a[2024] }}',
  });
  expect(site.read('de/index.html')).toBe('new alt alt');
});

test.each([
  ['data/a.csv', 'Price list\nname;price\na;1\n', 'data/a.csv:1  the first row has one cell'],
  ['data/a.toml', 'a = "2025-02-31"\nb = 2025-02-30\n', 'data/a.toml:2  2025-02-30 is a day that does not exist'],
  [
    'content/a.md',
    `${HEADER.trim()}\nCover image: x\nStatus: draft\n`,
    'a.md:3  this line ends the header, so "Status"',
  ],
])('%s with %j is refused', async (name, text, message) => {
  await expect(shown(name, text)).rejects.toThrow(message);
});

test.each(['a, b,\n    c', '[a, "b", c]', '\n  - a\n  - b\n  - c', '\n- a\n- b\n- c', 'a\n    b\n    c'])(
  'Tags: %j',
  async (tags) => {
    const text = `Title: A\nTags: ${tags}\nDate: 2025-03-01\n\nText.`;
    expect(await shown('content/a.md', text, "articles|map(attribute='tags')|map('join', '+')|join")).toBe('a+b+c');
  },
);

test.each([' \nStatus: the bridge is open.', 'Ingredients:\n- the bridge'])(
  '%j after a header is text',
  async (rest) => {
    expect((await built({ 'content/a.md': `${HEADER.trim()}\n${rest}\n` })).read('a.html')).toContain('the bridge');
  },
);

test('upper-case extensions of defaults and catalogs', async () => {
  const site = await built({
    'content/secret/_defaults.YAML': 'status: draft',
    'content/secret/a.md': post('A'),
    'locales/de/LC_MESSAGES/messages.PO': 'msgid "Cup"\nmsgstr "Tasse"\n',
    'theme/templates/index.html': '{{ _("Cup") }} {{ articles|length }}',
  });
  expect([site.read('index.html'), site.read('de/index.html')]).toEqual(['Cup 0', 'Tasse 0']);
});

test('settings and templates name files whose accents are decomposed', async () => {
  const files = {
    'Beiträge/a.md': post('A', { Template: 'spézial' }),
    'thème/templates/spézial.html': '{% include "tête.html" %}',
    'thème/templates/tête.html': 'Found',
  };
  const decomposed = Object.entries(files).map(([name, text]) => [name.normalize('NFD'), text]);
  expect((await built(Object.fromEntries(decomposed), { PATH: 'Beiträge', THEME: 'thème' })).read('a.html')).toBe(
    'Found',
  );
});

test.skipIf(process.platform !== 'linux')('names that only Linux allows are reported', async () => {
  const twins = { 'content/é.md': post('A'), 'content/e\u0301.md': post('B') };
  expect(await errorsOf(twins)).toEqual([expect.stringContaining('two files have this name')]);
  const site = new TestSite();
  fs.mkdirSync(Buffer.concat([Buffer.from(site.path('content/caf')), Buffer.from([0xe9])]));
  expect(await site.errors()).toEqual([expect.stringContaining('this name is not UTF-8')]);
});
