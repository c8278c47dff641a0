import path from 'node:path';
import type { SiteFacts } from '../../../build/plugin.ts';
import { composed } from '../../../support/composed.ts';
import { asOnDisk, isWithin, listFiles, realPath, tidyPath } from '../../../support/paths.ts';

export function assetFoldersOf({ folder, settings, themes }: SiteFacts): string[] {
  return [
    ...(settings.ASSETS_PATH ? [asOnDisk(path.resolve(folder, settings.ASSETS_PATH))] : []),
    ...themes.flatMap((theme) => settings.THEME_STATIC_PATHS.map((inner) => path.join(theme, inner))),
  ].map(realPath);
}

/** Folders laid over each other: of two files with one name, the earlier folder's counts. */
export class AssetFolders {
  readonly roots: readonly string[];
  /** By name. */
  readonly files: ReadonlyMap<string, string>;

  constructor(roots: readonly string[]) {
    this.roots = roots;
    const found = roots
      .toReversed()
      .flatMap((root) => listFiles(root, { skip: (one) => /(?:^|\/)(?:\.[^/]*|node_modules)$/.test(one.path) }));
    this.files = new Map(found.map((one) => [one.path, one.file]));
  }

  /** `logo.de.svg` replaces `logo.svg` for German, as it does among static files. */
  find(name: string, { lang, fallbacks }: SiteFacts): string | undefined {
    const extension = path.posix.extname(name);
    const stem = name.slice(0, name.length - extension.length);
    const names = [...[lang, ...fallbacks.slice(0, -1)].map((code) => `${stem}.${code}${extension}`), name];
    return names.map((one) => this.files.get(one)).find(Boolean);
  }

  /** The file that counts for a path in any of the folders, which need not exist there. */
  overlay(file: string): string | undefined {
    const name = this.#nameOf(file);
    return name === undefined ? undefined : this.files.get(name);
  }

  /** The place of `folder` in each of them. */
  counterparts(folder: string): string[] {
    const name = this.#nameOf(folder);
    return name === undefined ? [] : this.roots.map((root) => path.join(root, name));
  }

  #nameOf(file: string): string | undefined {
    const root = this.roots.find((one) => isWithin(one, file));
    return root && composed(tidyPath(path.relative(root, file)));
  }
}
