import path from 'node:path';
import type { OwnFolders } from '../settings/own-folders.ts';
import type { Settings } from '../settings/schema.ts';
import { own, remember } from '../support/collections.ts';
import { InputError } from '../support/diagnostics.ts';
import { asOnDisk, escapes, isFile, tidyPath } from '../support/paths.ts';
import { readText } from '../support/text.ts';
import type { TemplateLoader, TemplateSource } from './environment.ts';
import { BUILT_IN_SYNTAX } from './syntax-settings.ts';
import { isBuiltIn, type ThemeChain } from './theme.ts';

/** Before a name, it looks first in the content folder, where most `TEMPLATE_PAGES` are. */
export const CONTENT_PREFIX = '!content';

/** Finds templates by name. `files` is shared by the subsites of a build, so that each is read once. */
export function themeLoader(
  chain: ThemeChain,
  settings: Settings,
  files: Map<string, TemplateSource | undefined>,
  ownFolders: OwnFolders,
): TemplateLoader {
  const themes = chain.map((theme) => path.join(theme, 'templates'));
  const byPrefix = {
    // `!simple/`, `!default/`: a theme can extend the template of a parent that it replaces.
    ...Object.fromEntries(chain.map((theme, index) => [`!${path.basename(theme)}`, themes.slice(index)])),
    '!theme': themes,
    [CONTENT_PREFIX]: [settings.PATH, ...settings.THEME_TEMPLATES_OVERRIDES, ...themes],
  };
  return (name) => {
    const [prefix = '', ...rest] = name.split('/');
    const prefixed = own(byPrefix, prefix);
    const relative = tidyPath(prefixed ? rest.join('/') : name);
    if (escapes(relative)) return undefined;
    for (const folder of prefixed ?? [...settings.THEME_TEMPLATES_OVERRIDES, ...themes]) {
      const file = asOnDisk(path.join(folder, relative));
      const source = remember(files, file, () => read(file, ownFolders));
      if (source) return source;
    }
    return undefined;
  };
}

function read(file: string, ownFolders: OwnFolders): TemplateSource | undefined {
  if (!isFile(file)) return undefined;
  const fault = ownFolders.faultOf(file);
  if (fault) throw new InputError(fault);
  return { file, text: readText(file), ...(isBuiltIn(file) && { autoescape: true, syntax: BUILT_IN_SYNTAX }) };
}
