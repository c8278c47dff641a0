import { everySite } from '../settings/config.ts';
import type { Settings } from '../settings/schema.ts';
import type { StockPlugin } from './stock.ts';

/** Loads a stock plugin only if some subsite's settings use it. */
export function when(isUsed: (settings: Settings) => unknown, load: StockPlugin): StockPlugin {
  return (config) => (everySite(config).some(({ settings }) => isUsed(settings)) ? load(config) : undefined);
}
