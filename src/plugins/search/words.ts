import { Catalogs } from '../../catalog/catalogs.ts';
import type { SiteFacts } from '../../build/plugin.ts';
import { everySite, type Config } from '../../settings/config.ts';
import { Diagnostics } from '../../support/diagnostics.ts';
import { packagePath } from '../../support/package.ts';

/** The messages of the default theme's search_box.html. */
const MESSAGES = {
  label: 'Search',
  busy: 'Searching…',
  found: 'Results: %(num)s',
  none: 'No results',
  more: 'Show more',
  failed: 'Search is not available right now.',
};

/** Gives a subsite the words of the box. A theme that does not build on the default one still gets its translations. */
export function searchWords(config: Config): (site: SiteFacts) => Record<string, string> {
  // The build reports the faults of these catalogs itself.
  const catalogs = new Catalogs(config, new Diagnostics());
  return ({ settings, themes }) => {
    const own = everySite(config).find((one) => one.settings === settings) ?? config.main;
    const { translate } = catalogs.translatorFor(own, [...themes, packagePath('themes/default')]);
    return Object.fromEntries(
      Object.entries(MESSAGES).map(([name, singular]) => [name, translate({ singular }).replace('%(num)s', '{count}')]),
    );
  };
}
