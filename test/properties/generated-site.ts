import fc from 'fast-check';
import { text } from '../site.ts';
import { oneOf } from './seeded.ts';

const CODES = ['en', 'de', 'ar', 'he', 'ja', 'zh-Hant', 'pt_BR', 'tr', 'cz', 'zhs', 'sr@latin'];
const LOCALES = { cz: 'cs_CZ.UTF-8', zhs: 'zh-Hans' };
const TITLES = ['Plain', 'Q&A <b> "x"', "It's ]]> 100%", '🎉', '日本語の題', 'مرحبا', 'İı ß?#', '&amp; \x0b <!--'];
const TERMS = ['travel', 'R&D', 'C# <"x">', '🎉', '旅行', 'سفر', 'a/b', 'Işık'];
const DATES = ['2024-12-31 23:30', '2025-01-01', '2025-03-30 02:30', '2025-06-01T00:10:00+09:00'];
const NAMES = ['a', 'b', 'notes/c', 'notes/d é', 'pages/p', 'pages/q'];
const URL_STYLES = [
  {},
  Object.fromEntries(
    Object.entries({ ARTICLE: '{date:%Y}/{date:%b}/{slug}', PAGE: '{slug}', TAG: 'tag/{slug}' }).flatMap(
      ([kind, url]) => [
        [`${kind}_URL`, `${url}/`],
        [`${kind}_SAVE_AS`, `${url}/index.html`],
      ],
    ),
  ),
  { ARTICLE_URL: '{category}/{slug}.html', ARTICLE_SAVE_AS: '{category}/{slug}.html', SLUGIFY_USE_UNICODE: true },
  { YEAR_ARCHIVE_SAVE_AS: '{date:%Y}/index.html', YEAR_ARCHIVE_URL: '{date:%Y}/' },
];

const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const policy = oneOf(['hide', 'keep', 'remove']);
const policies = { I18N_UNTRANSLATED_ARTICLES: policy, I18N_UNTRANSLATED_PAGES: policy };

const language = fc.record({
  code: oneOf(CODES),
  hasOwnHost: oneOf([false, false, true]),
  fallback: fc.option(fc.nat(3), { freq: 2 }),
  settings: some({
    ...policies,
    SITENAME: oneOf(TITLES),
    I18N_TERMS: fc.constant({ tags: { travel: 'Reisen & so' } }),
  }),
});

const version = fc.record({
  language: fc.nat(3),
  title: oneOf(TITLES),
  status: oneOf([undefined, undefined, undefined, undefined, 'draft', 'hidden']),
  links: fc.array(fc.tuple(fc.nat(), oneOf(['{filename}/', '/'])), { maxLength: 2 }),
});

const group = fc.record({
  name: oneOf(NAMES),
  isInManual: oneOf([false, false, true]),
  header: fc.record({
    Date: oneOf(DATES),
    Tags: fc.subarray(TERMS, { maxLength: 2 }),
    Category: oneOf(TERMS),
    Author: oneOf(TERMS.map((term) => `${term} Jr`)),
  }),
  versions: fc.array(version, { minLength: 1, maxLength: 4 }),
});

const plan = fc.record({
  languages: fc.uniqueArray(language, { minLength: 1, maxLength: 4, selector: ({ code }) => code }),
  isMainPrefixed: fc.boolean(),
  prefix: oneOf(['', '/blog', '/a/b']),
  manual: oneOf([undefined, {}, { SITEURL: 'https://docs.example.org' }]),
  groups: fc.uniqueArray(group, { minLength: 1, maxLength: 6, selector: ({ name }) => name }),
  urls: oneOf(URL_STYLES),
  settings: some({
    ...policies,
    I18N_ROOT: oneOf(['redirect', 'copy']),
    I18N_UNMARKED_CONTENT: oneOf(['main', 'all']),
    RELATIVE_URLS: fc.boolean(),
    DEFAULT_PAGINATION: oneOf([1, 2]),
    TIMEZONE: oneOf(['Europe/Berlin', 'America/Los_Angeles']),
    MARKDOWN: oneOf([{ dialect: 'gfm' }, { dialect: 'python-markdown' }]),
    FEED_ALL_RSS: fc.constant('feeds/all.rss.xml'),
    TAG_FEED_ATOM: fc.constant('feeds/tag/{slug}.atom.xml'),
  }),
  theme: oneOf(['simple', undefined]),
});

function filesOf({ groups, languages, manual }) {
  const sources = groups.flatMap(({ name, isInManual, header, versions }, number) =>
    versions.map((one) => {
      const at = one.language % languages.length;
      const path = at === 0 ? `${name}.md` : `${name}.${languages[at].code}.md`;
      return { ...one, header, number, path, folder: manual && isInManual ? 'manual' : 'content' };
    }),
  );
  const files = sources.map(({ folder, path, header, title, status, number, links }) => {
    const targets = sources.filter((other) => other.folder === folder);
    const written = links.map(([at, marker]) => `[link](${marker}${encodeURI(targets[at % targets.length].path)})`);
    const metadata = { Title: `${title} ${number}`, ...header, ...(status && { Status: status }) };
    const body = `## Part\n\n${written.join(' ')} [home]({index}) ![](<{static}/x y.png>) ${title.replace('<!--', '')}`;
    return [`${folder}/${path}`, text(metadata, body)];
  });
  return { ...Object.fromEntries(files), 'content/x y.png': 'x', 'manual/x y.png': 'x' };
}

/** Random sites: `files`, `settings`, and `mounts`, which says at what URL each folder of the output is served. */
export const generatedSite = plan.map((planned) => {
  const { languages, isMainPrefixed, prefix, manual, urls, theme } = planned;
  const SITEURL = `https://example.com${prefix}`;
  const mounts = { '': SITEURL, ...(manual && { 'docs/': manual.SITEURL ?? `${SITEURL}/docs` }) };
  const localeOf = (code) => LOCALES[code] && { LOCALE: LOCALES[code] };
  const subsites = languages.slice(isMainPrefixed ? 0 : 1).map(({ code, hasOwnHost, fallback, settings }, index) => {
    const host = hasOwnHost && `https://site${index}.example.net`;
    if (host) mounts[`${code}/`] = host;
    if (host && manual && !manual.SITEURL) mounts[`docs/${code}/`] = `${host}/docs`;
    const I18N_FALLBACK_LANGS = fallback === null ? [] : [languages[fallback % languages.length].code];
    return [code, { ...settings, ...localeOf(code), ...(host && { SITEURL: host }), I18N_FALLBACK_LANGS }];
  });
  const settings = {
    ...planned.settings,
    ...urls,
    ...localeOf(languages[0].code),
    SITEURL,
    THEME: theme,
    DEFAULT_LANG: languages[0].code,
    I18N_SUBSITES: Object.fromEntries(subsites),
    ...(manual && { SUBSITES: { docs: { PATH: 'manual', ...manual } } }),
  };
  return { files: filesOf(planned), settings, mounts };
});
