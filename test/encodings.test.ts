import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readText } from '../src/support/text.ts';
import { built, TestSite } from './site.ts';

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
