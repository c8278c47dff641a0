// `subsites serve` previews this site, and `subsites build` writes it to output/.
export default {
  SITENAME: 'My site',
  SITESUBTITLE: 'One website in three languages',

  // Where the site will be published. Feeds, the sitemap and links for search engines need it.
  SITEURL: 'https://example.com',
  // Links between pages work wherever the files are, even on your disk.
  RELATIVE_URLS: true,

  // The language at the root of the site, and of every file that names no other.
  DEFAULT_LANG: 'en',
  TIMEZONE: 'UTC',

  DEFAULT_PAGINATION: 10,
  DEFAULT_CATEGORY: 'Notes',

  // What a language does with an article or page that is not translated into it:
  // 'keep' lists it with a notice, 'hide' shows it only through links, 'remove' leaves it out.
  I18N_UNTRANSLATED_ARTICLES: 'keep',
  I18N_UNTRANSLATED_PAGES: 'keep',

  // For `subsites translate content`, name a model here and put OPENAI_API_KEY=… in a file called .env.
  // TRANSLATE: { model: 'your-model' },

  // Each key is a subsite, such as /de/. It takes the settings above, except for those given here.
  I18N_SUBSITES: {
    de: {
      SITENAME: 'Meine Website',
      SITESUBTITLE: 'Eine Website in drei Sprachen',
      I18N_TERMS: { categories: { Notes: 'Notizen' }, tags: { basics: 'Grundlagen' } },
    },
    fr: {
      SITENAME: 'Mon site',
      SITESUBTITLE: 'Un site en trois langues',
      I18N_TERMS: { tags: { basics: 'premiers pas' } },
    },
  },
};
