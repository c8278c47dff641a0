import * as z from 'zod';
import { callable, flag, innerPaths, optionalText, table, text, texts } from '../fields.ts';

const delimiter = z.string().min(1).optional();
// Only themes read these, and some want objects or other shapes in place of pairs.
const links = () => z.union([z.array(z.unknown()), z.record(z.string(), z.unknown())], 'a list').default([]);

export const THEMES = {
  THEME: text('default').describe("A folder, or a built-in theme: `'default'` or `'simple'`."),
  THEME_TEMPLATES_OVERRIDES: texts().describe("Folders whose templates come before the theme's."),
  THEME_STATIC_PATHS: innerPaths('static').describe('Folders of the theme that are copied.'),
  THEME_STATIC_DIR: text('theme').describe('Where they are copied to.'),
  TEMPLATE_EXTENSIONS: texts('.html').describe('The extensions tried for a template name.'),
  JINJA_ENVIRONMENT: z
    .strictObject({
      autoescape: flag(true),
      trim_blocks: flag(true),
      lstrip_blocks: flag(true),
      keep_trailing_newline: flag(false),
      extensions: texts(),
      block_start_string: delimiter,
      block_end_string: delimiter,
      variable_start_string: delimiter,
      variable_end_string: delimiter,
      comment_start_string: delimiter,
      comment_end_string: delimiter,
    })
    .prefault({})
    .describe(
      "Jinja2's options, also `block_start_string` and the other delimiters. Its `do`, `i18n` and `loopcontrols` extensions are always on.",
    ),
  ALLOW_UNDEFINED_ATTRIBUTES: flag(false).describe(
    'In templates, `a.b.c` is empty and no error when `a.b` is undefined.',
  ),
  JINJA_FILTERS: table(callable()).describe('Functions to use as filters.'),
  JINJA_TESTS: table(callable()).describe('Functions to use as tests.'),
  JINJA_GLOBALS: table(z.unknown()).describe('Values and functions for every template.'),
  TEMPLATE_VARIABLES: table(z.unknown()).describe('Values that templates see in place of the settings of those names.'),
  CSS_FILE: text('main.css').describe("The style sheet in the theme's `static/css`."),
  STYLESHEET_URL: optionalText().describe('A style sheet of your own, which the built-in themes link to.'),
  DISPLAY_PAGES_ON_MENU: flag(true).describe('Themes list pages in the menu.'),
  DISPLAY_CATEGORIES_ON_MENU: flag(true).describe('Themes list categories in the menu.'),
  MENUITEMS: links().describe('`[title, URL]` pairs for the menu.'),
  LINKS: links().describe("`[title, URL]` pairs for the default theme's footer."),
  SOCIAL: links().describe('`[title, URL]` pairs for your profiles elsewhere.'),
  ANALYTICS: optionalText().describe('HTML that the built-in themes add to every page.'),
};
