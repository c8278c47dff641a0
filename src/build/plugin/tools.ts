import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Config } from '../../settings/config.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import { importPackage } from '../../support/import-package.ts';
import type { CacheUse } from '../cache/build-cache.ts';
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
      const kept = use.read ? read(file, version) : undefined;
      if (kept) return kept;
      const bytes = await make();
      if (use.write) write(file, version, bytes);
      else use.memory?.set(file, [version, bytes]);
      return bytes;
    },
  };
}

const SEAL_LENGTH = 40;

/** It covers the bytes too, so damage reads as a miss. */
function seal(version: string, bytes: Uint8Array): string {
  return hash('sha1', version + hash('sha1', bytes));
}

function read(file: string, version: string): Uint8Array | undefined {
  try {
    const whole = readFileSync(file);
    const bytes = whole.subarray(SEAL_LENGTH);
    return whole.toString('latin1', 0, SEAL_LENGTH) === seal(version, bytes) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function write(file: string, version: string, bytes: Uint8Array): void {
  try {
    if (mkdirSync(path.dirname(file), { recursive: true }))
      writeFileSync(path.join(path.dirname(file), '.gitignore'), '*\n');
    writeFileSync(file, Buffer.concat([Buffer.from(seal(version, bytes)), bytes]));
  } catch {
    // A cache that cannot be written only costs time.
  }
}
