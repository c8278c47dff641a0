import type { StockPlugin } from '../stock.ts';

export const SEARCH_PLUGINS: readonly StockPlugin[] = [];
