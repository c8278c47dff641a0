import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { PluginRoute } from '../../../build/plugin.ts';
import { toolVersions } from '../versions.ts';
import { compileOnce, hashedName } from './compiled.ts';
import type { AssetFolders } from './folders.ts';
import type { Workshop } from './workshop.ts';
import { bundleScript } from './scripts.ts';
import { bundleStyles } from './styles.ts';

export interface Asset {
  /** Its own file, then those that it links to. */
  readonly routes: readonly [PluginRoute, ...PluginRoute[]];
  /** The files that were compiled into it. */
  readonly inputs: readonly string[];
  /** The files that it links to. */
  readonly linked: readonly string[];
}

const OUTPUT_FOLDER = 'assets';
const STYLES = /\.(?:css|s[ac]ss)$/i;
const SCRIPT = /(?<!\.min)\.(?:m?[jt]s|[jt]sx)$/i;

export async function makeAsset(file: string, folders: AssetFolders, site: Workshop): Promise<Asset> {
  const isStyles = STYLES.test(file);
  if (!isStyles && !SCRIPT.test(file)) return { routes: [copyOf(file)], inputs: [], linked: [] };
  // A new file can take the place of one that was imported.
  const version = JSON.stringify([toolVersions(['esbuild', 'sass'], site.folder), ...folders.files.values()]);
  const { text, inputs, linked } = await compileOnce(site, JSON.stringify([file, folders.roots]), version, () =>
    isStyles ? bundleStyles(file, folders, site) : bundleScript(file, site),
  );
  const name = hashedName(file, hash('sha256', text), isStyles ? '.css' : '.js');
  const own = { path: `${OUTPUT_FOLDER}/${name}`, origin: { file }, render: () => text };
  return { routes: [own, ...linked.map(copyOf)], inputs, linked };
}

function copyOf(file: string): PluginRoute {
  return { path: `${OUTPUT_FOLDER}/${hashedName(file)}`, origin: { file }, render: () => readFile(file) };
}
