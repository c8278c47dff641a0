export const ASSETS = {};
