/** One spelling for a language code, so that `pt_BR` matches `pt-br`. */
export function normaliseCode(code: string): string {
  const lower = code.trim().toLowerCase();
  return lower.includes('_') ? lower.replaceAll('_', '-') : lower;
}

const POSIX_SCRIPTS: Readonly<Record<string, string>> = { latin: 'Latn', cyrillic: 'Cyrl' };

/** The BCP 47 tag for a code or a POSIX locale such as `de_DE.UTF-8`, if it has the form of one. */
export function toTag(locale: string): string | undefined {
  const [, name = '', modifier = ''] = /^([^.@]*)[^@]*@?(.*)$/.exec(normaliseCode(locale)) ?? [];
  try {
    const script = POSIX_SCRIPTS[modifier];
    return new Intl.Locale(name, script ? { script } : {}).toString();
  } catch {
    return undefined;
  }
}

export function isKnownToIntl(tag: string | undefined): tag is string {
  return tag !== undefined && Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
}

export function baseLanguage(tag: string): string {
  return tag.split('-', 1)[0] ?? tag;
}

/** A subsite's tag: from `locales` where one is usable, else from its key. */
export function chooseTag(code: string, locales: readonly string[]): string {
  const fromCode = toTag(code) ?? code;
  const usable = locales.map(toTag).filter(isKnownToIntl);
  return usable.find((tag) => baseLanguage(tag) === baseLanguage(fromCode)) ?? usable[0] ?? fromCode;
}

/** Whether text can serve as a language's code, which also names folders and files. */
export function isLanguageCode(text: string): boolean {
  return /^[\p{L}\p{N}][\p{L}\p{N}_@-]*$/u.test(text);
}
