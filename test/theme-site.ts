import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { build } from 'subsites';
import { findTool, testWith } from './tools.ts';

const command = findTool(['chromium', 'chromium-browser', 'google-chrome']);
export const inBrowser = testWith('Chromium', command);

export const launchBrowser = () =>
  chromium.launch({ executablePath: spawnSync('which', [command], { encoding: 'utf8' }).stdout.trim() });

export const source = (header, body = 'Text.') => `---\n${header}\n---\n${body}\n`;

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

/** Builds `files` once for each of `sites`, and serves each under its name to a browser. */
export async function serveSites(files, sites) {
  const folder = mkdtempSync(path.join(tmpdir(), 'subsites-theme-'));
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, 'content', name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  const server = createServer(async (request, response) => {
    const name = decodeURI(new URL(request.url, origin).pathname).replace(/\/$/, '/index.html');
    const read = (file) => readFile(path.join(folder, 'public', file)).catch(() => undefined);
    const body = await read(name);
    if (body) return response.writeHead(200, { 'content-type': TYPES[path.extname(name)] ?? 'text/plain' }).end(body);
    // As many hosts do, it knows only the 404 page at a site's root.
    response.writeHead(404, { 'content-type': 'text/html' }).end(await read(`${name.split('/')[1]}/404.html`));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  for (const [name, settings] of Object.entries(sites)) {
    await build({
      cwd: folder,
      strict: true,
      settings: {
        SITEURL: `${origin}/${name}`,
        OUTPUT_PATH: `public/${name}`,
        ...(typeof settings === 'function' ? settings(origin) : settings),
      },
    });
  }

  const executablePath = command && spawnSync('which', [command], { encoding: 'utf8' }).stdout.trim();
  const browser = command && (await chromium.launch({ executablePath }));
  return {
    folder,
    origin,
    read: (file) => readFileSync(path.join(folder, 'public', file), 'utf8'),
    async withPage(options, body) {
      const page = await browser.newPage(options);
      try {
        await body(page);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser?.close();
      server.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function violationsOn(page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
