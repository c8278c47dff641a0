import path from 'node:path';
import { Language } from '../../locale/language.ts';
import { locate, type Place, type RawSettings } from '../../settings/origin.ts';
import { SHAPE } from '../../settings/schema.ts';
import { own } from '../../support/collections.ts';
import { composed } from '../../support/composed.ts';
import { InputError, problemsOf, type Diagnostics } from '../../support/diagnostics.ts';
import { readText } from '../../support/text.ts';
import { connect } from '../python/bridge.ts';
import type { Wire } from '../python/codec.ts';
import { PythonError } from '../python/process.ts';
import type { Python } from '../python/python.ts';
import { PELICAN_DEFAULTS, type Values } from './defaults.ts';
import { translateOverrides, translateSettings, type Surroundings } from './translate.ts';

interface Loaded {
  readonly values: { readonly kind: 'dict'; readonly items: [Wire, Wire][] };
  readonly places: Readonly<Record<string, { readonly file: string; readonly line: number }>>;
  readonly files: readonly string[];
  readonly changing: readonly string[];
  readonly themeFolders: readonly string[];
  readonly installedPlugins: readonly string[];
}

export interface PythonSettings extends RawSettings {
  /** Settings that were computed from the clock, the environment or other files. */
  readonly changing: readonly string[];
}

/** Runs a Python settings file, and gives its settings as ours. */
export function evaluateSettings(
  file: string,
  python: Python,
  overrides: Readonly<Values>,
  diagnostics: Diagnostics,
): PythonSettings {
  const [loaded, written] = run(file, python);
  python.settingsFiles.push(...loaded.files);
  const folder = path.dirname(file);
  const placeOf = (keys: readonly PropertyKey[]): Place => placeIn(loaded, keys) ?? { file };
  const around: Surroundings = {
    ...loaded,
    folder,
    overrides,
    warn: (keys, message, remedy) => diagnostics.warn({ ...placeOf(keys), message, remedy }),
  };
  const values = translateSettings(written, around);
  return { values, overrides: translateOverrides(around), folder, file, placeOf, changing: loaded.changing };
}

function run(file: string, python: Python): [Loaded, Values] {
  // What `from pelican.settings import DEFAULT_CONFIG` gives where Pelican is not installed.
  const ours = Object.entries(SHAPE).map(([name, schema]) => [name, schema.parse(undefined)] as const);
  const defaults = { ...Object.fromEntries(ours), ...PELICAN_DEFAULTS };
  try {
    return python.use('this settings file', (running) => {
      const input = { file, defaults: connect(running, new Language('en')).encode(defaults) };
      const loaded = running.request('settings.load', input) as Loaded;
      const values = JSON.parse(JSON.stringify(loaded.values), withComposedText) as Wire;
      return [loaded, connect(running, mainLanguage(loaded)).decode(values) as Values];
    });
  } catch (error) {
    if (!(error instanceof PythonError)) throw new InputError(problemsOf(error, file));
    const { message, missing, ...place } = error.failure;
    throw new InputError({
      file,
      ...place,
      message: `the settings could not be loaded: ${message}`,
      remedy:
        missing === undefined
          ? 'Correct the file, which is run as Python.'
          : `Install the package that holds "${missing}" with pip, or set the PYTHON variable to a Python that has it.`,
    });
  }
}

/** Python has read the file, and not the way that all others come in. */
function withComposedText(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? composed(value) : value;
}

/** It names the months of dates in the settings, so it is needed before they are decoded. */
function mainLanguage({ values }: Loaded): Language {
  const [code = 'en', locale = ''] = ['DEFAULT_LANG', 'LOCALE'].map((name) => {
    const value = values.items.find(([key]) => key === name)?.[1];
    return typeof value === 'string' ? value : undefined;
  });
  return new Language(code, [locale]);
}

/** The last assignment to a setting, which may be in an imported file, and then the keys inside it. */
function placeIn({ places }: Loaded, keys: readonly PropertyKey[]): Place | undefined {
  const place = own(places, String(keys[0]));
  if (!place || keys.length === 1) return place;
  const text = readText(place.file)
    .split('\n')
    .map((line, index) => (index + 1 < place.line || /^\s*#/.test(line) ? '' : line))
    .join('\n');
  return { ...place, line: locate({ values: {}, folder: '', text }, keys).line ?? place.line };
}
