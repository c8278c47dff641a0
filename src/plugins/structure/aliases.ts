import type { PluginSite } from '../../build/plugin.ts';
import type { Entry } from '../../site/entry.ts';
import type { Route } from '../../site/route.ts';
import { composed } from '../../support/composed.ts';
import { InputError, type Problem } from '../../support/diagnostics.ts';
import { tidyPath } from '../../support/paths.ts';
import { decodePath, folderOf, originOf, relativeUrl } from '../../support/urls.ts';
import { listedValues, notAList } from './listed-values.ts';

const KEY = 'aliases';

/** Gives each entry a redirect from the paths that its own file names. What it inherits does not count. */
export function addAliases(sites: readonly PluginSite[]): void {
  const problems = sites.flatMap((site) =>
    site.entries
      .filter((entry) => entry.source.metadata[KEY] !== undefined && isAtHome(entry))
      .flatMap((entry) => (entry.route ? add(site, entry, entry.route) : [])),
  );
  if (problems.length > 0) throw new InputError(problems);
}

/** A language with no subsite is written in all of them, and one of those pages is the real one. */
function isAtHome({ role, isDraft, route }: Entry): boolean {
  return !isDraft && (role === 'own' || (role === 'foreign' && route?.standing === 'real'));
}

function add(site: PluginSite, entry: Entry, target: Route): Problem[] {
  const { source } = entry;
  const aliases = listedValues(source.metadata[KEY], () => /,/);
  if (!aliases) return [notAList(source, KEY, 'old.html, older/')];
  const origin = source.placeOf(KEY);
  const problems: Problem[] = [];
  const paths = new Set<string>();
  for (const alias of aliases) {
    const fault = faultOf(alias, target);
    if (fault) problems.push({ ...origin, message: `the alias "${alias}" ${fault[0]}`, remedy: fault[1] });
    else paths.add(fileOf(alias));
  }
  for (const path of paths) {
    const variables = { entry, redirect_href: hrefFrom(path, target), canonical_href: target.canonical.href };
    site.addPage({ path, origin, template: 'alias_redirect', variables });
  }
  return problems;
}

function faultOf(alias: string, target: Route): readonly [cause: string, remedy: string] | undefined {
  const remedy = 'Write the old path from the top of this subsite, such as "old/post.html".';
  if (/^(?:[a-z][a-z0-9+.-]*:|\/\/)/i.test(alias)) return ['is a URL, not a path', remedy];
  if (decodePath(alias).split(/[/\\]/).includes('..')) return ['has "..", and an alias stays in its subsite', remedy];
  if (/[?#]/.test(alias)) return ['has a query or fragment, which no file can answer to', remedy];
  return fileOf(alias) === target.path ? ['is where this page itself is', 'Remove it.'] : undefined;
}

/** Servers send only `.html` files as pages, so any other path becomes a folder. */
function fileOf(alias: string): string {
  const path = composed(decodePath(alias));
  return tidyPath(/\.html?$/i.test(path) ? path : `${path}/index.html`);
}

/** The link pass does not look into a refresh. */
function hrefFrom(path: string, { site, url, href }: Route): string {
  if (!site.settings.RELATIVE_URLS || originOf(url) !== '') return href;
  return relativeUrl(folderOf(site.mount + path), site.mount + url) || './';
}
