import { createRequire } from 'node:module';
import type * as Parser from '@formatjs/icu-messageformat-parser';
import { InputError, messageOf } from '../support/diagnostics.ts';

export type IcuElement = Parser.MessageFormatElement;

// Loaded on first use, from inside a render, which cannot wait.
const parser = (): typeof Parser =>
  createRequire(import.meta.url)('@formatjs/icu-messageformat-parser') as typeof Parser;

const MAX_DEPTH = 100;
/** A brace, or quoted text, in which braces do not count. */
const BRACE = /''|'[{}][^']*(?:''[^']*)*'?|[{}]/g;

function checkDepth(message: string): void {
  let depth = 0;
  for (const [found] of message.matchAll(BRACE)) {
    if (found === '}') depth = Math.max(depth - 1, 0);
    else if (found === '{' && ++depth > MAX_DEPTH) {
      throw new InputError({
        message: `the braces of this ICU message are nested over ${MAX_DEPTH} deep`,
        remedy: 'Close each brace, or split the message.',
      });
    }
  }
}

/** HTML in a message is text to ICU, as it is to gettext. */
export function parseIcu(message: string): IcuElement[] {
  checkDepth(message);
  try {
    return parser().parse(message, { ignoreTag: true });
  } catch (error) {
    throw new InputError({
      message: `this is not a valid ICU message (${messageOf(error).toLowerCase().replaceAll('_', ' ')}): ${message}`,
      remedy: 'Close each brace, and give every plural and select an "other" case.',
    });
  }
}

/** Every element, those inside plurals and selects included. */
export function allElements(elements: readonly IcuElement[]): IcuElement[] {
  return elements.flatMap((element) => [
    element,
    ...('options' in element ? Object.values(element.options).flatMap(({ value }) => allElements(value)) : []),
  ]);
}

export function icuArguments(message: string): string[] {
  const { isLiteralElement } = parser();
  return allElements(parseIcu(message)).flatMap((element) =>
    'value' in element && !isLiteralElement(element) ? [element.value] : [],
  );
}

/** Changes the text of a parsed message, and none of its syntax. */
export function changeText(elements: readonly IcuElement[], change: (text: string) => string): void {
  for (const element of allElements(elements))
    if (parser().isLiteralElement(element)) element.value = change(element.value);
}
