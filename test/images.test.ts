import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { chromium } from 'playwright-core';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { PATIENT, served } from './serve-site.ts';
import { built, errorsOf, post } from './site.ts';
import { findTool, testWith } from './tools.ts';

const blank = (width, height, background = 'teal') => sharp({ create: { width, height, channels: 3, background } });
const jpeg = (width, height) => blank(width, height).jpeg().toBuffer();
const IMAGES = { widths: [100, 200] };
const PHOTO = await jpeg(400, 200);
const showing = (body, image = PHOTO) => ({ 'content/a.md': post('A', {}, body), 'content/images/p.jpg': image });
const MARKDOWN = '![Sea]({static}/images/p.jpg)';
const bytesOf = (site, name) => fs.readFileSync(site.path(`output/${name}`));
const markup = (site, page = 'a.html') =>
  /<picture>.*?<\/picture>|<img [^>]*>/.exec(site.read(page))[0].replaceAll('https://example.com/images/', '');

test('an image gets variants, once for all languages, and markup that offers them', async () => {
  const site = await built({ ...showing(MARKDOWN), 'content/a.de.md': post('A', {}, MARKDOWN) }, { IMAGES });
  const sizes = 'sizes="(max-width: 400px) 100vw, 400px"';
  expect(markup(site)).toBe(
    `<picture><source type="image/webp" srcset="p.jpg.100w.webp 100w, p.jpg.200w.webp 200w" ${sizes}>` +
      '<img src="p.jpg" alt="Sea" width="400" height="200" srcset="p.jpg.100w.jpg 100w, p.jpg.200w.jpg 200w" ' +
      `${sizes} loading="lazy" decoding="async"></picture>`,
  );
  expect(markup(site, 'de/a.html')).toBe(markup(site));
  expect(site.files(/p\.jpg/)).toHaveLength(5);
  const variant = await sharp(bytesOf(site, 'images/p.jpg.100w.webp')).metadata();
  expect(variant).toMatchObject({ format: 'webp', width: 100, height: 50 });
  expect([bytesOf(site, 'images/p.jpg').equals(PHOTO), site.warnings]).toEqual([true, []]);
});

test('nothing is enlarged', async () => {
  const site = await built(showing(MARKDOWN), { IMAGES: true });
  expect(site.files(/p\.jpg/)).toEqual(['images/p.jpg', 'images/p.jpg.400w.webp']);
});

test('formats, quality and sizes are as set', async () => {
  const options = { widths: [100], formats: ['avif', 'webp'], sizes: '50vw' };
  const site = await built(showing(MARKDOWN), { IMAGES: options });
  expect(markup(site)).toMatch(/^<picture><source type="image\/avif"[^>]*sizes="50vw"><source type="image\/webp"/);
  const before = bytesOf(site, 'images/p.jpg.100w.jpg');
  site.settings.IMAGES = { ...options, formats: [], quality: 5 };
  expect(markup(await site.build())).toMatch(/^<img /);
  expect(bytesOf(site, 'images/p.jpg.100w.jpg').equals(before)).toBe(false);
  expect(await errorsOf({}, { IMAGES: { formats: ['bmp'] } })).toEqual([
    expect.stringMatching(/IMAGES.formats.*webp/s),
  ]);
});

test.each(['jpeg', 'png', 'webp'])('a %s is turned upright, and no published file has its EXIF', async (format) => {
  const exif = { IFD0: { Artist: 'secret' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } };
  const image = await blank(400, 200).withMetadata({ orientation: 6 }).withExifMerge(exif).toFormat(format).toBuffer();
  expect(image.includes('secret')).toBe(true);
  const site = await built(
    { 'content/a.md': post('A', {}, `![](/images/p.${format})`), [`content/images/p.${format}`]: image },
    { IMAGES },
  );
  expect(markup(site)).toContain('width="200" height="400"');
  for (const name of site.files(/images/)) {
    const { exif: left, width, height } = await sharp(bytesOf(site, name)).metadata();
    expect([name, left, height / width, bytesOf(site, name).includes('secret')]).toEqual([name, undefined, 2, false]);
  }
});

