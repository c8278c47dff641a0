import type { Reader } from '../../content/readers/reader.ts';

/** Makes a reader of any format follow `TYPOGRIFY`. */
export function withTypogrify(reader: Reader): Reader {
  return {
    ...reader,
    repeater: async (settings) => (settings.TYPOGRIFY ? undefined : reader.repeater?.(settings)),
    async open(...input) {
      const document = await reader.open(...input);
      return {
        ...document,
        async render(settings) {
          const rendered = await document.render(settings);
          return settings.TYPOGRIFY ? (await import('./typogrify.ts')).typeset(rendered, settings) : rendered;
        },
      };
    },
  };
}
