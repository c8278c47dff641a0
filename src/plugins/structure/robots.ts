import path from 'node:path';
import type { Plugin, PluginSite } from '../../build/plugin.ts';
import { outputRoots } from '../../output/folders.ts';
import { fingerprint, readManifests } from '../../output/manifest.ts';
import type { Config } from '../../settings/config.ts';
import { isFile, isUnder, isWithin, tidyPath } from '../../support/paths.ts';
import { encodePath, originOf, toAscii } from '../../support/urls.ts';

const FILE = 'robots.txt';
const ALLOW_ALL = 'User-agent: *\nDisallow:';

/** Crawlers look for it only at the root of a host. Any other file of that name wins. */
export function robots(config: Config): Plugin {
  return {
    name: 'robots',
    interlink({ all }) {
      for (const site of all) {
        if (isWanted(site) && !isSomeoneElses(path.join(site.settings.OUTPUT_PATH, FILE), config))
          site.addRoute({ path: FILE, isOptional: true, render: () => textFor(site) });
      }
    },
  };
}

/** With no host there is no sitemap to name, and allowing all says nothing. */
function isWanted({ settings: { ROBOTS_TXT, SITEURL } }: PluginSite): boolean {
  return Boolean(ROBOTS_TXT) && SITEURL === originOf(SITEURL) && (SITEURL !== '' || ROBOTS_TXT !== true);
}

function textFor(site: PluginSite): string {
  const { ROBOTS_TXT, SITEMAP_SAVE_AS, SITEURL } = site.settings;
  const rules = typeof ROBOTS_TXT === 'string' ? ROBOTS_TXT.trim() : ALLOW_ALL;
  const sitemap = `Sitemap: ${toAscii(site.hrefOf(encodePath(tidyPath(SITEMAP_SAVE_AS))))}`;
  const namesSitemap = SITEMAP_SAVE_AS && /^https?:/i.test(SITEURL) && !rules.includes(sitemap);
  return namesSitemap ? `${rules}\n\n${sitemap}\n` : `${rules}\n`;
}

/** Whether the file is there, no build wrote it, and this one will leave it. */
function isSomeoneElses(file: string, config: Config): boolean {
  const root = outputRoots(config).find((folder) => isWithin(folder, file));
  if (root === undefined || !isFile(file)) return false;
  const relative = tidyPath(path.relative(root, file));
  const { DELETE_OUTPUT_DIRECTORY, OUTPUT_RETENTION } = config.root.settings;
  if (DELETE_OUTPUT_DIRECTORY && !OUTPUT_RETENTION.some((kept) => isUnder(tidyPath(kept), relative))) return false;
  return ![...readManifests(root).values()].some((written) => written.has(fingerprint(relative)));
}
