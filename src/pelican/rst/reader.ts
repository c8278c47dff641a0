import path from 'node:path';
import { Highlighter } from '../../content/highlight.ts';
import type { Document, Reader } from '../../content/readers/reader.ts';
import { normaliseCode } from '../../locale/tags.ts';
import type { Config } from '../../settings/config.ts';
import { OwnFolders } from '../../settings/own-folders.ts';
import type { Settings } from '../../settings/schema.ts';
import { remember } from '../../support/collections.ts';
import { InputError, problemsOf, type Diagnostics, type Problem } from '../../support/diagnostics.ts';
import { escapeRegExp } from '../../support/escape.ts';
import { lineAt } from '../../support/text.ts';
import type { Python } from '../python/python.ts';
import type { CacheUse } from '../../build/cache/build-cache.ts';
import { Docutils, NoDocutils, optionsOf, type Converted } from './docutils.ts';

const UNREAD: Document = {
  metadata: { status: 'skip' },
  lineOf: () => undefined,
  render: () => ({ html: '', fields: {} }),
};

export function rstReader(config: Config, python: Python, cache: CacheUse, diagnostics: Diagnostics): Reader {
  const docutils = new Docutils(python, config.root.settings.CACHE_PATH, cache);
  const highlighter = new Highlighter();
  const siteOf = (code: string): Config['main'] | undefined =>
    config.sites.find(({ language }) => normaliseCode(language.code) === normaliseCode(code));
  let isUnavailable = false;
  let ownFolders: OwnFolders | undefined;

  function refuseIfOutside(included: string, text: string): void {
    const fault = (ownFolders ??= new OwnFolders(config, [])).faultOf(included, 'an include');
    if (fault)
      throw new InputError({ ...fault, file: undefined, line: lineAt(text, text.indexOf(path.basename(included))) });
  }

  function open(text: string, file: string, folderSettings: Settings): Document {
    const declared = /^:lang:[ \t]+(\S+)/im.exec(text)?.[1];
    const conversions = new Map<string, Converted>();
    const convert = (settings: Settings): Converted => {
      const code = declared ?? settings.DEFAULT_LANG;
      const languages = [siteOf(code)?.language.tag ?? code, code];
      const key = JSON.stringify(optionsOf(languages, settings));
      return remember(conversions, key, () => docutils.convert(text, file, languages, settings));
    };
    // Metadata comes only with the whole conversion. With the likeliest settings, one is usually enough.
    const settings = siteOf(declared ?? '')?.settings ?? folderSettings;
    const { metadata, titleHtml, titleText, included } = convert(settings);
    for (const one of included) refuseIfOutside(one, text);
    return {
      metadata: { ...(titleText && { title: titleText }), ...metadata },
      titleHtml: 'title' in metadata ? undefined : titleHtml,
      lineOf(key) {
        const offset = text.search(new RegExp(`^:${escapeRegExp(key)}:`, 'im'));
        return offset < 0 ? undefined : lineAt(text, offset);
      },
      render(own) {
        const { html, fields, messages, isHighlighted } = convert(own);
        for (const message of messages) diagnostics.warn(describe(message));
        return { html: isHighlighted ? html : highlighter.highlightBlocks(html), fields };
      },
    };
  }

  return {
    extensions: ['rst'],
    open(text, file, settings) {
      try {
        return isUnavailable ? UNREAD : open(text, file, settings);
      } catch (error) {
        if (!(error instanceof NoDocutils)) throw error;
        // Said once, and an error even where invalid content is skipped: the site would lose every such page.
        for (const problem of problemsOf(error, file)) diagnostics.error(problem);
        isUnavailable = true;
        return UNREAD;
      }
    },
  };
}

function describe({ file, line, message }: Converted['messages'][number]): Problem {
  const remedy = /^Unknown (?:directive|interpreted text role)/.test(message)
    ? 'Check its spelling. If a Pelican plugin gave it, write its HTML under ".. raw:: html".'
    : 'Correct the reStructuredText. The rest of the file is published.';
  return { file, line: line ?? undefined, message: message.replace(/\.$/, ''), remedy };
}
