import { composed } from '../../support/composed.ts';

/** A placeholder in a task's text: `<x1/>`, `<g2>` or `</g2>`. */
export const MARK = /<x\d+\/>|<\/?g\d+>/g;

export function marksOf(text: string): string[] {
  return text.match(MARK) ?? [];
}

/** The words alone. An opaque piece parts words, and inline markup does not. */
export function wordsOf(text: string): string {
  return text
    .replace(MARK, (mark) => (mark.startsWith('<x') ? ' ' : ''))
    .replace(/\s+/g, ' ')
    .trim();
}

/** Repairs slips that leave no doubt about what was meant, such as `<x1 />` and `<x1></x1>`. */
export function tidyReply(reply: string): string {
  return composed(reply)
    .replace(/&lt;(\/?[gx]\d+ ?\/?)&gt;/g, '<$1>')
    .replace(/<\s*x(\d+)\s*\/?\s*>(?:\s*<\s*\/\s*x\1\s*>)?/gi, '<x$1/>')
    .replace(/<\s*(\/?)\s*g(\d+)\s*>/gi, '<$1g$2>')
    .trim();
}
