import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { post, PROJECT, TestSite } from './site.ts';

const OPTIONAL = ['esbuild', 'sass', 'sharp'];
const PHOTO = await sharp({ create: { width: 600, height: 300, channels: 3, background: 'teal' } })
  .withExif({ IFD0: { Artist: 'x' } })
  .jpeg()
  .toBuffer();
const using = (name) => ({ 'theme/templates/index.html': `{{ asset("${name}") }}`, [`assets/${name}`]: '' });

/** A site with its own copy of the built package, which has none of the optional libraries. */
function bare(files, settings) {
  const site = new TestSite(files, settings);
  site.put({ 'sites.config.ts': `export default ${JSON.stringify(site.settings)};` });
  for (const name of ['dist', 'themes', 'package.json'])
    fs.cpSync(path.join(PROJECT, name), site.path(`tool/${name}`), { recursive: true });
  fs.mkdirSync(site.path('tool/node_modules'));
  const install = (name) =>
    fs.symlinkSync(path.join(PROJECT, 'node_modules', name), site.path(`tool/node_modules/${name}`), 'junction');
  for (const name of fs.readdirSync(path.join(PROJECT, 'node_modules'))) if (!OPTIONAL.includes(name)) install(name);
  const env = { ...process.env, NODE_PATH: '' };
  const build = () =>
    spawnSync(process.execPath, ['tool/dist/cli/main.js', 'build'], { cwd: site.root, encoding: 'utf8', env });
  return { site, install, build };
}

test('each missing library is named, with what to run', () => {
  const { build } = bare(
    { ...using('a.scss'), 'assets/b.ts': '', 'content/images/p.jpg': PHOTO },
    { IMAGES: true, ASSETS: ['b.ts'] },
  );
  const { status, stderr } = build();
  expect(status).toBe(1);
  expect(stderr).toContain('assets/a.scss  compiling this needs the package "sass"');
  expect(stderr).toContain('IMAGES needs the package "sharp"');
  for (const name of OPTIONAL) expect(stderr).toContain(`Run "npm install ${name}"`);
});

test('hashing a file needs no library, and {% assets %} then only joins', () => {
  const { site, build } = bare(
    {
      ...using('logo.svg'),
      'theme/templates/tags.html': '{% assets filters="cssmin", output="all.css", "a.css" %}{% endassets %}',
      'theme/static/a.css': 'a { top: 0 }',
    },
    { PLUGINS: ['assets'] },
  );
  expect(build()).toMatchObject({ status: 0 });
  expect([site.files(/assets\/logo/).length, site.read('theme/all.css')]).toEqual([1, 'a { top: 0 }']);
});

test('a warm build loads none of them', () => {
  const { site, install, build } = bare(
    { ...using('a.scss'), 'content/images/p.jpg': PHOTO, 'content/a.md': post('A', {}, '![](/images/p.jpg)') },
    { IMAGES: true },
  );
  OPTIONAL.forEach(install);
  expect(build()).toMatchObject({ status: 0 });
  site.put({ 'assets/a.scss': 'a { top: 0 }' });
  expect(build()).toMatchObject({ status: 0 });
  const before = site.snapshot();
  // With only its manifest left, a library has the same version and cannot load.
  for (const name of OPTIONAL) {
    const manifest = site.source(`tool/node_modules/${name}/package.json`);
    fs.unlinkSync(site.path(`tool/node_modules/${name}`));
    site.put({ [`tool/node_modules/${name}/package.json`]: manifest });
  }
  fs.rmSync(site.path('output'), { recursive: true });
  expect(build()).toMatchObject({ status: 0 });
  expect(site.snapshot()).toEqual(before);
});
