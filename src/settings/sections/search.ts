import { flag } from '../fields.ts';

export const SEARCH = {
  SEARCH: flag(false).describe(
    'Index each language with Pagefind, and show a search box in the default theme. See [Search](search.md).',
  ),
};
