import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { eachUnit, never } from '../model-server.ts';
import { post, text } from '../site.ts';
import { article, shout, translatedSite } from './translated-site.ts';

const [A, DE, LEDGER] = ['content/a.md', 'content/a.de.md', 'locales/de/content/a.md.json'];
const BODY = `## Making it

Boil the water in a clean kettle.

Wait three minutes, then read [the guide](https://a.example/guide "Our guide") and run \`brew\`.

- Milk
- Sugar

\`\`\`sh
brew --hot
\`\`\`

## Drinking it

Sip it slowly while it is warm.`;

async function started(body = BODY, settings = {}, handler = undefined) {
  const site = await translatedSite({ [A]: article(body) }, settings, handler);
  expect((await site.translate()).errors).toEqual([]);
  return site;
}

describe('a new translation', () => {
  test.each([
    [
      '---\ntitle: "Tea: a guide"\ndate: 2025-03-01\nsummary: A *short* one\n---\nText.\n',
      '---\ntitle: "TEA: A GUIDE"\nsummary: A *SHORT* ONE\nlang: de\nslug: tea-a-guide\n---\nTEXT.\n',
    ],
    [
      '+++\ntitle = "Tea"\ndate = 2025-03-01\nsave_as = "t.html"\n[extra]\na = 1\n+++\n\nText.',
      '+++\ntitle = "TEA"\nlang = "de"\nslug = "tea"\nsave_as = "t.html"\n+++\n\nTEXT.',
    ],
    [
      'Title: Tea\r\nDate: 2025-03-01\r\nSummary: One\r\n    and two\r\n\r\nText.\r\n',
      'Title: TEA\r\nSummary: ONE AND TWO\r\nLang: de\r\nSlug: tea\r\n\r\nTEXT.\r\n',
    ],
    ['# Tea\n\nText.\n', '---\nlang: de\nslug: tea\n---\n# TEA\n\nTEXT.\n'],
  ])('has the header style of %j', async (source, expected) => {
    const site = await translatedSite({ 'content/pages/a.md': source });
    await site.translate();
    expect(site.source('content/pages/a.de.md')).toBe(expected);
  });

  test('repeats the metadata that is not inherited, and follows changes to it', async () => {
    const site = await started('Text.', { I18N_INHERIT_METADATA: false });
    await site.edit(A, '2025-03-01', '2025-04-01\ntags:\n  - hot').translate();
    expect(site.source(DE)).toContain('date: 2025-04-01\ntags:\n  - hot\n');
    site.edit(DE, '- hot', '- heiß').edit(A, '- hot', '- warm');
    expect((await site.translate()).warnings).toEqual([expect.stringContaining('"tags" changed in the source')]);
    expect(site.source(DE)).toContain('- heiß');
  });

  test.each([
    [{ 'content/de/b.md': post('B') }, '', 'content/de/blog/a.md'],
    [{ 'content/b-de.md': post('B', { Lang: 'de' }) }, '', 'content/blog/a-de.md'],
    [{}, 'translation_de: ratgeber/tee.md\n', 'content/ratgeber/tee.md'],
  ])('is named like the others, or as its source says, and builds: %j %s', async (others, header, expected) => {
    const site = await translatedSite({
      ...others,
      'content/blog/a.md': article('![A cup](cup.png)', header),
      'content/blog/cup.png': 'x',
    });
    await site.translate();
    expect(site.body(expected)).toBe('![A CUP](cup.png)');
    await site.edit('content/blog/a.md', 'Tea', 'Green tea').build();
    expect(site.hreflang('green-tea.html')).toContain('de=/de/tea.html');
    expect(site.links('de/tea.html')).toContain('/blog/cup.png');
  });

  test('is not made outside the content folder, nor for what is switched off', async () => {
    const site = await translatedSite(
      {
        [A]: article('Text.', 'translation_de: ../out.md\n'),
        'content/b.md': article('Text.', 'translate: false\n'),
        'content/old/c.md': article('Text.'),
      },
      { TRANSLATE: { exclude: ['old'] } },
    );
    expect(await site.translate()).toMatchObject({
      sent: [],
      errors: [expect.stringMatching(/^content\/a.md:4 .*outside the content folder/)],
    });
  });

  test('tells themes that a machine wrote it', async () => {
    const site = await started('Text.', { THEME: 'default' });
    await site.build();
    expect(site.read('de/tea.html')).toMatch(/class="notice[^]*maschinell[^]*href="https:\/\/example.com\/tea.html"/i);
    expect(site.read('tea.html')).not.toContain('class="notice');
  });
});

describe('incremental work', () => {
  test('no change sends nothing and changes no byte', async () => {
    const site = await started();
    const before = [site.source(DE), site.source(LEDGER)];
    expect(await site.translate()).toMatchObject({ requests: [], files: [] });
    expect([site.source(DE), site.source(LEDGER)]).toEqual(before);
  });

  test('one changed paragraph is one unit for each language, with its section as context', async () => {
    const site = await started(BODY, { I18N_SUBSITES: { de: {}, fr: {} } });
    const { requests } = await site.edit(A, 'clean', 'large').translate();
    expect(requests.map(({ target_language }) => target_language).sort()).toEqual(['de', 'fr']);
    expect(requests[0].units).toEqual([
      {
        id: '1',
        text: 'Boil the water in a large kettle.',
        previous: { source: 'Boil the water in a clean kettle.', translation: 'BOIL THE WATER IN A CLEAN KETTLE.' },
      },
    ]);
    expect(requests[0].context).toMatch(/Making it[^]*Sugar$/);
    expect(JSON.stringify(site.server.requests)).not.toMatch(/a\.example|brew/);
  });

  const SIP = 'Sip it slowly while it is warm.';
  test.each([
    ['a moved paragraph', (body) => `${SIP}\n\n${body.replace(`\n\n${SIP}`, '')}`],
    ['a deleted paragraph', (body) => body.replace('Boil the water in a clean kettle.\n\n', '')],
    ['a repeated paragraph', (body) => `${body}\n\n> ${SIP}\n\n| Milk |\n|-|`],
    ['a new URL', (body) => body.replace('/guide', '/manual')],
    ['new code', (body) => body.replace('--hot', '--cold').replace('`brew`', '`steep`')],
    [
      'a new list style and heading level',
      (body) => body.replace('- Milk\n- Sugar', '1. Sugar\n\n2. Milk').replace('## D', '### D'),
    ],
  ])('%s reaches the translation with no request', async (_, change) => {
    const site = await started();
    expect(await site.put({ [A]: article(change(BODY)) }).translate()).toMatchObject({
      requests: [],
      errors: [],
      warnings: [],
    });
    expect(site.body()).toBe((await started(change(BODY))).body());
  });

  test('re-wrapping changes nothing', async () => {
    const site = await started();
    const before = site.source(DE);
    expect(
      (await site.edit(A, 'the water in', 'the\nwater   in').edit(A, 'the guide]', 'the\nguide]').translate()).requests,
    ).toEqual([]);
    expect(site.source(DE)).toBe(before);
  });

  test('a text that recurs in several files is sent once, ever', async () => {
    const site = await translatedSite({
      [A]: article('Same words.\n\nSame words.'),
      'content/b.md': article('Same words.', 'slug: b\n'),
    });
    expect((await site.translate()).sent).toEqual(['Tea', 'Same words.']);
    expect((await site.put({ 'content/c.md': article('Same words.', 'slug: c\n') }).translate()).sent).toEqual([]);
    expect(site.body('content/c.de.md')).toBe('SAME WORDS.');
  });

  test('a renamed source takes its translation and ledger along', async () => {
    const site = await started();
    site.edit(DE, 'MILK', 'Milch').put({ 'content/drinks/b.md': site.source(A).replace('Sip', 'Drink'), [A]: null });
    expect((await site.translate()).sent).toEqual(['Drink it slowly while it is warm.']);
    expect(site.body('content/drinks/b.de.md')).toContain('- Milch');
    expect([...site.files(/./, 'content'), ...site.files(/./, 'locales')]).toEqual([
      'drinks/b.de.md',
      'drinks/b.md',
      'de/content/drinks/b.md.json',
    ]);
  });

  test('a retranslated title does not move the URL', async () => {
    const site = await started();
    await site.edit(DE, 'slug: tea\n', '').edit(DE, 'TEA', 'Tee').translate();
    await site.edit(A, 'Tea', 'Green tea').translate();
    expect((await site.build()).read('de/tee.html')).toContain('GREEN TEA');
  });
});

describe("people's edits", () => {
  const BOIL = 'BOIL THE WATER IN A CLEAN KETTLE.';
  test.each([
    ['new wording', BOIL, 'Koche das Wasser\nim Kessel.'],
    ['an added paragraph', BOIL, `Vorab ein Hinweis.\n\n${BOIL}\n\nNur für deutsche Leser.`],
    ['a split', BOIL, 'BOIL THE WATER.\n\nIN A CLEAN KETTLE.'],
    ['a removal', `${BOIL}\n\n`, ''],
    ['an added item', '- MILK', '- Zitrone\n- MILK'],
    ['a new order', '- MILK\n- SUGAR', '- SUGAR\n- MILK'],
    ['a localised link', 'a.example/guide', 'a.example/de/anleitung'],
    ['localised code', 'brew --hot', 'brew --hot  # heiß'],
    ['localised metadata', 'title: TEA', '# geprüft\ntags: [Tee]\ntitle: Tee'],
  ])('%s survives every later run', async (_, from, to) => {
    const site = await started();
    const edited = site.edit(DE, from, to).source(DE);
    expect((await site.edit(A, 'Sip', 'Drink').translate()).sent).toEqual(['Drink it slowly while it is warm.']);
    expect((await site.edit(A, '## Drinking', 'New text.\n\n## Drinking').translate()).sent).toEqual(['New text.']);
    expect(site.source(DE)).toBe(edited.replace('SIP', 'DRINK').replace('## DRINKING', 'NEW TEXT.\n\n## DRINKING'));
  });

  test('under a changed source, the model gets their wording and their link, and the unit is marked for review', async () => {
    const revise = eachUnit((source, { previous }) => previous?.translation.replace('drei', 'fünf') ?? shout(source));
    const site = await started(BODY, {}, revise);
    const line = site.body().split('\n')[4];
    site
      .edit(DE, line, 'Ein Einschub.\n\nWAIT drei MINUTES, *bitte*: `brew`, THEN READ [THE GUIDE](/de/hilfe "Hilfe").')
      .edit(A, 'three', 'five');
    const { units, warnings } = await site.translate();
    expect(units.map(({ previous }) => previous)).toEqual([
      {
        source: 'Wait three minutes, then read <g1>the guide</g1> and run <x2/>.',
        translation: 'WAIT drei MINUTES, <g3>bitte</g3>: <x2/>, THEN READ <g1>THE GUIDE</g1>.',
      },
    ]);
    expect(site.body()).toContain(
      'Ein Einschub.\n\nWAIT fünf MINUTES, *bitte*: `brew`, THEN READ [THE GUIDE](/de/hilfe "Hilfe").',
    );
    expect(warnings).toEqual([expect.stringMatching(/^content\/a.de.md:13 {2}marked for review/)]);
    expect(site.source(LEDGER)).toContain('"replaced":"WAIT drei');
  });

  test('both halves of a split are revised together', async () => {
    const site = await started();
    const { units } = await site
      .edit(DE, BOIL, 'BOIL THE WATER.\n\nIN A CLEAN KETTLE.')
      .edit(A, 'clean', 'large')
      .translate();
    expect(units[0].previous.translation).toBe('BOIL THE WATER. IN A CLEAN KETTLE.');
    expect(site.body()).toContain('IT\n\nBOIL THE WATER IN A LARGE KETTLE.\n\nWAIT');
  });

  test('what they localised or removed is kept and reported when its source changes', async () => {
    const site = await started();
    const edited = site
      .edit(DE, '/guide', '/anleitung')
      .edit(DE, '--hot', '--heiß')
      .edit(DE, `${BOIL}\n\n`, '')
      .source(DE);
    const { requests, warnings } = await site
      .edit(A, '/guide', '/manual')
      .edit(A, '--hot', '--cold')
      .edit(A, 'clean', 'large')
      .translate();
    expect([requests, site.source(DE)]).toEqual([[], edited]);
    expect(warnings).toEqual(
      ['leaves out', '/manual', "source's code changed"].map((part) => expect.stringContaining(part)),
    );
  });

  test('their wording of a deleted paragraph comes back with it', async () => {
    const site = await started();
    site.edit(DE, BOIL, 'Koche das Wasser.').edit(A, 'Boil the water in a clean kettle.\n\n', '');
    expect((await site.translate()).warnings).toEqual([expect.stringContaining('Koche das Wasser.')]);
    expect(site.body()).not.toContain('Koche');
    expect((await site.put({ [A]: article(BODY) }).translate()).sent).toEqual([]);
    expect(site.body()).toContain('IT\n\nKoche das Wasser.\n\nWAIT');
  });

  test('a translation with no ledger is reported, and one that is edited during a run is left alone', async () => {
    const site = await translatedSite(
      { [A]: article('Text.'), [DE]: text({ Title: 'Tee' }), 'content/b.md': post('B') },
      {},
      (request) => {
        site.put({ 'content/b.de.md': 'Mine' });
        return eachUnit(shout)(request);
      },
    );
    expect(await site.translate()).toMatchObject({
      warnings: [expect.stringContaining('content/a.de.md  this translation has no ledger')],
      errors: [expect.stringContaining('content/b.de.md  this file changed during the run')],
    });
    expect([site.source(DE), site.source('content/b.de.md')]).toEqual([text({ Title: 'Tee' }), 'Mine']);
  });
});

describe('edits on both sides', () => {
  const TABLE = '| Name | Price |\n|-|-|\n| Green tea | 1.50 |';
  const [CATS, DOGS] = ['Cats sleep through most of the afternoon.', 'Dogs bark loudly at the postman every day.'];
  // The source, the person's edit, the source's next edit, and what the translation must then hold.
  test.each([
    [
      'their cell',
      TABLE,
      ['1.50', '1,50'],
      [TABLE, '| Name | Price | Size |\n|-|-|-|\n| Green tea | 1.50 | Large |'],
      '| 1,50 |',
    ],
    [
      'their HTML',
      '<div>\n<p>One.</p>\n</div>',
      ['</p>', '</p>\n<p>Mein.</p>'],
      ['</p>', '</p>\n<p>Two.</p>'],
      'Mein.',
    ],
    ['their merge', `${CATS}\n\n${DOGS}`, ['.\n\nDOGS', '. DOGS'], ['postman', 'milkman'], 'CATS SLEEP'],
    [
      'a table that they removed',
      `Text.\n\n${TABLE}`,
      [`\n\n${TABLE.toUpperCase()}`, ''],
      ['1.50 |', '1.50 |\n| Black tea | 2 |\n\nMore.'],
      'TEXT.\n\nMORE.',
    ],
    [
      'a rewrite beside an addition',
      `${DOGS}`,
      [DOGS.toUpperCase(), 'Ein Hinweis vorab, nur für unsere Leser.\n\nHunde verbellen täglich den Briefträger.'],
      ['postman', 'milkman'],
      'Ein Hinweis',
    ],
  ])('%s stays, and the change is reported', async (_, body, mine, theirs, expected) => {
    const site = await started(body);
    const { errors, warnings } = await site
      .edit(DE, ...mine)
      .edit(A, ...theirs)
      .translate();
    expect([errors, site.body()]).toEqual([[], expect.stringContaining(expected)]);
    expect(warnings).not.toEqual([]);
  });

  test.each([
    [
      'their bullets',
      '- One\n- Two',
      ['- ONE\n- TWO', '* ONE\n* TWO'],
      ['- Two', '- New\n- Two'],
      '* ONE\n* NEW\n* TWO',
    ],
    ['their item under one that goes', '- One\n- Two', ['ONE', 'ONE\n  - Mein'], ['- One\n', ''], '- Mein'],
    [
      'their paragraph in a quote that ends',
      `> ${CATS}`,
      ['NOON.', 'NOON.\n>\n> Mein.'],
      ['> ', ''],
      'NOON.\n\n> Mein.',
    ],
  ])('%s', async (_, body, mine, theirs, expected) => {
    const site = await started(body);
    expect(
      (
        await site
          .edit(DE, ...mine)
          .edit(A, ...theirs)
          .translate()
      ).errors,
    ).toEqual([]);
    expect(site.body()).toContain(expected);
  });

  test.each([
    ['code', 'Text.\n\n```\nls # list\n```', ['# list', '# zeige'], '\n\n```\nls # list\n```'],
    ['a link', 'Text.\n\nSee [this](/en).', ['/en', '/zeige'], '\n\nSee [this](/en).'],
    ['a row', `Text.\n\n${TABLE}`, ['1.50 |', '1.50 |\n| zeige | 2 |'], `\n\n${TABLE}`],
  ])('%s of theirs in a part that the source drops is kept in the ledger', async (_, body, mine, dropped) => {
    const site = await started(body);
    expect(
      (
        await site
          .edit(DE, ...mine)
          .edit(A, dropped, '')
          .translate()
      ).warnings,
    ).toEqual([expect.stringContaining('zeige')]);
    expect([site.body(), site.source(LEDGER)]).toEqual(['TEXT.', expect.stringContaining('zeige')]);
  });

  test('links that they localised keep their targets when the translation has them in another order', async () => {
    const swap = eachUnit((source) => shout(source).replace(/(<g1>.*<\/g1>) AND (<g2>.*<\/g2>)/, '$2 AND $1'));
    const site = await started('Get [alpha](/en/a) and [beta](/en/b).', {}, swap);
    await site.edit(DE, '/en/a', '/de/a').edit(DE, '/en/b', '/de/b').edit(A, 'Get', 'Fetch').translate();
    expect(site.body()).toBe('FETCH [BETA](/de/b) AND [ALPHA](/de/a).');
  });

  test('a file is not written with a reference that has no definition', async () => {
    const site = await started('See [this][r].\n\n[r]: /x');
    const edited = site.edit(DE, '[r]: /x', '[Mehr][r]\n\n[r]: /x').source(DE);
    const { errors } = await site.edit(A, '[this][r].\n\n[r]: /x', 'this.').translate();
    expect([errors, site.source(DE)]).toEqual([[expect.stringContaining('[r] with no definition')], edited]);
  });
});

describe('the command', () => {
  test('a unit that keeps failing keeps its text, is named and exits 1, and the next run asks again', async () => {
    let isBroken = false;
    const site = await started(
      BODY,
      {},
      eachUnit((source) =>
        isBroken && source.startsWith('Wait') ? 'NO PLACEHOLDERS IN THIS ONE AT ALL' : shout(source),
      ),
    );
    isBroken = true;
    const { status, said } = await site.edit(A, 'three', 'five').edit(A, 'Sip', 'Drink').start('translate', 'content')
      .done;
    expect([status, said]).toEqual([
      1,
      expect.stringMatching(/content\/a.md:10 {2}"Wait five minutes.*was not translated into de/),
    ]);
    expect(site.body()).toMatch(/WAIT THREE[^]*DRINK IT/);
    isBroken = false;
    expect((await site.translate()).sent).toEqual([expect.stringContaining('Wait five')]);
  });

  test('--dry-run lists files, units, tokens and cost, and sends and writes nothing', async () => {
    const site = await translatedSite({ [A]: article(BODY) }, { TRANSLATE: { prices: { input: 1000, output: 1000 } } });
    const { stdout } = site.run(['translate', 'content', '--dry-run'], { OPENAI_API_KEY: '' });
    expect(stdout).toMatch(
      /content\/a.md -> content\/a.de.md {2}9 units\n.*Estimated: 1 request, \d+ input and \d+ output tokens, at a cost of \d/,
    );
    expect([site.server.requests, fs.readdirSync(site.root).sort(), site.files(/./, 'content')]).toEqual([
      [],
      ['content', 'sites.config.ts'],
      ['a.md'],
    ]);
  });

  test.each(['SIGINT', 'SIGKILL'])(
    'after %s no file is half-written, and no reply is paid for twice',
    async (signal) => {
      const handler = (request, index) => (index === 1 ? never() : eachUnit(shout)(request));
      const site = await translatedSite(
        { [A]: article(BODY) },
        { I18N_SUBSITES: { de: {}, fr: {} }, TRANSLATE: { concurrency: 1 } },
        handler,
      );
      const child = site.start('translate', 'content');
      await vi.waitFor(() => expect(site.server.requests).toHaveLength(2), 30_000);
      child.kill(signal);
      expect((await child.done).status).not.toBe(0);
      expect(site.files(/fr/, 'content')).toEqual([]);
      expect((await site.translate()).requests.map(({ target_language }) => target_language)).toEqual(['fr']);
      expect(site.body()).toBe(site.body('content/a.fr.md'));
    },
  );

  test('a crash between a translation and its ledger loses nothing', async () => {
    const site = await started();
    const old = site.source(LEDGER);
    await site.edit(A, 'Sip', 'Drink').translate();
    const current = site.source(LEDGER);
    expect((await site.put({ [`${LEDGER}.next`]: current, [LEDGER]: old }).translate()).requests).toEqual([]);
    expect(site.snapshot('locales')).toEqual({ 'de/content/a.md.json': current });
  });

  test('two runs at once pay once', async () => {
    const site = await translatedSite({ [A]: article(BODY) });
    const runs = await Promise.all([
      site.start('translate', 'content').done,
      site.start('translate', 'content', '--lang', 'de').done,
    ]);
    expect([runs.map(({ status }) => status), site.server.requests.length]).toEqual([[0, 0], 1]);
  });

  test.each([
    ['<<<<<<< HEAD\n{}', 'merge conflict'],
    ['{ "format": 2 }', 'a newer subsites wrote it'],
    ['{ "format": 1', 'damaged'],
  ])('the ledger %j stops work on its file', async (ledger, cause) => {
    const site = await started();
    expect(
      await site
        .put({ [LEDGER]: ledger })
        .edit(A, 'Sip', 'Drink')
        .translate(),
    ).toMatchObject({ sent: [], errors: [expect.stringContaining(cause)] });
    expect(site.source(LEDGER)).toBe(ledger);
  });

  test('translate --ai fills the catalogs', async () => {
    const site = await translatedSite({ 'theme/templates/index.html': "{{ _('Hello %(who)s', who='Al') }}" });
    expect(await site.start('translate', '--ai').done).toMatchObject({
      status: 0,
      said: expect.stringContaining('Used: 1 request'),
    });
    expect((await site.build()).read('de/index.html')).toBe('HELLO Al');
  });
});

test('on a Pelican site, the header is what the build takes for it', async () => {
  const site = await translatedSite(
    {
      'content/a.md': '---\nTitle: Tea: a guide\nDate: 2025-03-01\n---\n\nSip.\n',
      'content/b.md': 'Title: B\nDate: 2025-03-01\nTags:\n- buy flour\n',
    },
    { MARKDOWN: { dialect: 'python-markdown' } },
  );
  expect((await site.translate()).errors).toEqual([]);
  await site.build();
  expect(site.read('de/tea-a-guide.html')).toMatch(/TEA: A GUIDE[^]*SIP\./);
  expect(site.read('de/b.html')).toContain('<li>BUY FLOUR</li>');
});
