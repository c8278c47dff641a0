import path from 'node:path';
import type { SiteConfig } from '../settings/config.ts';
import { isRecord } from '../support/collections.ts';
import { displayPath, InputError, messageOf, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { packagePath } from '../support/package.ts';
import { asOnDisk, isFile, isFolder, isWithin } from '../support/paths.ts';
import { lineAt, readText } from '../support/text.ts';

const BUILT_IN = packagePath('themes');
const BUILT_IN_NAMES = ['default', 'simple'];
const SIMPLE_THEME = path.join(BUILT_IN, 'simple');

/** Settings of Pelican's own theme, which would make a page ask other hosts for something. */
const NOT_IN_BUILT_IN_THEMES = ['DISQUS_SITENAME', 'GITHUB_URL', 'GOOGLE_ANALYTICS', 'TWITTER_USERNAME'] as const;

/** The folders of a theme and its parents, nearest first. The last is always `simple`. */
export type ThemeChain = readonly string[];

export function isBuiltIn(file: string): boolean {
  return BUILT_IN_NAMES.some((name) => isWithin(path.join(BUILT_IN, name), file));
}

export function usesDefaultTheme(chain: ThemeChain): boolean {
  return chain.includes(path.join(BUILT_IN, 'default'));
}

/** `folder` is where the settings file is. A theme that cannot be found is reported, and `simple` stands in. */
export function resolveTheme(site: SiteConfig, folder: string, diagnostics: Diagnostics): ThemeChain {
  const chain: string[] = [];
  diagnostics.attempt(() => {
    let next: string | undefined = findTheme(
      site.settings.THEME,
      [folder, path.join(folder, 'themes')],
      site.placeOf('THEME'),
    );
    while (next !== undefined) {
      chain.push(next);
      next = findParent(next, chain);
    }
  });
  for (const name of NOT_IN_BUILT_IN_THEMES) {
    if (!site.settings[name] || !chain.every(isBuiltIn) || site.settings.THEME_TEMPLATES_OVERRIDES.length > 0) continue;
    const remedy = 'Use it in a template of your own, through THEME_TEMPLATES_OVERRIDES.';
    diagnostics.warn({ ...site.placeOf(name), message: `${name} has no effect in the built-in themes`, remedy });
  }
  return [...new Set([...chain, SIMPLE_THEME])];
}

function findTheme(name: string, folders: readonly string[], place: Omit<Problem, 'message'>): string {
  if (BUILT_IN_NAMES.includes(name)) return path.join(BUILT_IN, name);
  const found = folders.map((folder) => asOnDisk(path.resolve(folder, name))).find(isFolder);
  if (found !== undefined) return found;
  throw new InputError({
    ...place,
    message: `there is no theme at ${displayPath(path.resolve(folders[0] ?? '', name))}`,
    remedy: "Give the path of a theme's folder, or 'default' or 'simple'.",
  });
}

function findParent(theme: string, chain: ThemeChain): string | undefined {
  const file = path.join(theme, 'theme.json');
  if (!isFile(file)) return undefined;
  const text = readText(file);
  const remedy = 'Write it as { "parent": "default" }.';
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    const line = lineAt(text, Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0));
    throw new InputError({ file, line, message: `this is not valid JSON: ${messageOf(error)}`, remedy });
  }
  const name = isRecord(manifest) ? manifest.parent : undefined;
  if (name === undefined || name === null) return undefined;
  const place = { file, line: lineAt(text, text.indexOf('"parent"')) };
  if (typeof name !== 'string')
    throw new InputError({ ...place, message: 'the parent is not a name or a path', remedy });
  const parent = findTheme(name, [theme, path.dirname(theme)], place);
  if (chain.includes(parent)) throw new InputError({ ...place, message: 'this theme is its own ancestor', remedy });
  return parent;
}
