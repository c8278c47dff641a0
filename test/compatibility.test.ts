import fs from 'node:fs';
import path from 'node:path';
import { translationStatus } from 'subsites';
import { expect, test } from 'vitest';
import { LEDGER_FORMAT } from '../src/translate/ledger.ts';
import { PROJECT, TestSite } from './site.ts';

/** As release 0.1.0 stored them. Users have such files, so these never change: a new format adds its own. */
const FORMAT_1 = {
  'content/tea.md': `---
title: Tea
date: 2025-04-03
---

Wait three minutes, see [this](pages/about.md).
`,
  'content/tea.de.md': `---
title: Tee
---

Warte drei Minuten, siehe [dies](pages/about.md).
`,
  'locales/de/content/tea.md.json': `{
  "format": 1,
  "target": "tea.de.md",
  "sourceHash": "035ddb2cac63",
  "targetHash": "0fdf1cf40e89",
  "copied": {},
  "blocks": [
    {"kind":"field:title","source":"017979e82990","frame":"6e340b9cffb3","targets":[{"hash":"19c3fd6de646","sample":"08c7"}],"units":[
      {"source":"Tea","hash":"19c3fd6de646","by":"person"}
    ]},
    {"kind":"paragraph","source":"a3e7a4dd50dc","frame":"6e340b9cffb3","targets":[{"hash":"44c18afd25fe","sample":"3a984b7a2831d1fd37103a3addcb1ac4493331b823b9d206"}],"units":[
      {"source":"Wait three minutes, see <g1>this</g1>.","markup":["link (pages/about.md)"],"hash":"afc5776c814d","by":"person"}
    ]}
  ],
  "retired": []
}
`,
};

test('a ledger of format 1 opens whole', async () => {
  const site = new TestSite(FORMAT_1);
  const german = async () => (await translationStatus({ cwd: site.root, settings: site.settings })).languages.de;
  expect(await german()).toMatchObject({ current: 1, outdated: 0, untracked: 0, unreviewed: 0 });
  site.put({ 'content/tea.md': FORMAT_1['content/tea.md'].replace('three', 'five') });
  expect(await german()).toMatchObject({
    outdated: 1,
    files: [{ changes: [{ before: expect.stringContaining('Wait three minutes') }] }],
  });
});

test('the docs state the format that is written', () => {
  const page = fs.readFileSync(path.join(PROJECT, 'docs/compatibility.md'), 'utf8');
  expect(page).toContain(`format version ${LEDGER_FORMAT},`);
});
