import type { StockPlugin } from '../stock.ts';
import { when } from '../when.ts';

export const SEARCH_PLUGINS: readonly StockPlugin[] = [
  when(
    ({ SEARCH }) => SEARCH,
    async (config) => (await import('./search.ts')).search(config),
  ),
];
