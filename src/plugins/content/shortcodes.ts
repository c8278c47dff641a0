import path from 'node:path';
import type { SiteFacts } from '../../build/plugin.ts';
import { delimitersOf } from '../../content/template-tags.ts';
import type { Settings } from '../../settings/schema.ts';
import { isFile, listFiles, type FoundFile } from '../../support/paths.ts';
import { readText } from '../../support/text.ts';
import { parseTemplate, walk } from '../../template/environment.ts';
import { syntaxOf } from '../../template/syntax-settings.ts';

/** Tags that import the macros of a subsite's shortcode templates. They take up no line, and print nothing. */
export function shortcodeImports({ settings, themes }: SiteFacts): string {
  const [open, close] = delimitersOf(settings).block;
  const folders = [
    ...settings.THEME_TEMPLATES_OVERRIDES.map((folder) => ({ folder, prefix: undefined })),
    ...themes.map((theme) => ({ folder: path.join(theme, 'templates'), prefix: `!${path.basename(theme)}/` })),
  ];
  const seen = new Set<string>();
  const imports = folders.flatMap(({ folder, prefix }) =>
    shortcodeFiles(folder).flatMap(({ file, path: name }) => {
      // A theme's file adds to its parent's of the same name, which then needs its prefix.
      const reachedAs = seen.has(name) ? prefix && prefix + name : name;
      seen.add(name);
      const macros = macrosIn(file, settings);
      if (reachedAs === undefined || macros.length === 0) return [];
      return `${open} from ${JSON.stringify(reachedAs)} import ${macros.join(', ')} with context ${close}`;
    }),
  );
  // The last import of a name wins.
  return imports.reverse().join('');
}

function shortcodeFiles(folder: string): FoundFile[] {
  const single = { file: path.join(folder, 'shortcodes.html'), path: 'shortcodes.html' };
  const others = listFiles(path.join(folder, 'shortcodes'))
    .filter((found) => /(?:^|\/)[^./][^/]*\.html$/.test(found.path))
    .map((found) => ({ ...found, path: `shortcodes/${found.path}` }));
  return isFile(single.file) ? [single, ...others] : others;
}

function macrosIn(file: string, settings: Settings): string[] {
  const names: string[] = [];
  walk(parseTemplate({ file, text: readText(file) }, syntaxOf(settings, file)).root, (node) => {
    if (node.typename === 'Macro' && !node.name.startsWith('_')) names.push(node.name);
    return node.typename !== 'Macro';
  });
  return names;
}
