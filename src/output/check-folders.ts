import { lstatSync } from 'node:fs';
import path from 'node:path';
import { TEXT_FILE } from '../content/discover.ts';
import { everySite, type Config, type SiteConfig } from '../settings/config.ts';
import { inputsBesideContent } from '../settings/own-folders.ts';
import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { isFile, isFolder, isWithin, listFiles, realPath, type FoundFile } from '../support/paths.ts';
import { outputRoots } from './folders.ts';
import { MANIFEST_FOLDER } from './manifest.ts';
import { RemovalRules } from './removal.ts';

/** A repository's own, such as README.md and CHANGELOG.md. */
const PAPERWORK = /(?:^|\/)(?:[A-Z_-]+|[Rr]eadme)\.\w+$/;
const HIDDEN = /(?:^|\/)\./;

/** Refuses an output or cache folder that would overwrite, remove or hide what the site is made from. */
export function checkWrittenFolders(config: Config, themeFolders: readonly string[], diagnostics: Diagnostics): void {
  const sites = everySite(config);
  const inputs = new Map(inputsOf(config, themeFolders).map((input) => [realPath(input), input]));
  const [roots, earlierErrors] = [outputRoots(config), diagnostics.errors.length];
  const refuse = (site: SiteConfig, name: 'OUTPUT_PATH' | 'CACHE_PATH', fault: string | undefined): void => {
    if (fault === undefined) return;
    const usual = name === 'OUTPUT_PATH' ? 'output' : 'cache';
    diagnostics.error({
      ...site.placeOf(name),
      message: `the ${usual} folder "${displayPath(site.settings[name])}" ${fault}`,
      remedy: `Set ${name} to a folder of its own, such as "${usual}".`,
    });
  };

  for (const root of roots) {
    const site = sites.find(({ settings }) => settings.OUTPUT_PATH === root) ?? config.root;
    const other = roots.find((one) => one !== root && isWithin(realPath(one), realPath(root)));
    const twin = other && `is in ${displayPath(other)} too, through a link`;
    refuse(site, 'OUTPUT_PATH', heldInput(root, inputs) ?? outputFault(root, config, themeFolders) ?? twin);
  }
  // The cache removes nothing, but discovery leaves it out.
  const cache = config.root.settings.CACHE_PATH;
  if (sites.some(({ settings }) => cache !== settings.PATH && isWithin(settings.PATH, cache)))
    refuse(config.root, 'CACHE_PATH', heldInput(cache, inputs) ?? heldFile(cache, isSource));
  if (diagnostics.errors.length > earlierErrors) diagnostics.throwIfFailed();
}

function inputsOf(config: Config, themeFolders: readonly string[]): string[] {
  const named = everySite(config).flatMap(({ settings }) => [
    settings.PATH,
    ...inputsBesideContent(settings),
    ...[...settings.ARTICLE_PATHS, ...settings.PAGE_PATHS, ...settings.STATIC_PATHS]
      .map((inner) => path.join(settings.PATH, inner))
      .filter((inner) => isFolder(inner) || isFile(inner)),
  ]);
  return [config.file ?? '', ...named, ...themeFolders].filter(Boolean).map((one) => path.resolve(config.folder, one));
}

function heldInput(folder: string, inputs: ReadonlyMap<string, string>): string | undefined {
  const real = realPath(folder);
  const [, held] = [...inputs].find(([input]) => isWithin(real, input)) ?? [];
  return held && `holds the site's own ${displayPath(held)}`;
}

function outputFault(root: string, config: Config, themeFolders: readonly string[]): string | undefined {
  const real = realPath(root);
  if (isFile(real)) return 'is a file';
  if (path.basename(real) === '.git') return 'is a repository';
  const lists = lstatSync(path.join(real, MANIFEST_FOLDER), { throwIfNoEntry: false });
  if (lists) return lists.isDirectory() ? undefined : `has a ${MANIFEST_FOLDER} that is not a plain folder`;

  // No build has written here, so what it holds is someone's own, or a site that another generator built.
  const sourceFolders = everySite(config).flatMap(({ settings }) => [settings.PATH, settings.I18N_GETTEXT_LOCALEDIR]);
  const home = realPath(config.folder);
  if ([...sourceFolders, ...themeFolders].map(realPath).some((one) => isWithin(one, real) && !isWithin(one, home)))
    return heldFile(root, () => true);
  const rules = new RemovalRules(config);
  if (!rules.deletesAnything || isFile(path.join(real, 'index.html'))) return undefined;
  return heldFile(root, (found) => isSource(found) && rules.deletes(found.file) && !rules.retains(found.file));
}

function isSource(found: FoundFile): boolean {
  return TEXT_FILE.test(found.path) && !PAPERWORK.test(found.path);
}

function heldFile(folder: string, test: (found: FoundFile) => boolean): string | undefined {
  const files = listFiles(folder, { skip: (found) => HIDDEN.test(found.path), followLinks: false, isLenient: true });
  const held = files.find(test);
  return held && `holds the site's own ${displayPath(held.file)}`;
}
