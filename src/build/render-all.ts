import path from 'node:path';
import { outputRoots } from '../output/folders.ts';
import type { OutputFile } from '../output/plan.ts';
import type { Config } from '../settings/config.ts';
import type { FileContents, Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { problemsOf, type Diagnostics } from '../support/diagnostics.ts';
import { isWithin } from '../support/paths.ts';
import type { BuildCache } from './cache/build-cache.ts';
import type { Prepared } from './prepare.ts';

export interface Rendering {
  readonly config: Config;
  readonly sites: readonly Site[];
  readonly cache?: BuildCache | undefined;
  readonly onProgress?: ((rendered: number, total: number) => void) | undefined;
  /** Takes each file that the cache does not have as unchanged. */
  readonly onRendered: (route: Route, contents: FileContents, file: OutputFile, root: string) => void;
}

/** Renders the routes of some subsites, and lists the files of each output folder. */
export async function renderAll(
  { renderer, reads }: Prepared,
  { config, sites, cache, onProgress, onRendered }: Rendering,
  diagnostics: Diagnostics,
): Promise<Map<string, OutputFile[]>> {
  const files = new Map(outputRoots(config).map((root): [string, OutputFile[]] => [root, []]));
  const total = sites.reduce((sum, site) => sum + site.routes.length, 0);
  let done = 0;
  for (const site of sites) {
    const { OUTPUT_PATH } = site.settings;
    const [root = OUTPUT_PATH, inRoot = []] = [...files].find(([folder]) => isWithin(folder, OUTPUT_PATH)) ?? [];
    const prefix = root === OUTPUT_PATH ? '' : `${path.relative(root, OUTPUT_PATH).replaceAll(path.sep, '/')}/`;
    const owner = ownerOf(site);
    for (const route of site.routes) {
      const knownFaults = cache?.unchanged(route);
      const add = (inner: string, contents?: FileContents): void => {
        const file: OutputFile = { path: prefix + route.path + inner, owner, change: knownFaults && 'none' };
        inRoot.push(file);
        if (contents !== undefined) onRendered(route, contents, file, root);
      };
      try {
        if (knownFaults) {
          renderer.links.reportAgain(knownFaults, route);
          add('');
        } else {
          const contents = await renderer.render(route);
          const copyOf = typeof contents === 'object' && 'copyOf' in contents ? contents.copyOf : undefined;
          const brokenLinks = renderer.links.brokenOn.get(route) ?? [];
          cache?.noteRendered(route, { reads: reads.take(), brokenLinks, copyOf });
          if (typeof contents !== 'object' || !('files' in contents)) add('', contents);
          else for (const [inner, bytes] of contents.files) add(`/${inner}`, bytes);
        }
      } catch (error) {
        for (const problem of problemsOf(error, route.origin.file)) diagnostics.error(problem);
      }
      onProgress?.(++done, total);
    }
  }
  return files;
}

/** Whose list a subsite's files go on. */
export function ownerOf(site: Site): string {
  const { subsite } = site.config;
  return (subsite && `${subsite}.`) + (site.role === 'language' ? site.lang : '_root');
}
