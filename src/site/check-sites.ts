import { isKnownToIntl, toTag } from '../locale/tags.ts';
import { groupBy } from '../support/collections.ts';
import type { Diagnostics } from '../support/diagnostics.ts';
import { nearMiss } from '../support/suggest.ts';
import type { Sites } from './sites.ts';

/** Warns of settings that are each valid, and together give a site that is not what was meant. */
export function checkSites({ root, languages }: Sites, diagnostics: Diagnostics): void {
  for (const [tag, [first, second]] of groupBy(languages, (site) => site.language.tag)) {
    if (!first || !second) continue;
    diagnostics.warn({
      ...second.config.placeOf('LOCALE'),
      message: `"${first.lang}" and "${second.lang}" both have the language tag ${tag}, so hreflang cannot tell them apart`,
      remedy: 'Give each its own LOCALE.',
    });
  }

  const codes = languages.map(({ lang }) => lang);
  for (const site of languages) {
    for (const code of site.fallbackCodes) {
      if (codes.includes(code) || isKnownToIntl(toTag(code)) || site.entries.some(({ lang }) => lang === code))
        continue;
      const similar = nearMiss(code, codes);
      const remedy = similar ? `Did you mean ${similar}?` : `Use one of ${codes.join(', ')}.`;
      diagnostics.warn({
        ...site.config.placeOf('I18N_FALLBACK_LANGS'),
        message: `I18N_FALLBACK_LANGS has the unknown language "${code}"`,
        remedy,
      });
    }
  }

  for (const { settings, taxonomyNames, config } of languages) {
    for (const name of Object.keys(settings.I18N_TERMS).filter((key) => !taxonomyNames.has(key))) {
      const remedy = `Use one of ${[...taxonomyNames].join(', ')}, or add it to TAXONOMIES.`;
      diagnostics.error({
        ...config.placeOf('I18N_TERMS'),
        message: `I18N_TERMS has the unknown kind "${name}"`,
        remedy,
      });
    }
  }

  const hasFeeds = languages.some(({ feeds, articles }) => feeds.size > 0 && articles.length > 0);
  const isSplit = languages.some(({ origin }) => origin !== '');
  if (root.origin !== '' || !(hasFeeds || isSplit)) return;
  diagnostics.warn({
    ...root.config.placeOf('SITEURL'),
    message: `SITEURL names no host, which ${isSplit ? 'links from other hosts' : 'feeds, hreflang and the sitemap'} need`,
    remedy: 'Before you publish, set it to an address such as "https://example.com".',
  });
}
