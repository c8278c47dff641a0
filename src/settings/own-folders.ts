import path from 'node:path';
import { displayPath, type Problem } from '../support/diagnostics.ts';
import { escapes, isWithin, realPath } from '../support/paths.ts';
import { everySite, type Config } from './config.ts';
import type { Settings } from './schema.ts';

/** The places that a site may read: beside its settings file, and whatever its settings name. */
export class OwnFolders {
  readonly #home: string;
  readonly #named: readonly string[];
  readonly #outputs: readonly string[];

  constructor(config: Config, themeFolders: readonly string[]) {
    const named = everySite(config).flatMap(({ settings }) => [
      settings.PATH,
      ...inputsBesideContent(settings),
      ...settings.ALLOWED_PATHS,
    ]);
    const folders = [...named, ...themeFolders].filter(Boolean).map((one) => path.resolve(config.folder, one));
    this.#home = realPath(config.folder);
    this.#named = [...new Set(folders)].map(realPath).filter((folder) => folder !== this.#home);
    this.#outputs = [...new Set(everySite(config).map(({ settings }) => realPath(settings.OUTPUT_PATH)))];
  }

  /** Why a file, which may be or lie behind a link, must not be read. */
  faultOf(file: string, subject = 'this'): Problem | undefined {
    const real = realPath(file);
    if (this.#outputs.some((folder) => isWithin(folder, real)) && !this.#outputs.includes(real)) {
      const message = `${subject} leads to ${displayPath(real)}, which is in the output folder, where a build may remove it`;
      return { file, message, remedy: 'Move it among the sources.' };
    }
    if (this.#named.some((folder) => isWithin(folder, real))) return undefined;
    // `.env` and `.git` lie beside the settings, and are no part of the site.
    const isSecret = path.relative(this.#home, real).startsWith('.');
    if (isWithin(this.#home, real) && !isSecret) return undefined;
    return {
      file,
      message: `${subject} leads to ${displayPath(real)}, which is outside the site's own folders`,
      remedy: 'Copy it into the site, or list it or its folder in ALLOWED_PATHS.',
    };
  }
}

/** What a subsite reads beside its theme and its content folder. A path may be relative to the settings file, or empty. */
export function inputsBesideContent(settings: Settings): string[] {
  return [
    settings.DATA_PATH,
    settings.ASSETS_PATH,
    settings.I18N_GETTEXT_LOCALEDIR,
    ...settings.THEME_TEMPLATES_OVERRIDES,
    ...settings.STATIC_PATHS.filter(escapes).map((relative) => path.join(settings.PATH, relative)),
  ];
}
