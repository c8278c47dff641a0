import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Plugin, PluginSite } from '../build/plugin.ts';
import { InputError } from '../support/diagnostics.ts';
import { isFile, listFiles, tidyPath } from '../support/paths.ts';
import { withKeywords } from '../support/template-values.ts';
import { readText } from '../support/text.ts';
import { isRelativePath } from '../support/urls.ts';
import { parseTemplate, toText, walk, type Node } from '../template/environment.ts';
import { syntaxOf } from '../template/syntax-settings.ts';
import { ASSETS_FUNCTION } from '../template/syntax/assets.ts';

interface Bundle {
  readonly files: readonly string[];
  readonly output: string;
  readonly filters: string;
}

interface Compilers {
  sass: { compile(file: string): { css: string } };
  less: { render(text: string, options: { filename: string }): Promise<{ css: string }> };
}

/** `{% assets %}`: joins a theme's files into one. Routes must exist before pages render, so the tags are found beforehand. */
export const plugin: Plugin = {
  name: 'assets',
  async interlink(build) {
    const atRoot = new Map<string, string>();
    for (const site of build.sites) {
      const named = namedBundles(site);
      const urls = new Map<string, string>();
      for (const bundle of findBundles(site, named)) {
        const text = (await Promise.all(bundle.files.map((file) => load(file, bundle, site)))).join('\n');
        const version = hash('md5', text).slice(0, 8);
        const to = `${site.settings.THEME_STATIC_DIR}/${bundle.output.replace('%(version)s', version)}`;
        if (urls.has(keyOf(bundle))) continue;
        urls.set(keyOf(bundle), bundle.output.includes('%(version)s') ? to : `${to}?${version}`);
        if (atRoot.get(to) !== text) (atRoot.has(to) ? site : build).addRoute({ path: to, render: () => text });
        if (!atRoot.has(to)) atRoot.set(to, text);
      }
      // A tag whose arguments are computed gets its files one by one, as in webassets's debug mode.
      const urlsFor = withKeywords((files, { output = '', filters = '' }) => {
        const bundle = expand(files.flat().map(toText), toText(output), toText(filters), named);
        return [
          urls.get(keyOf(bundle)) ?? bundle.files.map((file) => `${site.settings.THEME_STATIC_DIR}/${file}`),
        ].flat();
      });
      site.addCacheKey(JSON.stringify([...urls]));
      site.addVariable(ASSETS_FUNCTION, urlsFor);
    }
  },
};

const keyOf = (bundle: Bundle): string => JSON.stringify(bundle);

/** `ASSET_BUNDLES`: `[name, files, { output, filters }]` each. */
function namedBundles({ settings }: PluginSite): Map<string, Bundle> {
  const list = (settings.WEBASSETS_BUNDLES ?? settings.ASSET_BUNDLES ?? []) as [
    string,
    string[],
    Partial<Bundle> | undefined,
  ][];
  return new Map(
    list.map(([name, files, options]) => [
      name,
      { files, output: options?.output ?? '', filters: options?.filters ?? '' },
    ]),
  );
}

function expand(names: readonly string[], output: string, filters: string, named: ReadonlyMap<string, Bundle>): Bundle {
  const first = named.get(names[0] ?? '');
  return {
    files: names.flatMap((name) => named.get(name)?.files ?? name),
    output: output || (first?.output ?? ''),
    filters: filters || (first?.filters ?? ''),
  };
}

function findBundles(site: PluginSite, named: ReadonlyMap<string, Bundle>): Bundle[] {
  const folders = [
    ...site.settings.THEME_TEMPLATES_OVERRIDES,
    ...site.themes.map((theme) => path.join(theme, 'templates')),
  ];
  const literal = (node: Node | undefined): string | undefined =>
    node?.typename === 'Literal' ? toText(node.value) : undefined;
  const bundles: Bundle[] = [];
  for (const { file } of folders
    .flatMap((folder) => listFiles(folder))
    .filter((found) => /\.(?:html?|j2|jinja2?)$/.test(found.path))) {
    const text = readText(file);
    if (!text.includes('endassets')) continue;
    walk(parseTemplate({ file, text }, syntaxOf(site.settings, file)).root, (node) => {
      if (node.typename !== 'Call' || node.target.typename !== 'Symbol' || node.target.value !== ASSETS_FUNCTION)
        return;
      const option = (name: string): string =>
        literal(node.args.keywords.find((keyword) => keyword.name === name)?.value) ?? '';
      const bundle = expand(
        node.args.positional.map((argument) => literal(argument) ?? ''),
        option('output'),
        option('filters'),
        named,
      );
      if (bundle.output !== '' && bundle.files.every((name) => find(name, site))) bundles.push(bundle);
    });
  }
  return bundles;
}

function find(name: string, { themes, settings }: PluginSite): string | undefined {
  const extra = (settings.WEBASSETS_SOURCE_PATHS ?? settings.ASSET_SOURCE_PATHS ?? []) as string[];
  return themes
    .flatMap((theme) => [...settings.THEME_STATIC_PATHS, ...extra].map((inner) => path.resolve(theme, inner, name)))
    .find(isFile);
}

async function load(name: string, { output, filters }: Bundle, site: PluginSite): Promise<string> {
  const file = find(name, site) ?? name;
  const compiler = <Name extends keyof Compilers>(library: Name): Compilers[Name] => {
    try {
      return createRequire(`${site.settings.PATH}/`)(library) as Compilers[Name];
    } catch {
      throw new InputError({
        file,
        message: `compiling this needs the package "${library}"`,
        remedy: `Run "npm install ${library}" in the site's folder.`,
      });
    }
  };
  let text: string;
  if (/\.s[ac]ss$/.test(file)) text = compiler('sass').compile(file).css;
  else
    text = file.endsWith('.less')
      ? (await compiler('less').render(readText(file), { filename: file })).css
      : readText(file);
  if (!filters.includes('cssrewrite')) return text;
  const move = (url: string): string =>
    path.posix.relative(path.posix.dirname(output), tidyPath(`${path.posix.dirname(name)}/${url}`));
  return text.replace(/(url\(\s*["']?)([^"')\s]+)/g, (whole, start: string, url: string) =>
    isRelativePath(url) ? start + move(url) : whole,
  );
}
