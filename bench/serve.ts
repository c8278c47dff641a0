import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SUBSITES, type Blog, type Tool } from './blog.ts';

const SERVE = { subsites: [...SUBSITES, 'serve'], hugo: ['hugo', 'server'] };

/** The milliseconds from each save of an article until its page, asked for every 5 ms, shows the edit. */
export async function saveToPage(blog: Blog, tool: Tool, runs: number): Promise<number[]> {
  const port = await freePort();
  const [command, ...args] = [...SERVE[tool], '--port', String(port), '--bind', '127.0.0.1'];
  const server = spawn(command, args, { cwd: blog.root(tool), stdio: 'ignore' });
  const waitFor = async (text: string): Promise<void> => {
    for (const start = performance.now(); performance.now() - start < 120_000; await sleep(5)) {
      const response = await fetch(`http://127.0.0.1:${port}/de/posts/${blog.post}/`).catch(() => undefined);
      if ((await response?.text())?.includes(text)) return;
    }
    throw new Error(`${tool} never served "${text}"`);
  };
  try {
    await waitFor('</html>');
    const times = [];
    for (let run = 0; run < runs; run++) {
      // Hugo gathers changes on a fixed beat, so the saves have to fall on different parts of it.
      await sleep(1000 + (500 * run) / runs);
      const start = performance.now();
      appendFileSync(blog.source(tool, 'de'), `\nSaved${run}x.\n`);
      await waitFor(`Saved${run}x.`);
      times.push(performance.now() - start);
    }
    return times;
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
