import picomatch from 'picomatch';
import type { Config, SiteConfig } from '../settings/config.ts';
import { OwnFolders } from '../settings/own-folders.ts';
import type { Settings } from '../settings/schema.ts';
import { groupBy } from '../support/collections.ts';
import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { isFolder, isUnder, listFiles, tidyPath, type FoundFile } from '../support/paths.ts';
import type { Kind } from './source.ts';

export const MARKDOWN_EXTENSIONS: readonly string[] = ['md', 'markdown', 'mkd', 'mdown'];
/** Markdown or reStructuredText. */
export const TEXT_FILE = new RegExp(`\\.(?:${MARKDOWN_EXTENSIONS.join('|')}|rst)$`, 'i');
/** `_defaults.yaml`, or `_defaults.de.yaml` with its code. */
export const DEFAULTS_FILE = /(?:^|\/)_defaults(?:\.([\w-]+))?\.ya?ml$/i;

const READABLE = /\.(?:md|markdown|mkd|mdown|rst|html?|ya?ml)$/i;
const TWO_SPELLINGS = {
  message: 'two files have this name, one with composed accents and one with decomposed ones',
  remedy: 'Remove or rename one of them.',
};

/** One `PATH`, listed once for all the subsites that use it. */
export interface ContentFolder {
  readonly root: string;
  readonly sites: readonly [SiteConfig, ...SiteConfig[]];
  readonly files: ReadonlyMap<string, FoundFile>;
  /** They are not among `files`, so nothing can publish them. */
  readonly defaultsFiles: readonly FoundFile[];
}

/** `themeFolders` are left out, as is all else of a site that may lie in a `PATH` of `.` */
export function discoverContent(
  config: Config,
  themeFolders: readonly string[],
  diagnostics: Diagnostics,
): ContentFolder[] {
  const all = [...new Set([...config.sites, config.root])];
  const notContent = new Set([
    ...themeFolders,
    ...config.othersContent,
    ...all.flatMap(({ settings }) => [
      settings.OUTPUT_PATH,
      settings.CACHE_PATH,
      settings.DATA_PATH,
      settings.I18N_GETTEXT_LOCALEDIR,
      ...settings.THEME_TEMPLATES_OVERRIDES,
    ]),
  ]);
  const ownFolders = new OwnFolders(config, themeFolders);
  return Array.from(
    groupBy(all, (site) => site.settings.PATH),
    ([root, [first = config.main, ...others]]): ContentFolder => {
      if (!isFolder(root)) {
        diagnostics.error({
          ...first.placeOf('PATH'),
          message: `there is no content folder at ${displayPath(root)}`,
          remedy: 'Create it, set PATH, or start a site with "subsites init".',
        });
      }
      const sites = [first, ...others] as const;
      const isIgnored = ignoreRule(first.settings);
      // A hidden file that is listed by name, such as .htaccess, is wanted.
      const named = sites.flatMap(({ settings }) => settings.STATIC_PATHS);
      const leadsOut = (link: FoundFile): boolean => {
        const fault = ownFolders.faultOf(link.file);
        // A `PATH` of `.` may hold a Python environment, whose links are of no concern.
        const isWanted =
          isFolder(link.file) ||
          READABLE.test(link.path) ||
          sites.some(({ settings }) => isStaticPath(settings, link.path));
        if (fault && isWanted) diagnostics.error(fault);
        return fault !== undefined;
      };
      const skip = (found: FoundFile): boolean =>
        notContent.has(found.file) ||
        (isIgnored(found.path) && !named.some((wanted) => isUnder(found.path, wanted))) ||
        (found.isLink === true && leadsOut(found));
      const files = new Map<string, FoundFile>();
      const defaultsFiles: FoundFile[] = [];
      for (const found of listFiles(root, { skip })) {
        if (DEFAULTS_FILE.test(found.path)) defaultsFiles.push(found);
        else if (files.has(found.path)) diagnostics.error({ file: found.file, ...TWO_SPELLINGS });
        else files.set(found.path, found);
      }
      return { root, sites, files, defaultsFiles };
    },
  );
}

export function ignoreRule({ IGNORE_FILES }: Settings): (path: string) => boolean {
  const globs = ['node_modules', '__pycache__', '.git', '.#subsites-*.tmp', ...IGNORE_FILES.filter(Boolean)];
  const matches = new RegExp(globs.map((glob) => picomatch.makeRe(glob, { dot: true }).source).join('|'));
  return (relative) => matches.test(relative) || matches.test(relative.slice(relative.lastIndexOf('/') + 1));
}

/** What a subsite takes a file for. A setting may name the file by its path or by its logical path. */
export function kindOf(settings: Settings, realPath: string, logicalPath: string): Kind | undefined {
  const longest = (folders: readonly string[]): number => {
    let length = -1;
    for (const folder of folders) {
      if (isUnder(folder, logicalPath) || isUnder(folder, realPath)) length = Math.max(length, folder.length);
    }
    return length;
  };
  const article = longest(settings.ARTICLE_PATHS);
  const page = longest(settings.PAGE_PATHS);
  const isArticle = article > longest(settings.ARTICLE_EXCLUDES) && article >= page;
  const isPage = page > longest(settings.PAGE_EXCLUDES) && page >= article;
  return isPage ? 'page' : isArticle ? 'article' : undefined;
}

export function isStaticPath({ STATIC_PATHS, STATIC_EXCLUDES }: Settings, relative: string): boolean {
  const holds = (folder: string): boolean => isUnder(folder, relative);
  return STATIC_PATHS.some(holds) && !STATIC_EXCLUDES.some(holds);
}

export function templatePagePaths(folder: ContentFolder): Set<string> {
  return new Set(folder.sites.flatMap(({ settings }) => Object.keys(settings.TEMPLATE_PAGES).map(tidyPath)));
}

export function extensionOf(file: string): string {
  const dot = file.lastIndexOf('.');
  return dot > 0 && !/[/\\]/.test(file.slice(dot - 1)) ? file.slice(dot + 1).toLowerCase() : '';
}

/** A file's name less its extension. */
export function stemOf(relative: string): string {
  const name = relative.slice(relative.lastIndexOf('/') + 1);
  return name.lastIndexOf('.') > 0 ? name.slice(0, name.lastIndexOf('.')) : name;
}
