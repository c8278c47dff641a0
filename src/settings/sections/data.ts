import * as z from 'zod';
import { flag, output, table } from '../fields.ts';

const dataPages = z.strictObject({
  from: z.string().min(1),
  path: z.string().regex(/\.\w+$/, 'a path with an extension, such as "pages/{id}.md"'),
  title: z.string().min(1).default('title'),
  body: z.string().optional(),
  template: z.string().optional(),
  metadata: table(z.unknown()),
  everyLanguage: flag(false),
});

export const DATA = {
  DATA_PATH: output('data').describe('The folder of [data files](data.md), which templates see as `data`.'),
  DATA: table(z.unknown()).describe('More of `data`, by name: values, or functions that run once in each build.'),
  DATA_PAGES: z
    .array(dataPages)
    .default([])
    .describe('Rules that make [a page of each item](data.md#pages-from-data) in some data.'),
  JINJA_CONTENT: flag(false).describe(
    'Every Markdown file is [a template](shortcodes.md), unless it says `jinja: false`.',
  ),
};
