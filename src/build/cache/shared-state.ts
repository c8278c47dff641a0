import path from 'node:path';
import type { Site } from '../../site/site.ts';
import { isFile, listFiles } from '../../support/paths.ts';
import { readText } from '../../support/text.ts';
import { parseTemplate, walk } from '../../template/environment.ts';
import { syntaxOf } from '../../template/syntax-settings.ts';

const CHANGES = 'append|extend|insert|pop|popitem|remove|clear|reverse|sort|setdefault|update';
const MENTION = new RegExp(`[.'"]\\s*(?:${CHANGES})\\b`);
const NAME = new RegExp(`^(?:${CHANGES})$`);

/** A template that changes a list or dict may change one that later pages show. Then all have to be rendered. */
export function mayChangeSharedValues(sites: readonly Site[]): boolean {
  const seen = new Set<string>();
  const isNew = (file: string): boolean => !seen.has(file) && Boolean(seen.add(file));
  return sites.some((site) => {
    const { PATH, TEMPLATE_PAGES, THEME_TEMPLATES_OVERRIDES } = site.settings;
    const folders = [...THEME_TEMPLATES_OVERRIDES, ...site.themes.map((theme) => path.join(theme, 'templates'))];
    return [
      ...folders.filter(isNew).flatMap((folder) => listFiles(folder).map(({ file }) => file)),
      ...Object.keys(TEMPLATE_PAGES).map((name) => path.join(PATH, name)),
    ].some((file) => isNew(file) && isFile(file) && changesValues(file, site));
  });
}

function changesValues(file: string, { settings }: Site): boolean {
  let isFound = false;
  try {
    const text = readText(file);
    if (!MENTION.test(text)) return false;
    walk(parseTemplate({ file, text }, syntaxOf(settings, file)).root, (node) => {
      const name = node.typename === 'Attribute' ? node.name : node.typename === 'Literal' ? node.value : '';
      isFound ||= NAME.test(String(name));
    });
  } catch {
    // No page can have used a file that is not a template.
  }
  return isFound;
}
