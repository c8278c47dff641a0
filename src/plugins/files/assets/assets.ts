import path from 'node:path';
import picomatch from 'picomatch';
import type { PluginBuild, PluginRoute, SetupSite } from '../../../build/plugin.ts';
import type { Config } from '../../../settings/config.ts';
import { OwnFolders } from '../../../settings/own-folders.ts';
import { remember } from '../../../support/collections.ts';
import { composed } from '../../../support/composed.ts';
import { displayPath, InputError, problemsOf, type Problem } from '../../../support/diagnostics.ts';
import { isFolder, realPath, tidyPath } from '../../../support/paths.ts';
import { nearMiss } from '../../../support/suggest.ts';
import { toText } from '../../../template/environment.ts';
import { callsOf, literalsOf } from './calls.ts';
import { AssetFolders, assetFoldersOf } from './folders.ts';
import type { Hosts } from './hosts.ts';
import { makeAsset, type Asset } from './make.ts';
import type { FoundTemplate } from './template-search.ts';
import { unforeseen } from './unforeseen.ts';

/** No browser can use these. A `.css` or `.js` file may still be linked by its plain name. */
const SOURCE_ONLY = /\.(?:s[ac]ss|[cm]?ts|[jt]sx)$/i;

/** The assets of one build. Each is made once, however many subsites use it. */
export class Assets {
  readonly #config: Config;
  readonly #hosts: Hosts;
  readonly #folders = new Map<string, AssetFolders>();
  readonly #made = new Map<string, Promise<Asset>>();
  /** By the output folder of the subsite that writes them, then by path. */
  readonly #routes = new Map<string, Map<string, PluginRoute>>();
  readonly #compiled = new Set<string>();

  constructor(config: Config, hosts: Hosts) {
    this.#config = config;
    this.#hosts = hosts;
  }

  /** Makes what a subsite's templates and settings name, and gives it `asset()`. */
  async prepare(site: SetupSite, templates: readonly FoundTemplate[]): Promise<void> {
    const roots = assetFoldersOf(site);
    const folders = remember(this.#folders, roots.join('\0'), () => new AssetFolders(roots));
    const calls = callsOf('asset', templates, site.settings);
    const names = [...calls.flatMap(({ args }) => literalsOf(args.positional[0])).map(tidy), ...listed(site, folders)];

    const hrefs = new Map<string, string>();
    const problems: Problem[] = [];
    for (const name of new Set(names)) {
      const file = folders.find(name, site);
      // The call may be in a branch that never runs. If it does run, it fails with its place.
      if (file === undefined) continue;
      try {
        hrefs.set(name, await this.#add(file, folders, site));
      } catch (error) {
        problems.push(...problemsOf(error, file));
        // The build fails, and the pages need not say so again.
        hrefs.set(name, '');
      }
    }
    site.addCacheKey(JSON.stringify([...hrefs]));
    site.addVariable('asset', (written: unknown) => {
      const name = tidy(toText(written));
      const href = hrefs.get(name);
      if (href !== undefined) return href;
      throw folders.find(name, site) ? unforeseen(name) : notFound(name, folders);
    });
    if (problems.length > 0) throw new InputError(problems);
  }

  publish(build: PluginBuild): void {
    for (const [folder, routes] of this.#routes) {
      const writer = build.sites.find(({ settings }) => settings.OUTPUT_PATH === folder) ?? build;
      for (const route of routes.values()) writer.addRoute(route);
    }
    for (const file of this.#compiled.size > 0 ? build.files : []) {
      if (SOURCE_ONLY.test(file.source) && this.#compiled.has(realPath(file.source))) file.remove();
    }
  }

  async #add(file: string, folders: AssetFolders, site: SetupSite): Promise<string> {
    const key = [file, ...folders.roots].join('\0');
    const { routes, inputs } = await remember(this.#made, key, async () => {
      const asset = await makeAsset(file, folders, site);
      this.#refuseOutward(file, asset, site);
      return asset;
    });
    for (const input of inputs) if (SOURCE_ONLY.test(input)) this.#compiled.add(realPath(input));
    const writer = this.#hosts.writerFor(site);
    const written = remember(this.#routes, writer.settings.OUTPUT_PATH, () => new Map<string, PluginRoute>());
    for (const route of routes) written.set(route.path, route);
    return writer.hrefOf(routes[0].path);
  }

  /** A package's fonts may lie above the site, as in a workspace. */
  #refuseOutward(file: string, { linked }: Asset, { themes }: SetupSite): void {
    const own = new OwnFolders(this.#config, themes);
    const faults = linked
      .filter((one) => !one.split(path.sep).includes('node_modules'))
      .flatMap((one) => own.faultOf(one, 'a url() in this') ?? []);
    if (faults.length > 0) throw new InputError(faults.map((fault) => ({ ...fault, file })));
  }
}

const tidy = (name: string): string => composed(tidyPath(name));

function listed(site: SetupSite, folders: AssetFolders): string[] {
  return site.settings.ASSETS.filter(Boolean).flatMap((pattern) => {
    if (folders.find(pattern, site)) return pattern;
    const isMatch = picomatch(pattern);
    // A Sass partial cannot be compiled alone.
    const names = [...folders.files.keys()].filter((name) => isMatch(name) && !/(?:^|\/)_[^/]*\.s[ac]ss$/.test(name));
    if (names.length === 0)
      site.warn({
        ...site.placeOf('ASSETS'),
        message: `"${pattern}" in ASSETS matches no file`,
        remedy: hint(pattern, folders),
      });
    return names;
  });
}

function notFound(name: string, folders: AssetFolders): InputError {
  return new InputError({ message: `there is no asset "${name}"`, remedy: hint(name, folders) });
}

function hint(name: string, { files, roots }: AssetFolders): string {
  const match = nearMiss(name, files.keys());
  if (match !== undefined) return `Did you mean "${match}"?`;
  const places = roots.filter((root, index) => index === 0 || isFolder(root));
  return `Give the path of a file in ${places.map(displayPath).join(' or ')}.`;
}
