import { kindOf } from '../content/discover.ts';
import { normaliseCode } from '../locale/tags.ts';
import type { SiteConfig } from '../settings/config.ts';
import type { Group, Version } from './groups.ts';

/** How one subsite shows one version. */
export interface Showing {
  readonly group: Group;
  readonly version: Version;
  /** In the subsite's language; borrowed from another subsite; or in a language that has no subsite. */
  readonly role: 'own' | 'fallback' | 'foreign';
  readonly status: Version['status'];
  /** Whether it stands for the group here: listings show it, and links lead to it. */
  readonly isPrimary: boolean;
}

/** Decides which versions of a group a subsite writes, by its fallback chain and its policy for untranslated content. */
export function showGroup(group: Group, site: SiteConfig, chain: readonly string[]): Showing[] {
  const { settings, language } = site;
  const takesAll =
    settings.ARTICLE_PATHS.includes('') && settings.ARTICLE_EXCLUDES.length + settings.PAGE_EXCLUDES.length === 0;
  const versions = takesAll
    ? group.versions
    : group.versions.filter(({ source }) => kindOf(settings, source.path, source.logicalPath));
  const isEveryones = ({ source }: Version): boolean =>
    !source.isMarked && settings.I18N_UNMARKED_CONTENT === 'all' && source.root === settings.PATH;
  const own = versions.find(({ source }) => source.lang === language.code) ?? versions.find(isEveryones);

  const chosen = choose(own, versions, chain);
  const policy = group.kind === 'article' ? settings.I18N_UNTRANSLATED_ARTICLES : settings.I18N_UNTRANSLATED_PAGES;
  const shown = versions.filter(
    (version) => version === own || !version.hasSubsite || (version === chosen && policy !== 'remove'),
  );
  return shown.map((version): Showing => {
    const { status } = version;
    const isPrimary = version === chosen;
    if (version === own) return { group, version, role: 'own', status, isPrimary };
    if (!version.hasSubsite) return { group, version, role: 'foreign', status, isPrimary };
    const hidden = status === 'draft' || group.kind === 'article' ? 'draft' : 'hidden';
    return { group, version, role: 'fallback', status: policy === 'keep' ? status : hidden, isPrimary };
  });
}

function choose(own: Version | undefined, versions: readonly Version[], chain: readonly string[]): Version | undefined {
  if (own && own.status !== 'draft') return own;
  // A draft does not count as a translation, unless there is nothing else.
  const finished = versions.filter(({ status }) => status !== 'draft');
  if (finished.length === 0 && own) return own;
  const candidates = finished.length > 0 ? finished : versions;
  for (const code of chain) {
    const found = candidates.find(({ source }) => normaliseCode(source.lang) === normaliseCode(code));
    if (found) return found;
  }
  return candidates[0];
}
