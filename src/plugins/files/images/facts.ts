import type { Metadata } from 'sharp';

const FORMATS = ['jpeg', 'png', 'webp', 'avif', 'gif'] as const;
export type Format = (typeof FORMATS)[number];

export interface ImageFacts {
  /** What it is, whatever its extension says. */
  readonly format: Format;
  /** As it is shown, after its EXIF orientation. */
  readonly width: number;
  readonly height: number;
  /** EXIF or the like, which can tell where it was taken. */
  readonly hasMetadata: boolean;
}

/** Null for an animation, or a format that browsers do not show. */
export function factsOf(metadata: Metadata, read: () => Buffer): ImageFacts | null {
  const { width, height, orientation = 1, pages = 1, exif, xmp, iptc, compression } = metadata;
  const format = FORMATS.find((one) => one === (compression === 'av1' ? 'avif' : metadata.format));
  if (format === undefined || pages > 1) return null;
  // Sharp tells nothing of animated PNG or AVIF, nor of PNG chunks that follow the pixels.
  const chunks = format === 'png' ? chunksOf(read()) : [];
  if (chunks.includes('acTL') || (format === 'avif' && read().toString('latin1', 8, 12) === 'avis')) return null;
  const hasMetadata = Boolean(exif ?? xmp ?? iptc) || chunks.some((name) => /^(?:eXIf|tEXt|[iz]TXt)$/.test(name));
  const isTurned = orientation >= 5;
  return { format, width: isTurned ? height : width, height: isTurned ? width : height, hasMetadata };
}

/** After an 8-byte signature, each chunk is its length, its name, its data and a checksum. */
function chunksOf(png: Buffer): string[] {
  const names: string[] = [];
  for (let at = 8; at + 8 <= png.length; at += png.readUInt32BE(at) + 12)
    names.push(png.toString('latin1', at + 4, at + 8));
  return names;
}
