import { hash } from 'node:crypto';
import path from 'node:path';
import type { Config } from '../../settings/config.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import { importPackage } from '../../support/import-package.ts';
import type { CacheUse } from '../cache/build-cache.ts';
import { readSealed, writeSealed } from '../cache/sealed-file.ts';
import type { Plugin, PluginTools } from '../plugin.ts';

export function pluginTools(plugin: Plugin, config: Config, use: CacheUse, diagnostics: Diagnostics): PluginTools {
  const folder = path.join(config.root.settings.CACHE_PATH, 'plugins');
  return {
    warn: (problem) => diagnostics.warn(problem),
    importPackage: (name, purpose) => importPackage(name, purpose, config.folder),
    async cached(slot, version, make) {
      const file = path.join(folder, hash('sha1', JSON.stringify([plugin.name, slot])));
      const remembered = use.memory?.get(file);
      if (remembered?.[0] === version) return remembered[1];
      const kept = use.read ? readSealed(file, version) : undefined;
      if (kept) return kept;
      const bytes = await make();
      if (use.write) writeSealed(file, version, bytes);
      else use.memory?.set(file, [version, bytes]);
      return bytes;
    },
  };
}
