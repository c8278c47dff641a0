import * as z from 'zod';
import { innerPaths, output, texts } from '../fields.ts';

const imageOptions = z.strictObject({
  widths: z.array(z.int().min(1)).min(1).default([480, 960, 1440, 1920]),
  formats: z.array(z.enum(['avif', 'webp'])).default(['webp']),
  quality: z.int().min(1).max(100).optional(),
  sizes: z.string().min(1).optional(),
  exclude: texts(),
});

export type ImageOptions = z.output<typeof imageOptions>;

export const ASSETS = {
  ASSETS_PATH: output('assets').describe(
    'The folder in which `asset()` looks before the theme. See [Assets](assets.md).',
  ),
  ASSETS: innerPaths().describe('Names or glob patterns for `asset()` that no template spells out.'),
  IMAGES: z
    .preprocess((value) => (value === true ? {} : value === false ? null : value), imageOptions.nullable())
    .prefault(null)
    .describe(
      'Responsive images: `true`, or `{ widths, formats, quality, sizes, exclude }`. See [Images](images.md).',
    ) as unknown as z.ZodType<ImageOptions | null, z.input<typeof imageOptions> | boolean | null | undefined>,
};
