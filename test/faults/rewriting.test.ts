import fs from 'node:fs';
import { acceptTranslations, exportTranslations, fillCatalogs } from 'subsites';
import { expect, test, vi } from 'vitest';
import { article, translatedSite } from '../translate/translated-site.ts';

const WORDS = 'Schöne Grüße für die Gäste.';
const LEDGER = 'locales/de/content/a.md.json';
const EXCHANGE = 'locales/de/content.po';
const CATALOG = 'locales/de/LC_MESSAGES/messages.po';
const FILES = ['content/a.de.md', LEDGER, EXCHANGE, CATALOG, 'locales/messages.pot'];

const ENCODINGS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace(/charset=UTF-8/i, 'charset=windows-1252'), 'latin1'),
  'decomposed accents': (text) => text.normalize('NFD'),
};

/** Has each file rewritten after `save` has had it, and gives what they hold then. */
async function rewritten(save) {
  const site = await translatedSite({
    'content/a.md': article('Greet the café.\n\nSip.'),
    'theme/templates/page.html': '{{ _("Café") }}',
  });
  await site.translate();
  await fillCatalogs(site.options());
  site.edit('content/a.de.md', 'GREET THE CAFÉ.', WORDS).edit(CATALOG, 'CAFÉ', WORDS);
  await exportTranslations(site.edit('content/a.md', 'Sip.', 'Sip.\n\nPour.').options());
  site.edit(EXCHANGE, 'msgid "Pour."\nmsgstr ""', `msgid "Pour."\nmsgstr "${WORDS}"`);
  site.put(Object.fromEntries(FILES.map((name) => [name, save(site.source(name))])));

  site.edit('content/a.md', 'Sip', 'Drink').edit('theme/templates/page.html', '}}', '}} {{ _("Cup") }}');
  expect((await exportTranslations(site.options())).errors).toEqual([]);
  expect(await site.translate()).toMatchObject({ errors: [], sent: ['Drink.', 'Pour.'] });
  expect((await fillCatalogs(site.options())).errors).toEqual([]);
  return FILES.map((name) => site.source(name).replace(/Revision-Date: [^\\]*/, ''));
}

test.each(Object.keys(ENCODINGS))('files saved in %s keep their line ends and their characters', async (encoding) => {
  const clean = await rewritten((text) => text);
  expect(clean.map((text) => text.includes(WORDS))).toEqual([true, false, true, true, false]);
  for (const end of ['\r\n', '\r']) {
    const saved = await rewritten((text) => ENCODINGS[encoding](text.replaceAll('\n', end)));
    expect(saved).toEqual(clean.map((text) => text.replaceAll('\n', end)));
  }
});

test('a ledger whose name has decomposed accents is found and kept', async () => {
  const site = await translatedSite({ 'content/café.md': article('Sip.') });
  await site.translate();
  for (const name of ['content/café.md', 'content/café.de.md', 'locales/de/content/café.md.json'])
    fs.renameSync(site.path(name), site.path(name.normalize('NFD')));
  site.edit('content/café.md'.normalize('NFD'), 'Sip', 'Drink');
  expect(await site.translate()).toMatchObject({ errors: [], sent: ['Drink.'] });
  expect([site.files(/./, 'content').length, site.files(/./, 'locales').length]).toEqual([2, 1]);
});

test.skipIf(process.platform === 'win32')('a rewritten file keeps its permissions', async () => {
  const site = await translatedSite({ 'content/a.md': article('Sip.') });
  await site.translate();
  fs.chmodSync(site.path('content/a.de.md'), 0o666);
  await site.edit('content/a.md', 'Sip', 'Drink').translate();
  expect([site.body(), fs.statSync(site.path('content/a.de.md')).mode & 0o777]).toEqual(['DRINK.', 0o666]);
});

test.each(['UTF-16LE', 'UTF-8 with a mark'])('.env is read in %s', async (encoding) => {
  const site = await translatedSite({
    'content/a.md': article('Sip.'),
    '.env': ENCODINGS[encoding]('OPENAI_API_KEY=from-the-file\rOTHER=1\r'),
  });
  vi.stubEnv('OPENAI_API_KEY', '');
  expect((await site.translate()).errors).toEqual([]);
  expect(site.server.requests[0].headers.authorization).toBe('Bearer from-the-file');
});

test('characters that full normalising would swap stay in a translation and on its page', async () => {
  const rare = '\ufa19\u{2f800} 5 \u2126';
  const site = await translatedSite({ 'content/a.md': article('Greet.\n\nSip.') });
  await site.translate();
  site.edit('content/a.de.md', 'GREET.', `${rare} Gru\u0308ße`).edit('content/a.md', 'Sip', 'Drink');
  expect(await site.translate()).toMatchObject({ errors: [], sent: ['Drink.'] });
  expect(site.source('content/a.de.md')).toContain(`${rare} Grüße`);
  await site.build();
  expect(site.read('de/tea.html')).toContain(`${rare} Grüße`);
});

test('a translation with a merge conflict is named and left alone, unless the markers are code', async () => {
  const conflict = '<<<<<<< HEAD\nNippen.\n=======\nSchlürfen.\n>>>>>>> other';
  const site = await translatedSite({ 'content/a.md': article(`Sip.\n\n~~~\n${conflict}\n~~~`) });
  expect((await site.translate()).errors).toEqual([]);
  site.edit('content/a.de.md', 'SIP.', conflict).edit('content/a.md', 'Sip', 'Drink');
  const before = site.source('content/a.de.md');
  const errors = [expect.stringMatching(/^content.a.de.md:\d+ {2}this file has a merge conflict/)];
  expect(await site.translate()).toMatchObject({ errors, sent: [] });
  expect((await acceptTranslations(site.options())).files).toEqual([]);
  expect(site.source('content/a.de.md')).toBe(before);
});

test('a ledger with a damaged part costs no request', async () => {
  const site = await translatedSite({ 'content/a.md': article('Sip.') });
  await site.translate();
  site.edit(LEDGER, '"retired": []', '"retired": 5').edit('content/a.md', 'Sip', 'Drink');
  expect(await site.translate()).toMatchObject({ errors: [expect.stringContaining('is damaged')], sent: [] });
});

test('a translation goes into the folder of its source, however that spells its accents', async () => {
  const site = await translatedSite({ ['content/Bücher/thé.md'.normalize('NFD')]: article('Sip.') });
  await site.translate();
  expect(fs.readdirSync(site.path('content'))).toHaveLength(1);
  site.edit('content/Bücher/thé.md'.normalize('NFD'), 'Sip', 'Drink');
  const { files } = await acceptTranslations({ ...site.options(), paths: [site.path('content/Bücher/thé.md')] });
  expect(files).toMatchObject([{ wasOutdated: true, wasUnreviewed: true }]);
});
