import path from 'node:path';
import { normaliseCode } from '../locale/tags.ts';
import type { Source } from '../content/source.ts';
import type { Config } from '../settings/config.ts';
import { groupBy } from '../support/collections.ts';
import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { asOnDisk, tidyPath } from '../support/paths.ts';

/** Sorts sources into sets of translations, each with its original first. No set has two files in one language. */
export function pairTranslations(sources: readonly Source[], config: Config, diagnostics: Diagnostics): Source[][] {
  const { settings } = config.root;
  const setOf = new Map(sources.map((source) => [source, [source]]));

  const join = (
    keyOf: (source: Source) => string | undefined,
    onAmbiguous: (a: Source, b: Source, key: string) => void,
  ): void => {
    const keyed = groupBy(sources, (source) => {
      const key = keyOf(source);
      return key === undefined ? key : source.kind + key;
    });
    keyed.delete(undefined);
    for (const matches of keyed.values()) {
      const first = matches[0];
      if (!first || matches.every((source) => setOf.get(source) === setOf.get(first))) continue;
      const members = [...new Set(matches.map((source) => setOf.get(source) ?? []))].flat();
      const languages = members.map((source) => normaliseCode(source.lang));
      const twice = new Set(languages).size < languages.length ? findTwoInOneLanguage(members) : undefined;
      const ids = new Set(members.map((source) => source.metadata.translation_id));
      ids.delete(undefined);
      if (twice) onAmbiguous(...twice, keyOf(first) ?? '');
      else if (ids.size < 2) for (const source of members) setOf.set(source, members);
    }
  };

  join(
    (source) => source.metadata.translation_id,
    (a, b, id) => {
      diagnostics.error({
        file: b.file,
        line: b.lineOf('translation_id'),
        message: `translation_id "${id}" is also that of ${displayPath(a.file)}, and both are in "${a.lang}"`,
        remedy: 'Give one of them another translation_id or lang.',
      });
    },
  );
  let byFile: Map<string, Source> | undefined;
  const namedBy = new Map<Source, string>();
  for (const source of sources) {
    if (!Object.keys(source.metadata).some((key) => key.startsWith('translation_'))) continue;
    byFile ??= new Map(sources.map((one) => [one.file, one]));
    for (const site of config.sites) {
      const translation = byFile.get(
        asOnDisk(path.join(site.settings.PATH, namedTranslation(source, site.language.code) ?? '')),
      );
      if (translation) for (const member of [source, translation]) namedBy.set(member, source.file);
    }
  }
  join(
    (source) => namedBy.get(source),
    () => undefined,
  );
  if (settings.I18N_PATH_LANGUAGES) {
    join(
      (source) => source.logicalPath.replace(/\.[^./]*$/, ''),
      (a, b) => {
        if (a.logicalPath !== b.logicalPath) return;
        diagnostics.warn({
          file: b.file,
          message: `this and ${displayPath(a.file)} are both the "${a.lang}" version of ${a.logicalPath}, so its translations are not paired`,
          remedy: 'Rename or remove one.',
        });
      },
    );
  }
  // Two articles of one language may well share a slug, so that is no fault.
  join(
    (source) =>
      fieldsKey(source, source.kind === 'article' ? settings.ARTICLE_TRANSLATION_ID : settings.PAGE_TRANSLATION_ID),
    () => undefined,
  );
  return Array.from(new Set(setOf.values()), (set) => originalFirst(set, config));
}

/** The path that `translation_de` in a source gives its German translation. */
export function namedTranslation({ metadata }: Source, lang: string): string | undefined {
  const code = normaliseCode(lang);
  const named = metadata[`translation_${code}`] ?? metadata[`translation_${code.replaceAll('-', '_')}`];
  // For Indonesian, the key would be translation_id.
  return typeof named === 'string' && /\.[a-z]+$/i.test(named) ? tidyPath(named) : undefined;
}

function findTwoInOneLanguage(sources: readonly Source[]): [Source, Source] | undefined {
  const byLanguage = groupBy(sources, (source) => normaliseCode(source.lang));
  const [a, b] = [...byLanguage.values()].find((same) => same.length > 1) ?? [];
  return a && b && [a, b];
}

function originalFirst(sources: readonly Source[], { sites }: Config): Source[] {
  const rank = (source: Source): number => {
    const index = sites.findIndex(({ language }) => language.code === source.lang);
    return (index === -1 ? sites.length : index) + (source.metadata.translation ? sites.length + 1 : 0);
  };
  return sources.toSorted((a, b) => rank(a) - rank(b));
}

function fieldsKey(source: Source, fields: string | readonly string[] | false | null): string | undefined {
  if (!fields || fields.length === 0) return undefined;
  if (fields === 'slug') return source.slug;
  const names = typeof fields === 'string' ? [fields] : fields;
  const values = names.map((name) => (name === 'slug' ? source.slug : source.metadata[name.toLowerCase()]));
  return values.every((value) => value === undefined) ? undefined : JSON.stringify(values);
}
