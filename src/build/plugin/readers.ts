import { formattedFields, type Reader } from '../../content/readers/reader.ts';
import { escapeHtml, escapeRegExp } from '../../support/escape.ts';
import { lineAt } from '../../support/text.ts';
import type { Plugin } from '../plugin.ts';
import { blaming } from './run.ts';

/** The plugins' readers, in the form of the built-in ones. */
export function readersOf(plugins: readonly Plugin[]): Reader[] {
  return plugins.flatMap((plugin) =>
    (plugin.readers ?? []).map((reader): Reader => ({
      extensions: reader.extensions.map((name) => name.replace(/^\./, '').toLowerCase()),
      open: (text, file) =>
        blaming(plugin, async () => {
          const { metadata: written = {}, html } = await reader.read(text, file);
          if (typeof html !== 'string') throw new TypeError('read() gave no html');
          const metadata = Object.fromEntries(
            Object.entries(written).map(([key, value]) => [key.toLowerCase(), value]),
          );
          return {
            metadata,
            lineOf(key) {
              const offset = text.search(new RegExp(`^\\W*${escapeRegExp(key)}\\b`, 'im'));
              return offset === -1 ? undefined : lineAt(text, offset);
            },
            render: (settings) => ({ html, fields: formattedFields(metadata, settings, escapeHtml) }),
          };
        }),
    })),
  );
}
