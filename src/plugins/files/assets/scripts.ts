import type * as Esbuild from 'esbuild';
import type { Compiled } from './compiled.ts';
import { runEsbuild } from './esbuild.ts';
import type { Workshop } from './workshop.ts';

/** A script cannot know its own URL on every page, so pictures that it imports go inside it. */
const INLINED = Object.fromEntries(
  ['.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif'].map((extension) => [extension, 'dataurl'] as const),
);

const NO_STYLES: Esbuild.Plugin = {
  name: 'no-styles',
  setup(build) {
    build.onLoad({ filter: /\.(?:css|s[ac]ss)$/ }, () => ({
      errors: [{ text: 'a script cannot import a style sheet, which needs an asset() of its own' }],
    }));
  },
};

/** A script with all that it imports. */
export async function bundleScript(file: string, site: Workshop): Promise<Compiled> {
  if (/\.js$/i.test(file)) {
    // Bundling would hide the globals that a classic script defines.
    const { metafile, ...alone } = await runEsbuild(file, {}, site);
    const isModule = Object.values(metafile.inputs).some(({ format }) => format === 'esm');
    if (!isModule && !/\bimport\(["'`]\./.test(alone.text)) return alone;
  }
  const format = /\.m[jt]s$/i.test(file) ? 'esm' : 'iife';
  const options = { bundle: true, format, loader: INLINED, plugins: [NO_STYLES] } satisfies Esbuild.BuildOptions;
  const { text, inputs, linked, warnings } = await runEsbuild(file, options, site);
  return { text, inputs, linked, warnings };
}
