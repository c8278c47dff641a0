import type { StockPlugin } from '../stock.ts';
import { when } from '../when.ts';
import { assetsPlugin } from './assets/plugin.ts';

export const FILES_PLUGINS: readonly StockPlugin[] = [
  assetsPlugin,
  when(
    ({ IMAGES }) => IMAGES,
    async () => (await import('./images/plugin.ts')).imagesPlugin(),
  ),
];
