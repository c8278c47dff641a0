import fs from 'node:fs';
import path from 'node:path';
import { acceptTranslations, exportTranslations, importTranslations, updateCatalogs } from 'subsites';
import { expect, test } from 'vitest';
import { TestSite } from '../site.ts';
import { article, translatedSite } from '../translate/translated-site.ts';
import { tree } from './harness.ts';

const PRIVATE = article('Private words.', 'lang: de\n');
const po = (lang, source) =>
  `msgid ""\nmsgstr "X-Subsite: ${lang}\\n"\n\n#: ${source}:1\nmsgctxt "${source}"\nmsgid "Tea"\nmsgstr "Tee"\n`;

test.each([
  ['climbs out', (site, outside) => path.relative(site.path('content'), outside.path('x.md'))],
  ['climbs out with backslashes', (_, outside) => `..\\..\\${path.basename(outside.root)}\\new.md`],
  ['is absolute', (_, outside) => outside.path('x.md')],
  ['goes through a link', () => 'link/new.md'],
])('a translation_de that %s stays in the content folder', async (_, name) => {
  const [site, outside] = [await translatedSite({}), new TestSite({ 'x.md': PRIVATE })];
  fs.symlinkSync(outside.path('content'), site.path('content/link'), 'junction');
  // It may be read. Writing is stricter.
  site.settings.ALLOWED_PATHS = [outside.path('content')];
  site.put({
    'content/a.md': article('Sip.', `translation_de: '${name(site, outside)}'\n`),
    'de.po': po('de', 'a.md'),
  });
  const before = tree(outside);
  const { errors, files } = await site.translate();
  await acceptTranslations(site.options());
  await exportTranslations(site.options());
  await importTranslations({ ...site.options(), file: site.path('de.po') });
  // A leading slash means the content folder, as it does in a link.
  if (name(site, outside).startsWith('/')) expect(files[0].target).toBe(site.path(`content${outside.path('x.md')}`));
  else expect(errors).toEqual([expect.stringContaining('outside the content folder')]);
  expect(tree(outside)).toEqual(before);
  expect(JSON.stringify([tree(site), site.server.requests])).not.toMatch(/private words/i);
});

test.each([
  'content/a.de.md',
  'locales/de/content/a.md.json',
  'locales/de/content.po',
  'locales/de/LC_MESSAGES/messages.mo',
  'locales/messages.pot',
])('%s is not written through a link that leads out of the site', async (name) => {
  const site = await translatedSite({ 'content/a.md': article('Sip.'), 'theme/templates/page.html': '{{ _("Cup") }}' });
  const runAll = async () => {
    const problems = [];
    for (const job of [site.translate, exportTranslations, updateCatalogs])
      problems.push(
        ...(await job(site.options()).then(
          ({ errors = [] }) => errors,
          ({ problems }) => problems,
        )),
      );
    return JSON.stringify(problems);
  };
  expect(await runAll()).toBe('[]');
  const outside = new TestSite({ kept: fs.readFileSync(site.path(name)) });
  fs.symlinkSync(outside.path('kept'), site.put({ [name]: null }).path(name));
  site.edit('content/a.md', 'Sip', 'Drink').edit('theme/templates/page.html', 'Cup', 'Mug');
  const before = tree(outside);
  expect(await runAll()).toContain('outside');
  expect(tree(outside)).toEqual(before);
});

test('the paths in an imported file are only looked up among the sources', async () => {
  const [site, outside] = [
    await translatedSite({ 'content/a.md': article('Sip.') }),
    new TestSite({ 'x.md': PRIVATE }),
  ];
  const before = tree(outside);
  const load = (text) => importTranslations({ ...site.put({ 'de.po': text }).options(), file: site.path('de.po') });
  for (const source of [path.relative(site.path('content'), outside.path('x.md')), outside.path('x.md')]) {
    expect(await load(po('de', source.replaceAll('\\', '/')))).toMatchObject({
      files: [],
      warnings: [{ message: expect.stringContaining('not applied') }],
    });
  }
  await expect(load(po('../../de', 'a.md'))).rejects.toThrow('../../de');
  expect(tree(outside)).toEqual(before);
  expect(Object.keys(tree(site)).sort()).toEqual(['content', 'content/a.md', 'de.po']);
});