test.each([
  ['width="100" loading="eager"', /width="100" loading="eager" height="50".*100vw, 100px" decoding="async">/],
  ['height="50" sizes="9em"', /<source [^>]*sizes="9em"><img src="[^"]*" height="50" sizes="9em" width="100"/],
  ['width="50%"', /width="50%" srcset/],
  ['style="height: 2em"', /2em" srcset/],
  ['fetchpriority="high"', /400px" decoding="async">/],
  ['srcset="/images/p.jpg 2x"', /^<img [^>]* 2x" loading="lazy" decoding="async">$/],
  ['data-plain', /^<img src="[^"]*" data-plain>$/],
])("the author's %s is kept", async (attributes, expected) => {
  expect(markup(await built(showing(`<img src="/images/p.jpg" ${attributes}>`), { IMAGES }))).toMatch(expected);
});

test("the author's <picture> is kept", async () => {
  expect(markup(await built(showing('<picture><img src="/images/p.jpg"></picture>'), { IMAGES }))).toBe(
    '<picture><img src="p.jpg" loading="lazy" decoding="async"></picture>',
  );
});

test("animations, SVG, excluded images and the theme's are left alone", async () => {
  const frames = await Promise.all(['red', 'blue'].map((colour) => blank(300, 300, colour).png().toBuffer()));
  const files = {
    'content/images/a.gif': await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    'content/images/b.svg': '<svg/>',
    'content/images/raw/c.jpg': 'not an image',
    'theme/static/d.jpg': PHOTO,
  };
  const html = ['images/a.gif', 'images/b.svg', 'images/raw/c.jpg', 'theme/d.jpg'].map((url) => `<img src="/${url}">`);
  const site = await built(
    { ...files, 'theme/templates/index.html': html.join('') },
    { IMAGES: { ...IMAGES, exclude: ['images/raw/**'] } },
  );
  expect([site.read('index.html'), site.files(/\dw\./)]).toEqual([html.join(''), []]);
});

test("a template's image follows the language, across hosts and with RELATIVE_URLS", async () => {
  const site = await built(
    {
      'theme/templates/index.html': '<img src="{{ SITEURL }}/images/my%20logo.png">',
      'content/images/my logo.png': await blank(300, 300).png().toBuffer(),
      'content/images/my logo.de.png': await blank(300, 150).png().toBuffer(),
    },
    { IMAGES, RELATIVE_URLS: true, I18N_SUBSITES: { de: {}, fr: { SITEURL: 'https://example.fr' } } },
  );
  expect(site.read('de/index.html')).toMatch(/height="150" srcset="\.\.\/images\/my%20logo\.de\.png\.100w\.png 100w/);
  expect(site.read('fr/index.html')).toContain('height="300" srcset="https://example.com/images/my%20logo.png.100w');
  expect(site.warnings).toEqual([]);
});

test('a named subsite can have the setting alone', async () => {
  const site = await built(
    { ...showing(MARKDOWN), 'docs/a.md': post('A', {}, '![]({attach}q.jpg)'), 'docs/q.jpg': PHOTO },
    { SUBSITES: { docs: { PATH: 'docs', IMAGES: { widths: [100], formats: [] } } } },
  );
  expect(site.files(/\dw\./)).toEqual(['docs/q.jpg.100w.jpg']);
  expect(markup(site, 'docs/a.html')).toContain('/docs/q.jpg.100w.jpg 100w');
});

test.each([
  ['no image', Buffer.from('text')],
  ['cut short', PHOTO.subarray(0, -200)],
])('a file that is %s is one clear error', async (_, image) => {
  expect(await errorsOf(showing(MARKDOWN, image), { IMAGES })).toEqual([
    expect.stringMatching(/^content\/images\/p.jpg {2}this image cannot be processed: .*\n {2}Replace the file/),
  ]);
});

test('a rebuild and serve follow a changed image', async () => {
  const tall = { 'content/images/p.jpg': await jpeg(400, 800) };
  const site = await built(showing(MARKDOWN), { IMAGES });
  expect(markup(await site.put(tall).build())).toContain('height="800"');
  expect((await sharp(bytesOf(site, 'images/p.jpg.100w.jpg')).metadata()).height).toBe(200);

  const live = await served(showing(MARKDOWN), { IMAGES });
  const height = async () => (await sharp((await live.get('/images/p.jpg.100w.webp')).bytes).metadata()).height;
  expect(await height()).toBe(50);
  live.site.put(tall);
  await expect.poll(height, PATIENT).toBe(200);
});

const command = findTool(['chromium', 'chromium-browser', 'google-chrome']);

testWith('Chromium', command)('a browser picks by its width, and the default theme keeps the shape', async () => {
  const { server } = await served(showing(MARKDOWN, await jpeg(2400, 1200)), { IMAGES: true, THEME: 'default' });
  const executablePath = spawnSync('which', [command], { encoding: 'utf8' }).stdout.trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  for (const [width, variant] of [
    [360, '480w.webp'],
    [1400, '1440w.webp'],
  ]) {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    await page.goto(`${server.url}a.html`);
    const img = page.getByAltText('Sea');
    await expect.poll(() => img.evaluate((one) => one.naturalWidth > 0 && one.currentSrc), PATIENT).toContain(variant);
    const box = await img.boundingBox();
    expect(box.width).toBeLessThan(width);
    expect(box.width / box.height).toBeCloseTo(2, 1);
  }
});
