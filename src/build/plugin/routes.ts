import type { Site } from '../../site/site.ts';
import { escapes, tidyPath } from '../../support/paths.ts';
import type { Plugin, PluginContents, RouteAdditions } from '../plugin.ts';
import { blaming } from './run.ts';

export function routeAdditions(site: Site, plugin: Plugin): RouteAdditions {
  const name = `the plugin "${plugin.name}"`;
  return {
    addRoute({ path, render, isOptional, origin }) {
      site.addRoute({
        path,
        origin: origin ?? { name: `${path} of ${name}` },
        claim: isOptional ? 'optional' : 'normal',
        isVolatile: true,
        render: checkedRender(plugin, path, render),
      });
    },
    addFolder({ path, render }) {
      const checked = async (): Promise<{ files: Map<string, PluginContents> }> => {
        const files = Array.from(await render(), ([inner, contents]) => [tidyPath(inner), contents] as const);
        for (const [inner, contents] of files) {
          if (inner === '' || escapes(inner)) throw new RangeError(`"${inner}" is not a file in the folder ${path}`);
          checkContents(contents, `${path}/${inner}`);
        }
        return { files: new Map(files) };
      };
      site.addRoute({
        path,
        origin: { name },
        isVolatile: true,
        isFolder: true,
        render: () => blaming(plugin, checked),
      });
    },
    addPage({ path, url, template, variables = {}, id, origin }) {
      site.addRoute({
        path,
        url,
        topic: id === undefined ? undefined : `plugin:${plugin.name}:${id}`,
        origin: origin ?? { name: `${path} of ${name}` },
        render: (renderer, route) => renderer.page(route, template, variables),
      });
    },
  };
}

export function checkedRender(plugin: Plugin, path: string, render: () => unknown): () => Promise<PluginContents> {
  return () => blaming(plugin, async () => checkContents(await render(), path));
}

function checkContents(contents: unknown, path: string): PluginContents {
  if (typeof contents === 'string' || contents instanceof Uint8Array) return contents;
  throw new TypeError(`render() for ${path} gave neither text nor bytes`);
}
