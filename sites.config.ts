import { defineConfig } from 'subsites';

// The demo site. `npm start` builds it into output/.
export default defineConfig({
  SITENAME: 'In Other Words',
  SITESUBTITLE: 'Field notes on running one website in many languages',
  SITEURL: 'https://example.com',
  // So that output/index.html can be opened from disk.
  RELATIVE_URLS: true,
  DEFAULT_LANG: 'en',
  DEFAULT_PAGINATION: 4,
  YEAR_ARCHIVE_SAVE_AS: 'archive/{date:%Y}.html',
  DISPLAY_CATEGORIES_ON_MENU: false,
  THEME_TEMPLATES_OVERRIDES: ['overrides'],
  IMAGES: { widths: [480, 960], sizes: '(max-width: 45rem) 100vw, 45rem' },
  // It needs a server, such as `subsites serve`.
  SEARCH: true,
  LINKS_WIDGET_NAME: 'Further reading',
  LINKS: [
    ['W3C Internationalization', 'https://www.w3.org/International/'],
    ['Unicode CLDR', 'https://cldr.unicode.org/'],
  ],

  I18N_SUBSITES: {
    de: {
      SITENAME: 'Mit anderen Worten',
      SITESUBTITLE: 'Notizen aus dem Alltag einer mehrsprachigen Website',
      LINKS_WIDGET_NAME: 'Zum Weiterlesen',
      // Untranslated articles are listed in English. Untranslated pages are reached only through links.
      I18N_UNTRANSLATED_ARTICLES: 'keep',
      I18N_UNTRANSLATED_PAGES: 'hide',
      I18N_TERMS: {
        categories: { Planning: 'Planung', Building: 'Umsetzung' },
        tags: { search: 'Suche', design: 'Gestaltung', translation: 'Übersetzung', accessibility: 'Barrierefreiheit' },
      },
    },
    fr: {
      SITENAME: 'Autrement dit',
      SITESUBTITLE: 'Carnet de bord d’un site en plusieurs langues',
      LINKS_WIDGET_NAME: 'Pour aller plus loin',
      // Untranslated articles are reached only through links. Links to untranslated pages lead to the English site.
      I18N_UNTRANSLATED_ARTICLES: 'hide',
      I18N_UNTRANSLATED_PAGES: 'remove',
      I18N_TERMS: {
        categories: { Planning: 'Préparation', Building: 'Réalisation' },
        tags: {
          search: 'référencement',
          design: 'conception',
          translation: 'traduction',
          accessibility: 'accessibilité',
        },
      },
    },
  },
});
