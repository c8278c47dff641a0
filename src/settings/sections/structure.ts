import * as z from 'zod';
import { flag, output, table } from '../fields.ts';

const word = (example: string) =>
  z.string().regex(/^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{M}\p{N}_]*$/u, `a word in lower case, such as "${example}"`);
const file = z.union([z.string(), z.null(), z.literal(false)], "text, or null, false or '' for none");

// All are optional, because a language overrides only some.
const taxonomy = z
  .strictObject({
    singular: word('cuisine'),
    title: z.string(),
    url: z.string(),
    saveAs: file,
    listUrl: z.string(),
    listSaveAs: file,
  })
  .partial();

const extensions = () => table(z.string().regex(/^\.[^/\\]+$/, 'an extension such as ".json"'));
const feedUrl = () => output().describe('Its URL, where that differs from its file.');

export const STRUCTURE = {
  TAXONOMIES: z
    .record(word('cuisines'), taxonomy)
    .default({})
    .describe(
      "`{ cuisines: { singular: 'cuisine' } }`: [your own kinds of term](taxonomies.md), which work as tags do.",
    ),
  ALIAS_REDIRECTS: flag(true).describe('Write a [redirect](outputs.md#redirects) for each path in `aliases` metadata.'),
  FEED_JSON: output().describe('The JSON Feed of the articles that a subsite lists.'),
  FEED_JSON_URL: feedUrl(),
  FEED_ALL_JSON: output().describe('The JSON Feed of those, and their translations into languages with no subsite.'),
  FEED_ALL_JSON_URL: feedUrl(),
  ARTICLE_OUTPUTS: extensions().describe(
    "`{ 'article.json': '.json' }`: templates of the theme, each [written beside every article](outputs.md) with that extension.",
  ),
  PAGE_OUTPUTS: extensions().describe('The same for pages.'),
  ROBOTS_TXT: z
    .union([z.boolean(), z.string(), z.null()], 'true, false, or its rules as text')
    .default(true)
    .describe('Write a [`robots.txt`](outputs.md#robotstxt) for each host. Text replaces the rules, which allow all.'),
};
