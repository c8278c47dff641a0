import type { Language } from './language.ts';

const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_'’-]*/gu;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** The offset after each word of `text`, also in scripts that are written without spaces. It stops at `limit` words. */
export function wordEnds(text: string, language: Language, limit = Infinity): number[] {
  const ends: number[] = [];
  const hasUnspaced = UNSPACED.test(text);
  const words = new RegExp(WORD);
  if (!hasUnspaced) {
    while (ends.length < limit && words.test(text)) ends.push(words.lastIndex);
    return ends;
  }
  for (let run = words.exec(text); run && ends.length < limit; run = words.exec(text)) {
    if (!UNSPACED.test(run[0])) ends.push(words.lastIndex);
    else {
      const segments = language.segmenter.segment(run[0]);
      // Iterating would first copy the segmenter.
      for (let at = 0; at < run[0].length && ends.length < limit; ends.push(run.index + at))
        at += segments.containing(at)?.segment.length ?? run[0].length;
    }
  }
  return ends;
}
