import path from 'node:path';
import { normaliseCode } from '../locale/tags.ts';
import { layOver, type Values } from './layers.ts';
import type { Settings } from './schema.ts';

/** The base settings of one key of `SUBSITES`. Its languages are then cloned from these, as the main site's are. */
export function namedBase(base: Values, root: Settings, name: string, own: Values): Values {
  const inherited = {
    ...base,
    SITEURL: `${root.SITEURL}/${name}`,
    OUTPUT_PATH: path.join(root.OUTPUT_PATH, name),
    FEED_DOMAIN: root.FEED_DOMAIN === root.SITEURL ? null : `${root.FEED_DOMAIN}/${name}`,
    ...('PATH' in own && { TEMPLATE_PAGES: {} }),
    ...('DEFAULT_LANG' in own && { LOCALE: [], I18N_LANG_NAME: null }),
  };
  const values = layOver(inherited, own, root.I18N_MERGE_OVERRIDES);
  const listed = own.I18N_SUBSITES as Settings['I18N_SUBSITES'] | undefined;
  const isNewMain = (code: string): boolean =>
    typeof own.DEFAULT_LANG === 'string' && normaliseCode(own.DEFAULT_LANG) === normaliseCode(code);
  const codes = listed ? Object.keys(listed) : Object.keys(root.I18N_SUBSITES).filter((code) => !isNewMain(code));
  const languages = codes.map((code) => {
    const overrides = root.I18N_SUBSITES[code] ?? {};
    // A language's folder is what its own address serves, so the named subsite has to lie in it.
    const folder = 'SITEURL' in overrides && { OUTPUT_PATH: path.join(root.OUTPUT_PATH, code) };
    const fromMain = inheritedOverrides({ ...folder, ...overrides }, name, own);
    return [code, layOver(fromMain, listed?.[code] ?? {}, root.I18N_MERGE_OVERRIDES)] as const;
  });
  return { ...values, SUBSITES: {}, I18N_SUBSITES: Object.fromEntries(languages) };
}

/** What the named subsite sets wins over what a language of the main site does. A place gets the name appended. */
function inheritedOverrides(overrides: Values, name: string, own: Values): Values {
  const isPlace = (key: string): boolean => ['SITEURL', 'OUTPUT_PATH', 'FEED_DOMAIN'].includes(key);
  const hasOwnPlace = Object.keys(own).some(isPlace);
  const kept = Object.entries(overrides).filter(([key]) => !(key in own) && !(hasOwnPlace && isPlace(key)));
  return Object.fromEntries(
    kept.map(([key, value]) => [
      key,
      isPlace(key) && typeof value === 'string' ? `${value.replace(/\/+$/, '')}/${name}` : value,
    ]),
  );
}
