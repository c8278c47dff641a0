import type { StockPlugin } from '../stock.ts';

export const CONTENT_PLUGINS: readonly StockPlugin[] = [];
