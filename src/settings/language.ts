import { Language } from '../locale/language.ts';
import type { Settings } from './schema.ts';

export function languageOf({ DEFAULT_LANG, LOCALE, I18N_LANG_NAME }: Settings): Language {
  return new Language(DEFAULT_LANG, [LOCALE].flat(), I18N_LANG_NAME ?? undefined);
}
