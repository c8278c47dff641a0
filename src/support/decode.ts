import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { decodeAs, isKnownLanguage, plausibleReadings } from './code-pages.ts';
import { InputError } from './diagnostics.ts';
import { lineAt } from './lines.ts';

const MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
] as const;
const HTML_CHARSET = /<meta\b[^<>]*\bcharset=["']?([\w-]+)/i;

/** `declaration` finds the encoding that the file names, in formats that do. */
export function decode(bytes: Buffer, file: string, declaration: RegExp | undefined): string {
  const asUtf8 = bytes.toString();
  if (isUtf8(bytes) && !bytes.includes(0)) return asUtf8.replace(/^\ufeff+/, '');
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const stated = marked ?? wideEncodingOf(bytes);
  const named = (/\.html?$/i.test(file) ? HTML_CHARSET : declaration)?.exec(asUtf8)?.[1];
  const text = stated === undefined ? named && decodeAs(bytes, named) : decodeAs(bytes, stated);
  if (text) return text.replace(/^\ufeff+/, '');

  // In UTF-8 with a stray byte, any other reading would garble the rest.
  const isDamaged = stated !== undefined || isMostlyUtf8(asUtf8);
  const readings = isDamaged ? new Map<string, string>() : plausibleReadings(bytes, languageOf(file, asUtf8));
  const [only] = readings.values();
  if (only !== undefined && readings.size === 1) return only;
  const line = lineAt(asUtf8, asUtf8.search(/[\0\ufffd]/));
  if (only === undefined)
    throw new InputError({
      file,
      line,
      message: `this is not ${(stated ?? 'utf-8').toUpperCase()} text`,
      remedy: 'Save the file as UTF-8.',
    });
  throw new InputError({
    file,
    line,
    message: `this is not UTF-8 text, and could be ${[...readings.keys()].join(' or ')}`,
    remedy: 'Save the file as UTF-8. Its language, in its name or as "lang" in its header, may settle it too.',
  });
}

/** UTF-16 with no mark shows by its line ends and spaces, which have a zero byte on one side. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const zeros = [0, 0];
  for (let at = bytes.indexOf(0); at !== -1 && at < 4096; at = bytes.indexOf(0, at + 1))
    zeros[at % 2] = (zeros[at % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.min(bytes.length, 4096) / 40 || Math.min(even, odd) * 4 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** In Windows-1252, `ß“` and `É”` happen to be the UTF-8 of rare letters, which therefore do not count. */
function isMostlyUtf8(text: string): boolean {
  return (
    (text.match(/[^\0-\x7f\u0240-\u02bf\u0700-\u07ff\ufffd]/gu)?.length ?? 0) >= (text.match(/\ufffd/g)?.length ?? 0)
  );
}

/** What the file says of itself: `lang: ru` near its top, `post.ru.md`, or a folder `ru` close above it. */
function languageOf(file: string, text: string): string {
  const stated = /^\W?(?:lang|language)["']?\s*[:=]\s*["']?([a-z]{2})\b/im.exec(text.slice(0, 2000))?.[1];
  const names = [
    ...path.basename(file).split('.').slice(1, -1),
    ...path.dirname(file).split(path.sep).slice(-3).reverse(),
  ];
  const codes = [stated ?? '', ...names].map((name) => name.toLowerCase().replace(/[-_][a-z]{2,4}$/, ''));
  return codes.find(isKnownLanguage) ?? 'en';
}
