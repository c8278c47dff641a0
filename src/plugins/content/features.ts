import { equivalentOf } from '../../pelican/plugins.ts';
import { isFolder } from '../../support/paths.ts';
import type { StockPlugin } from '../stock.ts';
import { when } from '../when.ts';
import type { MarkdownTemplates } from './markdown-templates.ts';

const data = when(
  ({ DATA, DATA_PAGES, DATA_PATH }) =>
    Object.keys(DATA).length + DATA_PAGES.length > 0 || (DATA_PATH !== '' && isFolder(DATA_PATH)),
  async (config) => (await import('./data.ts')).dataPlugin(config),
);

/** Any source may ask for it, so it is always there, and loads its work when one does. */
const jinja: StockPlugin = () => {
  let templates: MarkdownTemplates | undefined;
  return {
    name: 'jinja',
    wantsSource: ({ jinja: flag }, { JINJA_CONTENT }) =>
      typeof flag === 'string' && flag !== '' ? /^(?:true|yes|on|1)$/i.test(flag) : Boolean(flag ?? JINJA_CONTENT),
    async transformSource(source) {
      templates ??= new (await import('./markdown-templates.ts')).MarkdownTemplates();
      return templates.render(source);
    },
  };
};

/** It has to be asked for, because other sites publish their `.gmi` files as they are. */
const gemtext: StockPlugin = async ({ root }) =>
  root.settings.PLUGINS.some((plugin) => 'isByName' in plugin && equivalentOf(plugin.name) === 'gemtext')
    ? (await import('./gemtext.ts')).gemtext
    : undefined;

export const CONTENT_PLUGINS: readonly StockPlugin[] = [data, jinja, gemtext];
