/** Bundles the source into dist/. Loading a few files in place of some three hundred halves the time of a small build. */
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { precompile } from './precompile.ts';

const { dependencies, peerDependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
/**
 * What most builds load is bundled, and so is among the devDependencies. The rest is loaded from node_modules when it
 * is used. zod is bundled too, and is a dependency only because the settings' types refer to it.
 */
const external = Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== 'zod');

rmSync('dist', { recursive: true, force: true });
/** What every build loads. With all that they import, they make one file. */
const CORE =
  /src.(?:cli.program|api.(?:job|markdown|read-helper)|build.(?:build|init|check.findings)|content.readers.html|pelican.rst.reader|plugins.structure.(?:navigation|robots))\.ts$/;

/** Each thread gets a bundle of its own, so that it does not load the core. */
const bundles = await Promise.all(
  [['index', 'cli/main'], ['support/precompiled'], ['api/read.worker'], ['output/stage.worker']].map((entries) =>
    build({
      input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
      platform: 'node',
      transform: { target: 'node20.19' },
      external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
      checks: { ineffectiveDynamicImport: false },
      output: {
        dir: 'dist',
        chunkFileNames: 'chunks/[name]-[hash].js',
        comments: { jsdoc: false, annotation: false },
        codeSplitting: { groups: entries.includes('index') ? [{ name: 'core', test: CORE }] : [] },
      },
    }),
  ),
);

const core = bundles[0].output.find(({ name }) => name === 'core');
if (!core) throw new Error('there is no core chunk');
await precompile(path.resolve('dist', core.fileName));

const modules = bundles
  .flatMap(({ output }) => output)
  .flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
const folders = modules.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/')) ?? []);
const notices = [...new Set(folders)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
  return `## ${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/LICENSES.md', `# Libraries bundled here\n\n${notices.join('\n')}`);
chmodSync('dist/cli/main.js', 0o755);
