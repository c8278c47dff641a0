/** The package as users get it: packed, and unpacked beside nothing but the dependencies that it declares. */
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { post, PROJECT, TestSite } from './site.ts';
import { findPython, testWith } from './tools.ts';

const manifest = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'));
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'subsites package ')));
const installed = path.join(scratch, 'package');
let shipped: string[];

function link(target: string, name: string): void {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(target, name, 'junction');
}

beforeAll(() => {
  // Some versions of npm run `prepare` even with --ignore-scripts, which would rebuild dist/ under the other tests.
  const checkout = path.join(scratch, 'checkout');
  const left = ['node_modules', '.git', '.env', 'output', 'cache'].map((name) => path.join(PROJECT, name));
  fs.cpSync(PROJECT, checkout, { recursive: true, filter: (file) => !left.includes(file) });
  fs.writeFileSync(path.join(checkout, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  fs.mkdirSync(path.join(checkout, 'python/__pycache__'), { recursive: true });
  fs.writeFileSync(path.join(checkout, 'python/__pycache__/serve.pyc'), '');

  execSync('npm pack --offline --ignore-scripts --silent --pack-destination ..', { cwd: checkout });
  execFileSync('tar', ['-xzf', `subsites-${manifest.version}.tgz`], { cwd: scratch });
  shipped = fs
    .readdirSync(installed, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(installed, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'));
  for (const name of Object.keys(manifest.dependencies))
    link(path.join(PROJECT, 'node_modules', name), path.join(scratch, 'node_modules', name));
});
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

const node = (site: TestSite, ...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: site.root, encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } });
const COMMAND = path.join(installed, manifest.bin.subsites);
const CLEAN = { status: 0, stderr: '' };

test('it holds only what runs, its types and its licences', () => {
  const wanted = /^(?:dist\/.*\.(?:js|d\.ts|bytecode)|python\/.*\.(?:py|js)|(?:themes|starter)\/.*(?<!\.mo))$/;
  expect(shipped.filter((name) => !wanted.test(name)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist/LICENSES.md',
    'package.json',
  ]);
  expect(shipped).not.toContain('dist/cli/main.d.ts');
});

test('it declares the packages that it loads, and no others', () => {
  const loading =
    /(?:^(?:import|export|\}).* from |\bimport\(|\brequire[$\d]*\(|\bimportModule\(|(?:import\.meta\.url|\.href)\)(?:\.resolve)?\()["']((?:@[\w-]+\/)?[\w-]+)["'/]/gm;
  const loaded = shipped
    .filter((name) => name.startsWith('dist/') && !name.endsWith('.md'))
    .flatMap((name) => [...fs.readFileSync(path.join(installed, name), 'utf8').matchAll(loading)])
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name));
  expect([...new Set(loaded)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
  for (const name of Object.keys(manifest.peerDependencies))
    expect(manifest.peerDependenciesMeta[name], name).toEqual({ optional: true });
});

test('it starts from bytecode on the Node that built it, and from its script on any other', () => {
  const site = new TestSite({ 'content/a.md': post('A') });
  const [core, bytecode] = [/core-[^.]*\.js$/, /\.bytecode$/].map((pattern) =>
    path.join(
      installed,
      shipped.find((name) => pattern.test(name))!,
    ),
  );
  const probe = `import(${JSON.stringify(pathToFileURL(core))}).then((core) => console.log(core.precompiled.isFromBytecode))`;
  expect(node(site, '--eval', probe).stdout).toBe('true\n');

  const another = bytecode.replace(`-${process.arch}-`, '-another-');
  fs.renameSync(bytecode, another);
  onTestFinished(() => fs.renameSync(another, bytecode));
  expect(node(site, '--eval', probe).stdout).toBe('false\n');
  expect(node(site, COMMAND, 'build', '-q')).toMatchObject(CLEAN);
  expect(site.has('a.html')).toBe(true);
});

test('the lock file names no registry', () => {
  expect(fs.readFileSync(path.join(PROJECT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test.each(['commonjs', 'module'])('init and build work beside a package.json of type %s', (type) => {
  const own = { 'package.json': JSON.stringify({ type }), '.gitignore': 'mine\n' };
  const site = new TestSite(own);
  expect(node(site, COMMAND, 'init', '.')).toMatchObject(CLEAN);
  expect(node(site, COMMAND, 'build', '--strict', '-q')).toMatchObject(CLEAN);
  expect(site.read('de/index.html')).toContain('Willkommen');
  expect(site.has('theme/css/main.css')).toBe(true);
  for (const [name, contents] of Object.entries(own)) expect(site.source(name)).toBe(contents);

  site.put({
    'sites.config.ts': `import { defineConfig } from 'subsites';
      const SITENAME: string = 'Typed';
      export default defineConfig({ SITENAME, I18N_SUBSITES: { de: {}, fr: {} } });`,
  });
  expect(node(site, COMMAND, 'build').status).toBe(0);
  expect(site.read('index.html')).toContain('Typed');
});

test('a strict project has types with no other package, and a wrong value is an error', () => {
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: false, types: [] };
  const site = new TestSite({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'sites.config.ts': `import { defineConfig, type Plugin } from 'subsites';
      const plugin: Plugin = {
        name: 'mine',
        generate(site) {
          site.addRoute({ path: 'titles.txt', render: () => site.articles.map(({ title }) => title).join() });
          // @ts-expect-error
          site.settings.SITENAME satisfies number;
          // @ts-expect-error
          site.articles[0]?.source.nothing;
        },
      };
      // @ts-expect-error
      defineConfig({ DEFAULT_PAGINATION: 'ten' });
      // @ts-expect-error
      defineConfig({ I18N_SUBSITES: { de: { I18N_UNTRANSLATED_ARTICLES: 'kept' } } });
      export default defineConfig({ SITENAME: 'Site', MY_OWN: 1, PLUGINS: [plugin] });`,
  });
  link(installed, site.path('node_modules/subsites'));
  expect(node(site, path.join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
});

// A build goes on without a thread that fails, so the output would not show it.
test.skipIf(availableParallelism() < 2)('its threads run', () => {
  const site = new TestSite({
    ...Object.fromEntries(Array.from({ length: 700 }, (_, index) => [`content/${index}.md`, post(`Post ${index}`)])),
    'sites.config.ts': "export default { THEME: 'simple' };",
    'spy.cjs': `process.on('worker', (worker) => {
      worker.once('message', () => console.log('answered')).once('error', console.error);
    });`,
  });
  expect(node(site, '--require', './spy.cjs', COMMAND, 'build', '-q')).toMatchObject({
    ...CLEAN,
    stdout: 'answered\nanswered\n',
  });
});

testWith('Docutils', findPython('docutils'))('its Python reads pelicanconf.py and reStructuredText', () => {
  const site = new TestSite({
    'pelicanconf.py': "SITENAME = 'py'.upper()\nPATH = 'content'\nTHEME = 'simple'\n",
    'content/a.rst': 'Rest\n####\n\n:date: 2025-03-01\n\n*Text*\n',
  });
  expect(node(site, COMMAND, 'build').status).toBe(0);
  expect(site.read('rest.html')).toMatch(/PY[^]*<em>Text<\/em>/);
});

test('a global install from git that npm would leave broken stops, and names the flag that it needs', () => {
  const clone = new TestSite();
  const env = { ...process.env, npm_config_global: 'true', npm_config_cache: path.dirname(clone.root) };
  const script = path.join(PROJECT, 'scripts/prepare.mjs');
  expect(spawnSync(process.execPath, [script], { cwd: clone.root, env, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm install -g --install-links URL'),
  });
});
