import type { StockPlugin } from '../stock.ts';

export const FILES_PLUGINS: readonly StockPlugin[] = [];
