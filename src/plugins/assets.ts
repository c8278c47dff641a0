import { hash } from 'node:crypto';
import path from 'node:path';
import type { Plugin, PluginSite } from '../build/plugin.ts';
import { remember } from '../support/collections.ts';
import { problemsOf } from '../support/diagnostics.ts';
import { manifestOf } from '../support/import-package.ts';
import { isFile, tidyPath } from '../support/paths.ts';
import { withKeywords } from '../support/template-values.ts';
import { readText } from '../support/text.ts';
import { isRelativePath } from '../support/urls.ts';
import { toText } from '../template/environment.ts';
import { ASSETS_FUNCTION } from '../template/syntax/assets.ts';
import { callsOf, literalsOf } from './files/assets/calls.ts';
import { compileOnce } from './files/assets/compiled.ts';
import { runEsbuild } from './files/assets/esbuild.ts';
import { compileSass, SASS_FILE } from './files/assets/sass.ts';
import { TemplateSearch } from './files/assets/template-search.ts';
import { libraryFor } from './files/assets/workshop.ts';
import { toolVersions } from './files/versions.ts';

interface Bundle {
  readonly files: readonly string[];
  readonly output: string;
  readonly filters: string;
}

interface Less {
  default: { render(text: string, options: { filename: string }): Promise<{ css: string }> };
}

/** Webassets's filters that minify. */
const MINIFIER =
  /\b(?:r?(?:css|js)min|yui_(?:css|js)|closure_js|uglifyjs|terser|slimit|jspacker|cleancss|css_slimmer|cssutils)\b/;

/** `{% assets %}`: joins a theme's files into one. Routes must exist before pages render, so the tags are found beforehand. */
export const plugin: Plugin = {
  name: 'assets',
  async interlink(build) {
    const atRoot = new Map<string, string>();
    const search = new TemplateSearch(/endassets/);
    const texts = new Map<string, Promise<string>>();
    for (const site of build.sites) {
      const named = namedBundles(site);
      const urls = new Map<string, string>();
      for (const bundle of findBundles(site, named, search)) {
        const key = JSON.stringify([bundle, bundle.files.map((name) => find(name, site))]);
        const text = await remember(texts, key, () => join(bundle, site));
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

function findBundles(site: PluginSite, named: ReadonlyMap<string, Bundle>, search: TemplateSearch): Bundle[] {
  return callsOf(ASSETS_FUNCTION, search.in(site), site.settings)
    .map(({ args }) => {
      const option = (name: string): string =>
        literalsOf(args.keywords.find((keyword) => keyword.name === name)?.value)[0] ?? '';
      const names = args.positional.map((argument) => literalsOf(argument)[0] ?? '');
      return expand(names, option('output'), option('filters'), named);
    })
    .filter(({ output, files }) => output !== '' && files.every((name) => find(name, site)));
}

function find(name: string, { themes, settings }: PluginSite): string | undefined {
  const extra = (settings.WEBASSETS_SOURCE_PATHS ?? settings.ASSET_SOURCE_PATHS ?? []) as string[];
  return themes
    .flatMap((theme) => [...settings.THEME_STATIC_PATHS, ...extra].map((inner) => path.resolve(theme, inner, name)))
    .find(isFile);
}

async function join(bundle: Bundle, site: PluginSite): Promise<string> {
  const { files, output, filters } = bundle;
  const text = (await Promise.all(files.map((name) => load(name, bundle, site)))).join('\n');
  if (!MINIFIER.test(filters) || !manifestOf('esbuild', site.folder)) return text;
  const file = find(files[0] ?? '', site) ?? output;
  const stdin = { contents: text, loader: /\.(?:css|s[ac]ss|less)$/i.test(file) ? 'css' : 'js' } as const;
  try {
    const version = toolVersions(['esbuild'], site.folder) + hash('sha256', text);
    const minified = await site.cached(JSON.stringify([file, bundle]), version, async () =>
      Buffer.from((await runEsbuild(file, { stdin }, site)).text),
    );
    return new TextDecoder().decode(minified);
  } catch (error) {
    // Browsers forgive more than esbuild does.
    const message = `${output} is not minified: ${problemsOf(error)[0]?.message ?? ''}`;
    site.warn({ file, message, remedy: 'Correct its files, or take the minifier out of its filters.' });
    return text;
  }
}

async function compile(file: string, site: PluginSite): Promise<string> {
  if (SASS_FILE.test(file))
    return (await compileOnce(site, file, toolVersions(['sass'], site.folder), () => compileSass(file, [], site))).text;
  if (!file.endsWith('.less')) return readText(file);
  const less = await libraryFor<Less>(file, 'less', site);
  return (await less.default.render(readText(file), { filename: file })).css;
}

async function load(name: string, { output, filters }: Bundle, site: PluginSite): Promise<string> {
  const text = await compile(find(name, site) ?? name, site);
  if (!filters.includes('cssrewrite')) return text;
  const move = (url: string): string =>
    path.posix.relative(path.posix.dirname(output), tidyPath(`${path.posix.dirname(name)}/${url}`));
  return text.replace(/(url\(\s*["']?)([^"')\s]+)/g, (whole, start: string, url: string) =>
    isRelativePath(url) ? start + move(url) : whole,
  );
}
