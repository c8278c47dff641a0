import { InputError } from '../../support/diagnostics.ts';

const MAX_DEPTH = 100;
const TOO_DEEP = {
  message: `this Markdown is nested more than ${MAX_DEPTH} levels deep`,
  remedy: 'Flatten its lists, quotes or HTML blocks. A list and its item can each count as a level.',
};

class TooDeep extends InputError {
  /** Counted from the start of the body, which is all that the converter sees. */
  readonly bodyLine: number | undefined;

  constructor(bodyLine?: number) {
    super(TOO_DEEP);
    this.bodyLine = bodyLine;
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new TooDeep();
}

/** The converter keeps no positions, so the line that goes too deep is found by converting less and less. */
export function convertBody(markdown: string, convert: (markdown: string) => string): string {
  const attempt = (text: string): string | undefined => {
    try {
      return convert(text);
    } catch (error) {
      if (error instanceof TooDeep) return undefined;
      throw error;
    }
  };
  const html = attempt(markdown);
  if (html !== undefined) return html;
  const lines = markdown.split('\n');
  let [fits, fails] = [0, lines.length];
  while (fails - fits > 1) {
    const middle = Math.floor((fits + fails) / 2);
    if (attempt(lines.slice(0, middle).join('\n')) === undefined) fails = middle;
    else fits = middle;
  }
  throw new TooDeep(fails);
}

/** Gives a refusal by `convertBody` its line in the file, where the body starts on `firstLine`. */
export function placeInFile(error: unknown, firstLine: number): unknown {
  if (!(error instanceof TooDeep) || error.bodyLine === undefined) return error;
  return new InputError({ ...TOO_DEEP, line: firstLine + error.bodyLine - 1 });
}
