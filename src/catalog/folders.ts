import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Language } from '../locale/language.ts';
import { normaliseCode, toTag } from '../locale/tags.ts';
import { byCodeUnit } from '../support/collections.ts';
import { isFile, isFolder } from '../support/paths.ts';

/** A folder of catalogs, one folder in it for each language. */
export interface LocaleFolder {
  readonly folder: string;
  /** The catalogs' names, in order of preference. */
  readonly domains: readonly string[];
}

export function languageFolders(folder: string): string[] {
  return isFolder(folder)
    ? readdirSync(folder)
        .filter((name) => isFolder(path.join(folder, name, 'LC_MESSAGES')))
        .sort(byCodeUnit)
    : [];
}

/** The catalogs for exactly this language (`pt-br`, `pt_BR`), or for the one that it is a variety of (`pt`). */
export function findCatalogs(
  { folder, domains }: LocaleFolder,
  language: Language,
  match: 'exact' | 'parent',
): string[] {
  const names = languageFolders(folder).filter((name) => relation(name, language) === match);
  const byCodeFirst = names.sort((a, b) => Number(isCode(b, language)) - Number(isCode(a, language)));
  return byCodeFirst.flatMap((name) => {
    const files = domains.flatMap((domain) =>
      ['po', 'PO', 'mo', 'MO'].map((type) => path.join(folder, name, 'LC_MESSAGES', `${domain}.${type}`)),
    );
    return files.find(isFile) ?? [];
  });
}

function isCode(name: string, { code }: Language): boolean {
  return normaliseCode(name) === normaliseCode(code);
}

function relation(name: string, language: Language): 'exact' | 'parent' | undefined {
  const [folderTag, tag] = [toTag(name), toTag(language.tag)];
  if (isCode(name, language) || (folderTag !== undefined && folderTag === tag)) return 'exact';
  if (folderTag === undefined || tag === undefined) return undefined;
  const [offered, wanted] = [new Intl.Locale(folderTag), new Intl.Locale(tag)];
  const isNorwegian = ({ language: code }: Intl.Locale): boolean => code === 'no' || code === 'nb';
  if (offered.language !== wanted.language && !(isNorwegian(offered) && isNorwegian(wanted))) return undefined;
  // By likely script and region, zh_CN serves zh and zh-Hans, and zh_Hant serves zh-TW.
  const [likelyOffered, likelyWanted] = [offered.maximize(), wanted.maximize()];
  const isSameRegion = offered.region === undefined || likelyOffered.region === likelyWanted.region;
  return likelyOffered.script === likelyWanted.script && isSameRegion ? 'parent' : undefined;
}
