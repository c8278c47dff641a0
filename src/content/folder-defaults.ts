import { hash } from 'node:crypto';
import path from 'node:path';
import { normaliseCode } from '../locale/tags.ts';
import type { Config } from '../settings/config.ts';
import { isRecord, remember } from '../support/collections.ts';
import { InputError, type Diagnostics } from '../support/diagnostics.ts';
import { isUnder, tidyPath, type FoundFile } from '../support/paths.ts';
import { readText } from '../support/text.ts';
import { DEFAULTS_FILE, type ContentFolder } from './discover.ts';
import { lineOfKey } from './header.ts';
import { findMarker } from './language-marker.ts';
import { parseMetadata } from './metadata.ts';
import type { ContentRules } from './rules.ts';
import type { Metadata, SourceHead } from './source.ts';
import { parseYaml } from './yaml.ts';

interface DefaultsFile {
  readonly file: string;
  /** The content folder that it is for; undefined for all. */
  readonly root: string | undefined;
  /** A logical path. */
  readonly folder: string;
  /** Normalised; undefined for all languages. */
  readonly code: string | undefined;
  readonly text: string;
  readonly values: Readonly<Record<string, unknown>>;
}

type Place = Pick<SourceHead, 'root' | 'logicalPath' | 'lang'>;
type Defaults = Pick<SourceHead, 'defaults' | 'defaultsVersion'>;

/** These say which text a file is, and are needed before its defaults can be known. */
const FOR_ONE_FILE = /^(?:title|slug|lang|url|save_as|translation(?:_.*)?)$/;

/** The `_defaults.yaml` files of a site. */
export class FolderDefaults {
  /** Each wins over those before it. */
  readonly #files: readonly DefaultsFile[];
  readonly #found = new Map<ContentRules, Map<string, Defaults>>();
  readonly #diagnostics: Diagnostics;

  constructor(folders: readonly ContentFolder[], config: Config, diagnostics: Diagnostics) {
    const codes = new Set(config.sites.map(({ language }) => normaliseCode(language.code)));
    const { PATH, I18N_PATH_LANGUAGES } = config.main.settings;
    const isCode = (code: string): boolean => I18N_PATH_LANGUAGES && codes.has(code);
    // The main folder's apply everywhere, so that a language with a `PATH` of its own need not repeat them.
    const files = folders.flatMap(({ root, defaultsFiles }) =>
      defaultsFiles.flatMap(
        (found) => diagnostics.attempt(() => read(found, root === PATH ? undefined : root, isCode), found.file) ?? [],
      ),
    );
    const narrowness = ({ root, code }: DefaultsFile): number => (root ? 2 : 0) + (code ? 1 : 0);
    this.#files = files.sort((a, b) => a.folder.length - b.folder.length || narrowness(a) - narrowness(b));
    this.#diagnostics = diagnostics;
  }

  /** What the folders above a source say, over what the settings say. */
  at(place: Place, rules: ContentRules): Defaults {
    if (this.#files.length === 0) return { defaults: rules.defaults, defaultsVersion: '' };
    const key = [place.root, path.posix.dirname(place.logicalPath), place.lang].join('\0');
    const known = remember(this.#found, rules, () => new Map<string, Defaults>());
    return remember(known, key, () => this.#combine(place, rules));
  }

  #combine({ root, logicalPath, lang }: Place, rules: ContentRules): Defaults {
    const files = this.#files.filter(
      (one) =>
        isUnder(one.folder, logicalPath) &&
        (one.root === undefined || one.root === root) &&
        (one.code === undefined || one.code === normaliseCode(lang)),
    );
    const defaults = { ...rules.defaults };
    for (const file of files) Object.assign(defaults, this.#parse(file, rules));
    // Left unsaid, it is not inherited, and so cannot publish a translation whose own defaults hold it back.
    if (defaults.status === 'published') delete defaults.status;
    return { defaults, defaultsVersion: hash('sha1', JSON.stringify(files.map(({ text }) => text))) };
  }

  #parse({ file, text, values }: DefaultsFile, { dates }: ContentRules): Metadata {
    return parseMetadata(values, dates, (key, problem) => {
      this.#diagnostics.error({ ...problem, file, line: lineIn(text, key) });
    });
  }
}

function read(found: FoundFile, root: string | undefined, isCode: (code: string) => boolean): DefaultsFile {
  const text = readText(found.file);
  const values = parseYaml(text, 1) ?? {};
  if (!isRecord(values))
    throw new InputError({ line: 1, message: 'this holds no keys', remedy: 'Write one "key: value" on each line.' });
  const misplaced = Object.keys(values).filter((key) => FOR_ONE_FILE.test(key.toLowerCase()));
  if (misplaced.length > 0) {
    const remedy = 'Write it in the header of each file.';
    throw new InputError(
      misplaced.map((key) => ({ line: lineIn(text, key), message: `"${key}" cannot be set for a folder`, remedy })),
    );
  }
  const marker = findMarker(found.path, isCode);
  const code = DEFAULTS_FILE.exec(found.path)?.[1] ?? marker?.code;
  const folder = tidyPath(path.posix.dirname(marker?.logicalPath ?? found.path));
  return { file: found.file, root, folder, code: code && normaliseCode(code), text, values };
}

function lineIn(text: string, key: string): number | undefined {
  return lineOfKey(text, { end: text.length }, key);
}
