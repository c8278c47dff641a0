/** Bundles the source into dist/. Loading a few files in place of some three hundred halves the time of a small build. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies, peerDependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
/**
 * What every build loads is bundled, and so is among the devDependencies. The rest is loaded from node_modules when it
 * is used. zod is bundled too, and is a dependency only because the settings' types refer to it.
 */
const external = Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== 'zod');

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/index.ts', 'src/cli/main.ts', 'src/**/*.worker.ts'],
  outbase: 'src',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external,
  // Bundled CommonJS asks for Node's own modules with require().
  banner: {
    js: "import { createRequire as $createRequire } from 'node:module';\nconst require = $createRequire(import.meta.url);",
  },
  metafile: true,
  logLevel: 'warning',
});

const folders = Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
const notices = [...new Set(folders)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
  return `## ${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/LICENSES.md', `# Libraries bundled here\n\n${notices.join('\n')}`);
