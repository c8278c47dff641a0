import { everySite } from '../../settings/config.ts';
import type { StockPlugin } from '../stock.ts';

export const SEARCH_PLUGINS: readonly StockPlugin[] = [
  async (config) =>
    everySite(config).some(({ settings }) => settings.SEARCH)
      ? (await import('./search.ts')).search(config)
      : undefined,
];
