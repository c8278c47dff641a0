import type { Plugin } from '../build/plugin.ts';
import type { Config } from '../settings/config.ts';
import { CONTENT_PLUGINS } from './content/features.ts';
import { FILES_PLUGINS } from './files/features.ts';
import { SEARCH_PLUGINS } from './search/features.ts';
import { STRUCTURE_PLUGINS } from './structure/features.ts';

/** Gives a feature's plugin for one build, or nothing if the site does not use it. It loads no more than it must. */
export type StockPlugin = (config: Config) => Plugin | undefined | Promise<Plugin | undefined>;

const FEATURES = [...CONTENT_PLUGINS, ...STRUCTURE_PLUGINS, ...FILES_PLUGINS, ...SEARCH_PLUGINS];

export async function stockPlugins(config: Config): Promise<Plugin[]> {
  const features = await Promise.all(FEATURES.map(async (feature) => feature(config)));
  return features.flatMap((plugin) => plugin ?? []);
}
