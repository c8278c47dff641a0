import type { PluginFile } from '../../../build/plugin.ts';
import type { ImageOptions } from '../../../settings/sections/assets.ts';
import { encodePath } from '../../../support/urls.ts';
import type { Format, ImageFacts } from './facts.ts';
import type { Studio } from './studio.ts';

/** An image with its variants. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** In the image's own format. */
  readonly srcset: string;
  /** In better formats, the preferred one first. */
  readonly sources: readonly { readonly type: string; readonly srcset: string }[];
}

/** Gives an image's variants routes beside it. Each is made when its route renders. */
export function addVariants(file: PluginFile, facts: ImageFacts, options: ImageOptions, studio: Studio): Picture {
  const { source, site } = file;
  const widths = [...new Set(options.widths.map((width) => Math.min(width, facts.width)))].sort((a, b) => a - b);
  const hrefOf = (width: number, format: Format): string => {
    if (width === facts.width && format === facts.format) return file.href;
    // With the old extension in it, `a.jpg` and `a.png` do not clash. A "%" would read as an escape.
    const path = `${file.path.replaceAll('%', '_')}.${width}w.${format === 'jpeg' ? 'jpg' : format}`;
    const render = (): Promise<Uint8Array> => studio.variant(source, width, format, options.quality);
    site.addRoute({ path, origin: { file: source }, render });
    return site.hrefOf(encodePath(path));
  };
  const srcsetOf = (format: Format): string => widths.map((width) => `${hrefOf(width, format)} ${width}w`).join(', ');
  const better = [...new Set(options.formats)].filter((format) => format !== facts.format && facts.format !== 'avif');
  return {
    width: facts.width,
    height: facts.height,
    srcset: srcsetOf(facts.format),
    sources: better.map((format) => ({ type: `image/${format}`, srcset: srcsetOf(format) })),
  };
}
