import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TestSite } from '../site.ts';
import { findTool, testWith } from '../tools.ts';
import { generatedSite } from './generated-site.ts';
import { oneOf, seeded } from './seeded.ts';
import { WrittenSite } from './written-site.ts';

vi.setConfig({ testTimeout: 600_000 });

const xmllint = findTool(['xmllint']);
const published = (site, folder) =>
  Object.fromEntries(Object.entries(site.snapshot(folder)).filter(([name]) => !name.includes('.subsites/')));

/** Builds generated sites for `check`, and removes each at once, as a long run makes thousands. */
function holds(runs, check, extra = fc.constant()) {
  const property = fc.asyncProperty(generatedSite, extra, async ({ files, settings, mounts }, more) => {
    const site = await new TestSite(files, settings).build();
    check(site, mounts, more);
    fs.rmSync(site.root, { recursive: true });
  });
  return fc.assert(property, seeded(runs));
}

test('any site has no broken link, reciprocal hreflang and a true sitemap', () =>
  holds(30, (site, mounts) => {
    const written = new WrittenSite(published(site), mounts);
    expect(written.brokenLinks()).toEqual([]);
    expect(written.hreflangFaults()).toEqual([]);
    expect(written.sitemapFaults()).toEqual([]);
  }));

testWith('xmllint', xmllint)('its feeds and sitemaps are well-formed', () =>
  holds(15, (site) => {
    const files = site.files(/\.xml$/).map((name) => site.path(`output/${name}`));
    expect(spawnSync(xmllint, ['--noout', ...files], { encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
  }),
);

test('it has the same bytes under another TZ and LANG', () => {
  const machine = fc.tuple(
    oneOf(['Pacific/Kiritimati', 'America/St_Johns', 'Pacific/Pago_Pago']),
    oneOf(['tr_TR.UTF-8', 'ar_EG.UTF-8', 'th_TH.UTF-8', 'sv_SE.UTF-8']),
  );
  const check = (site, _, [TZ, LANG]) => {
    const { status, stderr } = site.run(['build', '--ignore-cache', '-o', 'again'], { TZ, LANG, LC_ALL: LANG });
    expect(status, stderr).toBe(0);
    expect(published(site, 'again')).toEqual(published(site));
  };
  return holds(4, check, machine);
});
