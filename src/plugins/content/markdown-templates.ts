import type { PluginSource } from '../../build/plugin.ts';
import { extensionOf, MARKDOWN_EXTENSIONS } from '../../content/discover.ts';
import { RichText } from '../../content/source.ts';
import { delimitersOf, findTemplateTags, mask } from '../../content/template-tags.ts';
import type { Settings } from '../../settings/schema.ts';
import { remember } from '../../support/collections.ts';
import { shortcodeImports } from './shortcodes.ts';

/** Unicode keeps these out of texts, for uses such as this: they stand in for delimiters that are not to run. */
const STAND_INS = { block: '\ufdd0', variable: '\ufdd1', comment: '\ufdd2' } as const;

/** Markdown reads no entities in a URL that stands alone, so one that a tag has printed must not be escaped. */
const AUTOLINK = /(?<=^|[\s<])https?:\/\/[^\s<>]+/g;

/** Renders the bodies of Markdown sources as templates, for one build. */
export class MarkdownTemplates {
  readonly #imports = new Map<Settings, string>();

  /** Undefined for a source with nothing to render. */
  render(source: PluginSource): string | undefined {
    const { body, site } = source;
    const delimiters = delimitersOf(site.settings);
    const hasTags = Object.values(delimiters).some(([start]) => body.includes(start));
    if (!hasTags || !MARKDOWN_EXTENSIONS.includes(extensionOf(source.path))) return undefined;

    const imports = remember(this.#imports, site.settings, () => shortcodeImports(site));
    const template = mask(body, findTemplateTags(body, delimiters).literals, ({ kind }) => STAND_INS[kind]);
    return source
      .renderTemplate(imports + template, { page: pageOf(source) })
      .replace(AUTOLINK, (url) => (body.includes(url) ? url : url.replaceAll('&amp;', '&')))
      .replaceAll(STAND_INS.block, () => delimiters.block[0])
      .replaceAll(STAND_INS.variable, () => delimiters.variable[0])
      .replaceAll(STAND_INS.comment, () => delimiters.comment[0]);
  }
}

function pageOf({ metadata, site }: PluginSource): Record<string, unknown> {
  const shown = Object.entries(metadata).map(
    ([key, value]) => [key, value instanceof RichText ? site.html(value.html) : value] as const,
  );
  return { lang: site.lang, ...Object.fromEntries(shown) };
}
