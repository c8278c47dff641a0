import { readFileSync, statSync } from 'node:fs';
import type sharp from 'sharp';
import type { PluginBuild } from '../../../build/plugin.ts';
import { remember } from '../../../support/collections.ts';
import { InputError, messageOf } from '../../../support/diagnostics.ts';
import { digestOf, toolVersions } from '../versions.ts';
import { factsOf, type Format, type ImageFacts } from './facts.ts';

type Image = ReturnType<typeof sharp>;

/** High, because it stands in for the original. */
const ORIGINAL_QUALITY = 92;

/** Reads and makes images. Every result is cached, and sharp is loaded only for one that is not. */
export class Studio {
  readonly #build: PluginBuild;
  readonly #tools: string;
  readonly #digests = new Map<string, string>();
  #sharp: Promise<typeof sharp> | undefined;

  constructor(build: PluginBuild) {
    this.#build = build;
    this.#tools = toolVersions(['sharp'], build.root.folder);
  }

  /** Null for an image that is to be left alone. */
  async facts(file: string): Promise<ImageFacts | null> {
    // Hashing every photo would hold up the start of `serve`.
    const { size, mtimeMs, ctimeMs, ino } = statSync(file);
    const bytes = await this.#cached(file, 'facts', [size, mtimeMs, ctimeMs, ino], async (image) =>
      Buffer.from(JSON.stringify(factsOf(await image.metadata(), () => readFileSync(file)))),
    );
    return JSON.parse(new TextDecoder().decode(bytes)) as ImageFacts | null;
  }

  /** Upright, in sRGB and with no metadata. */
  variant(file: string, width: number, format: Format, quality: number | undefined): Promise<Uint8Array> {
    // For PNG, a quality would mean fewer colours.
    const options = format === 'png' || quality === undefined ? {} : { quality };
    return this.#cached(file, `${width} ${format}`, [this.#digest(file), options], (image) =>
      image.rotate().resize({ width, withoutEnlargement: true }).toFormat(format, options).toBuffer(),
    );
  }

  /** At full size and upright, with its colour profile and no other metadata. */
  original(file: string, { format }: ImageFacts): Promise<Uint8Array> {
    const options = format === 'png' ? { compressionLevel: 9, adaptiveFiltering: true } : { quality: ORIGINAL_QUALITY };
    return this.#cached(file, 'original', [this.#digest(file)], (image) =>
      image.rotate().keepIccProfile().toFormat(format, options).toBuffer(),
    );
  }

  #digest(file: string): string {
    return remember(this.#digests, file, () => digestOf(file));
  }

  #cached(file: string, job: string, version: unknown, make: (image: Image) => Promise<Buffer>): Promise<Uint8Array> {
    return this.#build.cached(`${job} ${file}`, JSON.stringify([this.#tools, version]), async () => {
      const open = await (this.#sharp ??= this.#load());
      try {
        // Many cameras write files that draw a warning and show well.
        return await make(open(file, { failOn: 'error' }));
      } catch (error) {
        throw new InputError({
          file,
          message: `this image cannot be processed: ${messageOf(error).split('\n', 1).join('')}`,
          remedy: 'Replace the file, or list it in IMAGES.exclude to publish it as it is.',
        });
      }
    });
  }

  async #load(): Promise<typeof sharp> {
    const { default: open } = (await this.#build.importPackage('sharp', 'IMAGES')) as { default: typeof sharp };
    // Its cache goes by file name, and would hide an edit from `serve`.
    open.cache(false);
    return open;
  }
}
