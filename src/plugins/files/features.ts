import { everySite } from '../../settings/config.ts';
import type { StockPlugin } from '../stock.ts';
import { assetsPlugin } from './assets/plugin.ts';

export const FILES_PLUGINS: readonly StockPlugin[] = [
  assetsPlugin,
  async (config) =>
    everySite(config).some(({ settings }) => settings.IMAGES)
      ? (await import('./images/plugin.ts')).imagesPlugin()
      : undefined,
];
