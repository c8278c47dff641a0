import type { PageTransform } from '../../render/renderer.ts';
import type { Plugin, PluginPage } from '../plugin.ts';
import { siteFacts } from './host.ts';
import { blaming } from './run.ts';

/** Undefined when no plugin changes pages, and the HTML parser is then not loaded. */
export async function pageTransform(plugins: readonly Plugin[]): Promise<PageTransform | undefined> {
  const transformers = plugins.filter((plugin) => plugin.transformPage !== undefined);
  if (transformers.length === 0) return undefined;
  const { editElements } = await import('../../support/select.ts');
  return async (rendered, route, links) => {
    let html = rendered;
    const page: PluginPage = {
      site: siteFacts(route.site),
      path: route.path,
      href: route.href,
      entry: route.entry,
      get html() {
        return html;
      },
      select(selector, visit) {
        html = editElements(html, selector, visit);
      },
      sourceAt(url) {
        const target = links.follow(url, route);
        return typeof target === 'object' ? target.copyOf : undefined;
      },
    };
    for (const plugin of transformers) {
      const result = await blaming<unknown>(plugin, () => plugin.transformPage?.(page));
      if (typeof result === 'string') html = result;
    }
    return html;
  };
}
