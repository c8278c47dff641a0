export type Values = Record<string, unknown>;

/** Reports something about one setting. */
export type Warn = (name: string, message: string, remedy: string) => void;

export const MARKDOWN_DEFAULT = {
  extension_configs: {
    'markdown.extensions.codehilite': { css_class: 'highlight' },
    'markdown.extensions.extra': {},
    'markdown.extensions.meta': {},
  },
};

export const JINJA_DEFAULT = { trim_blocks: true, lstrip_blocks: true, extensions: [] };

/** Where Pelican 4.8 and its i18n_subsites plugin behave otherwise than our defaults. */
export const PELICAN_DEFAULTS: Readonly<Values> = {
  PATH: '.',
  IGNORE_FILES: ['.#*'],
  INVALID_CONTENT: 'skip',
  DATE_ORDER: 'MDY',
  URL_LOCALE: 'en',
  FEED_MAX_ITEMS: null,
  SITEMAP_SAVE_AS: null,
  DATA_PATH: null,
  ROBOTS_TXT: false,
  ALIAS_REDIRECTS: false,
  I18N_PATH_LANGUAGES: false,
  I18N_INHERIT_METADATA: false,
  I18N_UNMARKED_CONTENT: 'all',
  I18N_FEED_ALL_LANGUAGES: true,
  I18N_ROOT: 'copy',
  I18N_MERGE_OVERRIDES: false,
  MARKDOWN: MARKDOWN_DEFAULT,
  JINJA_ENVIRONMENT: JINJA_DEFAULT,
};
