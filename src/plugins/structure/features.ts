import type { StockPlugin } from '../stock.ts';

export const STRUCTURE_PLUGINS: readonly StockPlugin[] = [];
