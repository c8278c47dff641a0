/** What `build --lang` needs. */
import type { Share } from '../output/plan.ts';
import { chooseSites, withNamedLanguages, type Config } from '../settings/config.ts';
import type { Site } from '../site/site.ts';
import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { isFile, isWithin } from '../support/paths.ts';
import type { Prepared } from './prepare.ts';
import { ownerOf } from './render-all.ts';

export function sitesToWrite({ sites }: Prepared, config: Config, languages: readonly string[] | undefined): Site[] {
  const chosen = chooseSites(withNamedLanguages(config), languages);
  return sites.all.filter((site) => chosen.includes((site === site.peers.root ? site.peers.main : site).config));
}

export function shareOf(written: readonly Site[], { sites }: Prepared): Share | undefined {
  const others = sites.all.filter((site) => !written.includes(site));
  if (others.length === 0) return undefined;
  const routes = others.flatMap((site) => site.routes);
  const [files, folders] = [new Set(routes.map(({ file }) => file)), routes.filter(({ isFolder }) => isFolder)];
  const isOthers = (file: string): boolean => files.has(file) || folders.some((one) => isWithin(one.file, file));
  return { owners: new Set(written.map(ownerOf)), isOthers };
}

/** Names with a hash or a size in them change, so the pages just written may need files that the root's last build lacks. */
export function warnOfMissingShared({ sites }: Prepared, written: readonly Site[], diagnostics: Diagnostics): void {
  for (const root of sites.all.filter((site) => site === site.peers.root && !written.includes(site))) {
    // In a job of its own, a language has none of the root's files.
    if (!root.routes.some(({ topic, file }) => topic !== undefined && isFile(file))) continue;
    const missing = root.routes.find(
      ({ isVolatile, isFolder, copyOf, file }) => (isVolatile || copyOf) && !isFolder && !isFile(file),
    );
    if (!missing) continue;
    diagnostics.warn({
      message: `the shared file ${displayPath(missing.file)} is not written yet, and pages may need it`,
      remedy: `Build the main language too: --lang ${root.peers.main.lang}.`,
    });
  }
}
