import type { Plugin } from '../../build/plugin.ts';
import type { Entry } from '../../site/entry.ts';
import { encodePath } from '../../support/urls.ts';

/** `ARTICLE_OUTPUTS` and `PAGE_OUTPUTS`: more files beside an entry's page, each from a template. */
export const plugin: Plugin = {
  name: 'entry_outputs',
  generate(site) {
    for (const entry of site.entries) {
      for (const { template, path } of outputsOf(entry))
        site.addPage({ path, template, variables: { [entry.kind]: entry } });
    }
    site.addAttribute('output_hrefs', (entry) =>
      Object.fromEntries(outputsOf(entry).map(({ extension, path }) => [extension, site.hrefOf(encodePath(path))])),
    );
  },
};

/** Only HTML can say `noindex`, so drafts and hidden copies get none. */
function outputsOf({ route, kind, site }: Entry): Record<'template' | 'extension' | 'path', string>[] {
  if (!route?.isPublic) return [];
  const stem = route.path.replace(/\.html?$/i, '');
  const outputs = Object.entries(site.settings[kind === 'article' ? 'ARTICLE_OUTPUTS' : 'PAGE_OUTPUTS']);
  return outputs.map(([template, extension]) => ({ template, extension, path: stem + extension }));
}
