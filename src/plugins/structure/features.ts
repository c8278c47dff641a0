import type { PluginSite } from '../../build/plugin.ts';
import type { StockPlugin } from '../stock.ts';
import { when } from '../when.ts';

export const STRUCTURE_PLUGINS: readonly StockPlugin[] = [
  when(
    ({ TAXONOMIES }) => Object.keys(TAXONOMIES).length,
    async () => (await import('./taxonomies.ts')).plugin,
  ),
  async () => (await import('./navigation.ts')).navigation(),
  when(
    ({ FEED_JSON, FEED_ALL_JSON }) => FEED_JSON || FEED_ALL_JSON,
    async () => (await import('./json-feed.ts')).plugin,
  ),
  when(
    ({ ARTICLE_OUTPUTS, PAGE_OUTPUTS }) => Object.keys({ ...ARTICLE_OUTPUTS, ...PAGE_OUTPUTS }).length,
    async () => (await import('./entry-outputs.ts')).plugin,
  ),
  () => ({
    name: 'aliases',
    async interlink({ all }) {
      const hasAliases = ({ settings, entries }: PluginSite): boolean =>
        settings.ALIAS_REDIRECTS && entries.some(({ source }) => source.metadata.aliases !== undefined);
      const sites = all.filter(hasAliases);
      if (sites.length > 0) (await import('./aliases.ts')).addAliases(sites);
    },
  }),
  when(
    ({ ROBOTS_TXT }) => ROBOTS_TXT,
    async (config) => (await import('./robots.ts')).robots(config),
  ),
];
