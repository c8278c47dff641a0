import { normaliseCode } from '../locale/tags.ts';

export interface Marked {
  /** The code as the path spells it. */
  readonly code: string;
  readonly logicalPath: string;
}

/** Finds a language that a path names beyond doubt: `post.de.md` or `de/post.md`. */
export function findMarker(path: string, isCode: (normalised: string) => boolean): Marked | undefined {
  const suffix = findSuffixMarker(path, isCode);
  if (!suffix) return findFolderMarker(path, isCode);
  const wanted = normaliseCode(suffix.code);
  return findFolderMarker(suffix.logicalPath, (code) => code === wanted) ?? suffix;
}

/** Finds the marker of a file whose language is known, which makes `post-de.md` and `post/de.md` count too. */
export function findAgreeingMarker(path: string, lang: string): Marked | undefined {
  const wanted = normaliseCode(lang);
  const certain = findMarker(path, (code) => code === wanted);
  if (certain) return certain;
  const dot = path.lastIndexOf('.');
  const start = dot - wanted.length;
  const code = path.slice(start, dot);
  const isMarker = start > 1 && normaliseCode(code) === wanted && /[-_/]/.test(path.charAt(start - 1));
  return isMarker ? { code, logicalPath: path.slice(0, start - 1) + path.slice(dot) } : undefined;
}

export function findSuffixMarker(path: string, isCode: (normalised: string) => boolean): Marked | undefined {
  const end = path.lastIndexOf('.');
  const start = path.lastIndexOf('.', end - 1);
  if (start <= path.lastIndexOf('/') + 1) return undefined;
  const code = path.slice(start + 1, end);
  return isCode(normaliseCode(code)) ? { code, logicalPath: path.slice(0, start) + path.slice(end) } : undefined;
}

function findFolderMarker(path: string, isCode: (normalised: string) => boolean): Marked | undefined {
  for (let start = 0, end = path.indexOf('/'); end !== -1; start = end + 1, end = path.indexOf('/', start)) {
    const code = path.slice(start, end);
    if (isCode(normaliseCode(code))) return { code, logicalPath: path.slice(0, start) + path.slice(end + 1) };
  }
  return undefined;
}
