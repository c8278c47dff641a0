export const SEARCH = {};
