import path from 'node:path';
import pMap from 'p-map';
import picomatch from 'picomatch';
import type { Plugin, PluginBuild, PluginFile } from '../../../build/plugin.ts';
import type { ImageOptions } from '../../../settings/sections/assets.ts';
import { remember } from '../../../support/collections.ts';
import { composed } from '../../../support/composed.ts';
import { InputError, problemsOf, type Problem } from '../../../support/diagnostics.ts';
import { isWithin, tidyPath } from '../../../support/paths.ts';
import type { ImageFacts } from './facts.ts';
import { rewriteImages } from './markup.ts';
import { Studio } from './studio.ts';
import { addVariants, type Picture } from './variants.ts';

const RASTER = /\.(?:jpe?g|png|webp|avif|gif)$/i;

/** `IMAGES`. Routes must exist before pages render, so every published image of the content gets its variants. */
export function imagesPlugin(): Plugin {
  const pictures = new Map<string, Picture>();
  return {
    name: 'images',
    async interlink(build) {
      const studio = new Studio(build);
      const images = imagesOf(build);
      const read = ({ file }: { file: PluginFile }): Promise<ImageFacts | null | Problem[]> =>
        studio.facts(file.source).catch((error: unknown) => problemsOf(error));
      const outcomes = await pMap(images, read, { concurrency: 8 });
      const problems: Problem[] = [];
      for (const [index, { file, options }] of images.entries()) {
        const facts = outcomes[index];
        if (Array.isArray(facts)) problems.push(...facts);
        else if (facts) {
          if (facts.hasMetadata) file.replace(() => studio.original(file.source, facts));
          remember(pictures, file.source, () => addVariants(file, facts, options, studio));
        }
      }
      if (problems.length > 0) throw new InputError(problems);
      // STATIC_PATHS can lead out of the content folder, where the cache does not look.
      build.root.addCacheKey(JSON.stringify([...pictures.values()]));
    },
    transformPage: (page) => rewriteImages(page, pictures),
  };
}

function imagesOf({ files, sites, root }: PluginBuild): { file: PluginFile; options: ImageOptions }[] {
  const themes = [...new Set([root, ...sites].flatMap((site) => site.themes))];
  const excluders = new Map<ImageOptions, (name: string) => boolean>();
  return files.flatMap((file) => {
    const { source, site } = file;
    if (!RASTER.test(source) || themes.some((theme) => isWithin(theme, source))) return [];
    // The root writes the files of a language that alone has the setting.
    const options = [site, ...sites].find((one) => one.subsite === site.subsite && one.settings.IMAGES)?.settings
      .IMAGES;
    if (!options) return [];
    const isExcluded = remember(excluders, options, () => picomatch(options.exclude.filter(Boolean), { dot: true }));
    return isExcluded(composed(tidyPath(path.relative(site.settings.PATH, source)))) ? [] : { file, options };
  });
}
