import deepmerge from 'deepmerge';
import { isRecord, own } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { locate, type RawSettings } from './origin.ts';

export type Values = Readonly<Record<string, unknown>>;

/** Objects merge, if `merges`. Lists are replaced whole and not copied: they may hold plugins, whose identity matters. */
export function layOver(base: Values, overrides: Values, merges = true): Values {
  return merges ? deepmerge<Values>(base, overrides, { isMergeableObject: isRecord }) : { ...base, ...overrides };
}

/** The settings with one of their `PROFILES` laid over them. */
export function withProfile(raw: RawSettings, name: string | undefined): RawSettings {
  if (name === undefined) return raw;
  const profiles = isRecord(raw.values.PROFILES) ? raw.values.PROFILES : {};
  const profile = own(profiles, name);
  if (!isRecord(profile)) {
    const names = Object.keys(profiles);
    throw new InputError({
      ...locate(raw, ['PROFILES']),
      message: `there is no profile "${name}"`,
      remedy: `${names.length > 0 ? `Use one of ${names.join(', ')}, or add` : 'Add'} it as PROFILES: { ${name}: { … } }.`,
    });
  }
  return {
    ...raw,
    values: layOver(raw.values, profile),
    placeOf: (keys) => locate(raw, String(keys[0]) in profile ? ['PROFILES', name, ...keys] : keys),
  };
}
