/** Turns a bundled module into a script with its bytecode, for `src/support/precompiled.ts` to run. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';

/** The module keeps its place and its exports. */
export async function precompile(file: string): Promise<void> {
  const { output } = await build({
    input: file,
    platform: 'node',
    external: (id) => id !== file && !id.includes('rolldown-runtime'),
    write: false,
    output: { format: 'cjs', comments: false, charset: 'ascii' },
  });
  const [{ code, exports }] = output;
  const script = `(function (exports, require, __filename, importModule) {${withoutImports(code)}\n})`;
  writeFileSync(file.replace(/\.js$/, '.script.js'), script);
  const facade = [
    "import { runPrecompiled } from '../support/precompiled.js';",
    'export const precompiled = runPrecompiled(import.meta.url, (name) => import(name));',
    `const { ${exports.map((name) => `${name}: _${name}`).join(', ')} } = precompiled.exports;`,
    `export { ${exports.map((name) => `_${name} as ${name}`).join(', ')} };`,
  ];
  writeFileSync(file, `${facade.join('\n')}\n`);
  saveBytecodeAfterBuilds(file);
}

/** Node warns of `import()` in a script, so the module does that for it. */
function withoutImports(code: string): string {
  const starts: number[] = [];
  new Visitor({ ImportExpression: ({ start }) => void starts.push(start) }).visit(parseSync('core.cjs', code).program);
  const replace = (text: string, at: number): string =>
    `${text.slice(0, at)}importModule${text.slice(at + 'import'.length)}`;
  return starts.reduceRight(replace, code);
}

/** V8 compiles a function when it is first called, so a site is built twice, as a first build and as a rebuild. */
function saveBytecodeAfterBuilds(file: string): void {
  const cwd = mkdtempSync(path.join(tmpdir(), 'subsites-'));
  const load = (module: string): string => `await import(${JSON.stringify(pathToFileURL(module).href)})`;
  const program = `
    const { build, initSite } = ${load('dist/index.js')};
    initSite('.');
    for (let turn = 0; turn < 2; turn++) await build();
    (${load(file)}).precompiled.saveBytecode();`;
  try {
    execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
