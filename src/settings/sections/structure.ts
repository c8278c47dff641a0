export const STRUCTURE = {};
