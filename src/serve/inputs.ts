import path from 'node:path';
import { everySite, type Config } from '../settings/config.ts';
import { Diagnostics } from '../support/diagnostics.ts';
import { escapes, isWithin } from '../support/paths.ts';
import { resolveTheme } from '../template/theme.ts';

const SETTINGS_FILE = /\.(?:[cm]?[jt]s|py|json)$/i;
/** What editors and tools leave about. A log of the server's own output would make it reload for ever. */
const NOISE = /^(?:node_modules|__pycache__|4913|nohup\.out|#.*#)$|~$|\.log$/;

/** The files that a site is made from. Until its settings have loaded, those are all that is known. */
export class Inputs {
  readonly settingsFolder: string;
  /** Files and whole folders. They need not exist yet. */
  readonly roots: readonly string[];
  readonly #written: readonly string[];
  readonly #named: readonly string[];

  constructor(settingsFolder: string, config?: Config) {
    const sites = config ? everySite(config) : [];
    const roots = sites.flatMap((site) => {
      const { PATH, DATA_PATH, THEME, THEME_TEMPLATES_OVERRIDES, I18N_GETTEXT_LOCALEDIR, STATIC_PATHS } = site.settings;
      const folder = config?.folder ?? settingsFolder;
      const themeProblems = new Diagnostics();
      const chain = resolveTheme(site, folder, themeProblems);
      const awaited = themeProblems.errors.length > 0 ? [path.resolve(folder, THEME), path.join(folder, 'themes')] : [];
      const outside = STATIC_PATHS.filter(escapes).map((relative) => path.join(PATH, relative));
      const assets = site.settings.ASSETS_PATH && path.resolve(folder, site.settings.ASSETS_PATH);
      return [
        PATH,
        ...[DATA_PATH, assets].filter(Boolean),
        I18N_GETTEXT_LOCALEDIR,
        ...THEME_TEMPLATES_OVERRIDES,
        ...chain,
        ...awaited,
        ...outside,
      ];
    });
    this.settingsFolder = settingsFolder;
    this.roots = [...new Set(roots)];
    this.#written = [...new Set(sites.flatMap(({ settings }) => [settings.OUTPUT_PATH, settings.CACHE_PATH]))];
    this.#named = sites.flatMap(({ settings }) => settings.STATIC_PATHS.map((name) => path.join(settings.PATH, name)));
  }

  /** Whether it is the settings file, or one beside it that the settings may import. */
  isSettings(file: string): boolean {
    const name = path.basename(file);
    return path.dirname(file) === this.settingsFolder && SETTINGS_FILE.test(name) && !name.startsWith('.');
  }

  /** Whether a change to it can change the site. */
  has(file: string): boolean {
    if (this.isSettings(file) || this.roots.some((root) => isWithin(file, root))) return true;
    const name = path.basename(file);
    if (NOISE.test(name) || this.#written.includes(file)) return false;
    // A hidden file that is listed by name, such as .htaccess, is published.
    if (name.startsWith('.') && !this.#named.some((named) => isWithin(file, named))) return false;
    return this.roots.some((root) => isWithin(root, file));
  }
}
