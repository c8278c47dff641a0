import type { Reader } from '../../content/readers/reader.ts';
import { lineAt } from '../../support/lines.ts';
import { placeInFile } from './depth.ts';

/** Makes a reader of any format follow `TYPOGRIFY`, and gives Python-Markdown's refusals their line. */
export function withTypogrify(reader: Reader): Reader {
  return {
    ...reader,
    repeater: async (settings) => (settings.TYPOGRIFY ? undefined : reader.repeater?.(settings)),
    async open(...input) {
      const document = await reader.open(...input);
      return {
        ...document,
        async render(settings) {
          let rendered;
          try {
            rendered = await document.render(settings);
          } catch (error) {
            throw placeInFile(error, lineAt(input[0], document.bodyStart ?? 0));
          }
          return settings.TYPOGRIFY ? (await import('./typogrify.ts')).typeset(rendered, settings) : rendered;
        },
      };
    },
  };
}
