import fs from 'node:fs';
import * as subsites from 'subsites';
import { describe, expect, test } from 'vitest';
import { article, shout, translatedSite } from '../translate/translated-site.ts';
import {
  expectClearFailure,
  expectWholeFiles,
  needsSpace,
  pick,
  rehearse,
  run,
  tree,
  withSettingsFile,
} from './harness.ts';

const LEDGER = 'locales/de/content/a.md.json';
const EXCHANGE = 'locales/de/content.po';
const CATALOG = 'locales/de/LC_MESSAGES/messages.po';
const titled = (title, body) => article(body).replace('Tea', title);

/** A translated site with a person's edits, whose sources and theme have changed since. */
async function editedSite() {
  const site = await translatedSite({
    'content/a.md': article('Boil the water.\n\nWait three minutes.'),
    'theme/templates/page.html': '{{ _("Kettle") }}',
  });
  await site.translate();
  await subsites.updateCatalogs(site.options());
  return site
    .edit('content/a.de.md', 'BOIL THE WATER.', 'Koche das Wasser.')
    .edit(CATALOG, 'msgid "Kettle"\nmsgstr ""', 'msgid "Kettle"\nmsgstr "Kessel"')
    .edit('content/a.md', 'three minutes.', 'five minutes.\n\nPour it out.')
    .put({
      'content/more/b.md': titled('Coffee', 'Grind the beans.'),
      'theme/templates/page.html': '{{ _("Kettle") }} {{ _("Spoon") }}',
    });
}

async function filledIn(site) {
  await subsites.exportTranslations(site.options());
  const filled = site
    .source(EXCHANGE)
    .replaceAll('#, fuzzy\n', '')
    .replace(/^msgid "(.+)"\nmsgstr ".*"/gm, (_, id) => `msgid "${id}"\nmsgstr "${shout(id)}"`);
  return site.put({ [EXCHANGE]: filled });
}

async function renamedSite() {
  const site = await editedSite();
  return site.put({ 'content/drinks/tea.md': site.source('content/a.md'), 'content/a.md': null });
}

const COMMANDS = [
  ['translate', subsites.updateCatalogs, editedSite, 'locales'],
  ['translate --ai', subsites.fillCatalogs, editedSite, 'cache'],
  ['translate content', subsites.translateContent, editedSite, 'content'],
  ['translate accept', subsites.acceptTranslations, editedSite, 'locales'],
  [
    'translate export',
    subsites.exportTranslations,
    async () => (await filledIn(await editedSite())).put({ 'content/c.md': titled('Milk', 'Warm it.') }),
    'locales',
  ],
  ['translate import', subsites.importTranslations, async () => filledIn(await editedSite()), 'locales'],
];

const sent = (site, from) =>
  site.server.requests.slice(from).flatMap(({ payload }) => payload.units.map(({ text }) => text));

test.each(COMMANDS)('%s survives a kill, a full disk and a read-only folder', async (name, again, make, readOnly) => {
  const [site, args] = [await make(), name.split(' ')];
  const clean = await rehearse(site, args);
  if (name === 'translate --ai') {
    clean.reset();
    await subsites.updateCatalogs(site.options());
    clean.between = tree(site);
  }
  const isLock = (step) => step.includes('.lock');
  const faults = [
    ...pick(clean.steps, 2, (step) => !isLock(step)).map((killAt) => ({ killAt })),
    ...pick(clean.steps, 0, isLock).map((killAt) => ({ killAt })),
    ...pick(clean.steps, 1, (step) => needsSpace(step) && !isLock(step)).map((fullAt) => ({ fullAt })),
    { readOnly },
  ];
  for (const fault of faults) {
    const step = `${JSON.stringify(fault)} ${clean.steps[fault.killAt ?? fault.fullAt]}`;
    const earlier = site.server.requests.length;
    clean.reset();
    const result = await run(site, args, fault);
    expectWholeFiles(site, clean, step);
    if ('killAt' in fault) expect(result.status, step).not.toBe(0);
    else {
      expectClearFailure(result, fault.readOnly ? 'permission denied' : 'no space left');
      const known = { ...clean.before, ...clean.after };
      expect(Object.keys(tree(site)).filter((file) => !(file in known))).toEqual([]);
    }

    expect((await again(site.options())).errors ?? [], step).toEqual([]);
    expect(tree(site), step).toEqual(clean.after);
    // A reply is safe from the moment that the journal has it.
    const saving = clean.steps.findIndex((one) => one.startsWith('append'));
    const isReplyLost = fault.killAt === saving || fault.fullAt <= saving;
    if (!isReplyLost) expect(sent(site, earlier), step).toEqual([...new Set(sent(site, earlier))]);
  }
});

