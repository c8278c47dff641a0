import path from 'node:path';
import type { PluginTools } from '../../../build/plugin.ts';
import type { Problem } from '../../../support/diagnostics.ts';
import { digestOf } from '../versions.ts';

export interface Compiled {
  readonly text: string;
  /** The files that went into it. */
  readonly inputs: readonly string[];
  /** The fonts and images that it names by `hashedName`. */
  readonly linked: readonly string[];
  readonly warnings: readonly Problem[];
}

interface Kept {
  readonly compiled: Compiled;
  readonly digests: string;
}

/** `site.1a2b3c4d5e.css`. All assets lie in one folder, so a style sheet reaches a font by its name alone. */
export function hashedName(file: string, digest = digestOf(file), extension = path.extname(file)): string {
  const safe = (text: string): string => text.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '-');
  return safe(`${path.parse(file).name}.${digest.slice(0, 10)}${extension}`);
}

/** Compiles only if `version` or a file that the last result came from has changed. It warns either way. */
export async function compileOnce(
  tools: PluginTools,
  slot: string,
  version: string,
  compile: () => Promise<Compiled>,
): Promise<Compiled> {
  const make = async (): Promise<Uint8Array> => {
    const compiled = await compile();
    return Buffer.from(JSON.stringify({ compiled, digests: digestsOf(compiled) } satisfies Kept));
  };
  const decode = (bytes: Uint8Array): Kept => JSON.parse(new TextDecoder().decode(bytes)) as Kept;

  let kept = decode(await tools.cached(slot, version, make));
  if (kept.digests !== digestsOf(kept.compiled)) {
    const bytes = await make();
    kept = decode(bytes);
    // The inputs are known only from the result, so they cannot be in `version`. Another version empties the slot.
    await tools.cached(slot, '', () => new Uint8Array());
    await tools.cached(slot, version, () => bytes);
  }
  for (const warning of kept.compiled.warnings) tools.warn(warning);
  return kept.compiled;
}

function digestsOf({ inputs, linked }: Compiled): string {
  // A package's manifest says which of its files an import means.
  const manifests = inputs.flatMap((file) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []);
  const files = [...inputs, ...linked, ...[...new Set(manifests)].map((folder) => path.join(folder, 'package.json'))];
  return files.map(digestOf).join();
}
