import type { PluginPage } from '../../../build/plugin.ts';
import { escapeHtml } from '../../../support/escape.ts';
import type { PageElement } from '../../../support/select.ts';
import type { Picture } from './variants.ts';

const WANTED = 'img[src]:not([data-plain])';

/** Makes a page's images responsive. `pictures` are by source file. */
export function rewriteImages(page: PluginPage, pictures: ReadonlyMap<string, Picture>): void {
  const options = page.site.settings.IMAGES;
  if (!options || pictures.size === 0 || !/<img\s/i.test(page.html)) return;
  const each = (selector: string, visit: (img: PageElement, picture: Picture) => void): void => {
    page.select(selector, (img) => {
      const picture = pictures.get(page.sourceAt(img.getAttribute('src')?.trim() ?? '') ?? '');
      if (picture) visit(img, picture);
    });
  };
  // An author who wrote a <picture> or a srcset has chosen the files, and they may differ in shape.
  if (/<picture[\s>]/i.test(page.html)) each(`picture ${WANTED}`, loadLazily);
  each(`${WANTED}:not(picture img)`, (img, picture) => {
    if (img.getAttribute('srcset') === undefined) offerVariants(img, picture, options.sizes);
    loadLazily(img);
  });
}

function offerVariants(img: PageElement, picture: Picture, usualSizes: string | undefined): void {
  const [width, height] = [img.getAttribute('width'), img.getAttribute('height')].map((value) =>
    value === undefined ? undefined : Number(/^\s*(\d+)(?:px)?\s*$/.exec(value)?.[1]),
  );
  const ratio = picture.width / picture.height;
  const chosenWidth = width ?? (height && Math.round(height * ratio));
  const shown = chosenWidth !== undefined && chosenWidth > 0 ? chosenWidth : picture.width;
  // Beside a percentage or a size in `style`, a number of ours would stretch it.
  const isSizedOtherwise =
    [width, height].some(Number.isNaN) ||
    /(?:^|[;\s])(?:max-)?height\s*:(?!\s*auto)|(?:^|[;\s])width\s*:/i.test(img.getAttribute('style') ?? '');
  if (!isSizedOtherwise) {
    supply(img, 'width', String(shown));
    supply(img, 'height', String(Math.max(1, Math.round(shown / ratio))));
  }

  const fitted = `(max-width: ${shown}px) 100vw, ${shown}px`;
  const sizes = img.getAttribute('sizes') ?? (chosenWidth ? fitted : (usualSizes ?? fitted));
  supply(img, 'srcset', picture.srcset);
  supply(img, 'sizes', sizes);
  if (picture.sources.length === 0) return;
  const sources = picture.sources.map(
    ({ type, srcset }) => `<source type="${type}" srcset="${escapeHtml(srcset)}" sizes="${escapeHtml(sizes)}">`,
  );
  img.before(`<picture>${sources.join('')}`);
  img.after('</picture>');
}

function loadLazily(img: PageElement): void {
  if (img.getAttribute('fetchpriority') !== 'high') supply(img, 'loading', 'lazy');
  supply(img, 'decoding', 'async');
}

function supply(img: PageElement, name: string, value: string): void {
  if (img.getAttribute(name) === undefined) img.setAttribute(name, value);
}