describe('translate content', () => {
  const CONTENT = ['translate', 'content'];

  test("finishes moving a renamed source's translation after a kill", async () => {
    const site = await renamedSite();
    const clean = await rehearse(site, CONTENT);
    for (const killAt of pick(clean.steps, 2, (step) => /^r.*(?:tea|a\.md)/.test(step))) {
      clean.reset();
      await run(site, CONTENT, { killAt });
      expect(await site.translate(), clean.steps[killAt]).toMatchObject({ errors: [], warnings: [] });
      expect(tree(site), clean.steps[killAt]).toEqual(clean.after);
    }
  });

  test('keeps an edit made between a kill and the next run, and does not pay again', async () => {
    const site = await editedSite();
    const clean = await rehearse(site, CONTENT);
    for (const file of ['content/a.de.md', LEDGER]) {
      clean.reset();
      await run(site, CONTENT, { killAt: clean.steps.indexOf(`renameSync ${file}`) });
      expect((await site.edit('content/a.de.md', 'Koche', 'Erhitze').translate()).sent, file).toEqual([]);
      expect(site.body(), file).toBe('Erhitze das Wasser.\n\nWAIT FIVE MINUTES.\n\nPOUR IT OUT.');
    }
  });
});

describe.each([
  ['merge conflict', (ledger) => ledger.replace(/^.*"targetHash".*\n/m, '<<<<<<< HEAD\n$&=======\n$&>>>>>>> other\n')],
  ['a newer subsites wrote it', (ledger) => ledger.replace('"format": 1', '"format": 2')],
])('a ledger that is refused with "%s"', (cause, spoil) => {
  test('is named and left alone by every command, and so is the work on its translation', async () => {
    const site = withSettingsFile(await filledIn(await editedSite()));
    const ledger = site.source(LEDGER);
    site.put({ [LEDGER]: spoil(ledger), 'theme/templates/article.html': '{{ article.is_outdated }}' });
    const guarded = () => [LEDGER, 'content/a.md', 'content/a.de.md'].map(site.source);
    const before = guarded();
    for (const command of ['translate export', 'translate import', 'translate content', 'translate accept', 'status']) {
      const result = await run(site, command.split(' '));
      expectClearFailure(result, cause);
      expect(result.said).not.toContain('is gone');
    }
    for (const { status, said } of await Promise.all([run(site, ['build']), run(site, ['check'])]))
      expect([status, said]).toEqual([expect.any(Number), expect.stringMatching(`a.md.json.*${cause}`)]);
    expect(site.has('de/tea.html')).toBe(true);
    expect((await subsites.fillCatalogs(site.options())).errors).toEqual([]);
    expect(guarded()).toEqual(before);

    await subsites.importTranslations(site.put({ [LEDGER]: ledger }).options());
    expect(site.body()).toBe('Koche das Wasser.\n\nWAIT FIVE MINUTES.\n\nPOUR IT OUT.');
  });

  test('is not replaced by what a killed run left', async () => {
    const site = await editedSite();
    await site.translate();
    fs.copyFileSync(site.path(LEDGER), site.path(`${LEDGER}.next`));
    const before = tree(site.put({ [LEDGER]: spoil(site.source(LEDGER)) }));
    expect((await site.translate()).errors).toEqual([expect.stringContaining(cause)]);
    expect(tree(site)).toEqual(before);
  });
});

test("export keeps a translator's drafts, and their work on text that has changed, until it is imported", async () => {
  const site = await filledIn(await editedSite());
  site
    .edit(EXCHANGE, 'msgctxt "more/b.md"\nmsgid "Grind', '#, fuzzy\nmsgctxt "more/b.md"\nmsgid "Grind')
    .edit('content/a.md', 'Pour it out.', 'Serve it.');
  await subsites.exportTranslations(site.options());
  expect(site.source(EXCHANGE)).toMatch(/#, fuzzy\n.*\n.*\nmsgstr "GRIND THE BEANS."/);
  await subsites.importTranslations(site.options());
  await subsites.exportTranslations(site.options());
  expect(site.source(EXCHANGE)).toContain('#~ msgstr "POUR IT OUT."');
  expect(site.source(EXCHANGE)).not.toContain('msgstr "WAIT FIVE MINUTES."');
});
