import type { Route } from '../../site/route.ts';
import type { Sites } from '../../site/sites.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import type { Plugin } from '../plugin.ts';
import type { PluginHost } from '../plugin/host.ts';
import { runPlugins } from '../plugin/run.ts';
import type { CheckContext, CheckedPage } from './context.ts';
import type { Finding } from './findings.ts';
import type { RenderedSite } from './rendered-site.ts';

/** Runs each plugin's `check`. A plugin that throws is reported to `diagnostics`. */
export async function runPluginChecks(
  host: PluginHost,
  sites: Sites,
  site: RenderedSite,
  diagnostics: Diagnostics,
): Promise<{ errors: Finding[]; warnings: Finding[] }> {
  const pages = new Map<Route, CheckedPage>();
  const routes = new Map<CheckedPage, Route>();
  for (const [route, html] of site.pages) {
    const page = { lang: route.site.lang, path: route.path, href: route.href, html, entry: route.entry };
    pages.set(route, page);
    routes.set(page, route);
  }
  const follow: CheckContext['follow'] = (url, from) => {
    const route = routes.get(from);
    const target = route && site.links.follow(url, route);
    return typeof target === 'object' ? pages.get(target) : undefined;
  };

  const [errors, warnings]: [Finding[], Finding[]] = [[], []];
  const check = (plugin: Plugin): void | Promise<void> =>
    plugin.check?.({
      sites: sites.languages.map((one) => host.show(one, plugin)),
      pages: [...pages.values()],
      follow,
      error: (problem) => void errors.push({ ...problem, kind: plugin.name }),
      warn: (problem) => void warnings.push({ ...problem, kind: plugin.name }),
    });
  await runPlugins(host.plugins, check, diagnostics);
  return { errors, warnings };
}
