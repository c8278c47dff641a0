import * as z from 'zod';
import { flag, optionalText, output, pattern, text, texts } from '../fields.ts';

const siteUrl = z
  .string()
  .regex(/^(?:$|\.$|\/|https?:\/\/[^\s/])[^\s?#]*$/i, 'a URL such as "https://example.com", or a path such as "/blog"')
  .transform((url) => (url === '.' ? '' : url.replace(/\/+$/, '')));

const plugin = z.custom<{ readonly name: string }>(
  (value) => typeof value === 'object' && value !== null && 'name' in value && typeof value.name === 'string',
  'a plugin: an object with a name',
);

const settings = z.record(z.string(), z.unknown());
const byKind = <T extends z.ZodType>(value: T) => z.record(z.string(), value).default({});

export const SITE = {
  SITENAME: text('A Pelican Blog').describe('The name of the site.'),
  SITESUBTITLE: optionalText().describe('A line about the site, shown by themes and feeds.'),
  SITEURL: siteUrl.prefault('').describe('Where the site is served. Feeds, hreflang and the sitemap need it.'),
  RELATIVE_URLS: flag(false).describe('Write internal links relative to the page, so that they work from disk.'),
  SUBSITES: z
    .record(z.string().regex(/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u, 'a name such as "docs"'), settings)
    .default({})
    .describe('One [named subsite](subsites.md) for each key, with the settings that differ from these.'),
  PROFILES: z.record(z.string(), settings).default({}).describe('Settings that `--profile NAME` lays over these.'),
  PLUGINS: z
    .array(z.union([z.string().transform((name) => ({ name, isByName: true })), plugin], 'a plugin, or its name'))
    .default([])
    .describe('[Plugins](plugins.md), run in order, and the names of [stock ones](pelican.md#plugins).'),
  ALLOWED_PATHS: texts().describe("Files and folders outside the site's own that links and includes may lead to."),
  LOG_FILTER: z
    .array(z.tuple([z.unknown(), z.string()]))
    .default([])
    .describe('`[level, text]` pairs. A warning that contains the text is not shown.'),
};

export const SERVER = {
  PORT: z.int().min(0).max(65535).default(8000).describe('The port of `subsites serve`. 0 picks a free one.'),
  BIND: text('127.0.0.1').describe('The address that it listens on. With `0.0.0.0`, other devices can reach it.'),
};

export const OUTPUT = {
  OUTPUT_PATH: z.string().min(1, 'a folder').default('output').describe('Where the site is written.'),
  DELETE_OUTPUT_DIRECTORY: flag(false).describe(
    'After a successful build, remove everything else from the output folder, not only what earlier builds wrote.',
  ),
  OUTPUT_RETENTION: texts().describe("Files and folders in each subsite's output folder that are never removed."),
  OUTPUT_SOURCES: flag(false).describe('Publish the source of each article and page beside it.'),
  OUTPUT_SOURCES_EXTENSION: text('.text').describe('The extension that published sources get.'),
  SITEMAP_SAVE_AS: output('sitemap.xml').describe('The sitemap of each host. A `.txt` one only lists the URLs.'),
  SITEMAP: z
    .looseObject({
      exclude: z.array(pattern()).default([]),
      priorities: byKind(z.number()),
      changefreqs: byKind(z.string()),
    })
    .prefault({})
    .describe('`exclude` patterns for URLs, and `priorities` and `changefreqs` for `articles`, `pages` and `indexes`.'),
  CACHE_PATH: text('cache').describe(
    'The folder for anything that can be computed again. It is never read as content.',
  ),
};
