import { serve } from 'subsites';
import { expect, onTestFinished } from 'vitest';
import { PROJECT } from './site.ts';
import { inBrowser, launchBrowser } from './theme-site.ts';

inBrowser('the demo site has data, a shortcode, a responsive image and search', async () => {
  const [server, browser] = await Promise.all([serve({ cwd: PROJECT, port: 0 }), launchBrowser()]);
  onTestFinished(async () => void (await Promise.all([browser.close(), server.close()])));
  const page = await browser.newPage({ viewport: { width: 400, height: 800 } });
  await page.goto(`${server.url}de/pages/ueber.html`);
  expect(await page.getByRole('row').nth(1).innerText()).toMatch(/^Deutsch\s+auf Englisch gelistet/);

  const image = page.locator('.prose img');
  await image.scrollIntoViewIfNeeded();
  expect(await image.evaluate((one) => one.decode().then(() => one.currentSrc))).toMatch(/\.480w\.webp$/);

  for (const [path, answer] of [
    ['de/', 'Treffer: 1'],
    ['', 'No results'],
  ]) {
    await page.goto(server.url + path);
    await page.getByRole('searchbox').fill('Länderdomain');
    await page.getByRole('status').getByText(answer).waitFor();
  }
});
