import type { Plugin } from '../../../build/plugin.ts';
import type { Config } from '../../../settings/config.ts';
import type { Assets } from './assets.ts';
import { Hosts } from './hosts.ts';
import { TemplateSearch } from './template-search.ts';
import { unforeseen } from './unforeseen.ts';

/** `asset()`. A site that does not use it pays for one look through its templates. */
export function assetsPlugin(config: Config): Plugin {
  const search = new TemplateSearch(/\basset\s*\(/);
  const hosts = new Hosts(config);
  let assets: Assets | undefined;
  return {
    name: 'asset',
    async setup(site) {
      hosts.add(site);
      const { ASSETS, JINJA_GLOBALS } = site.settings;
      const templates = search.in(site);
      // An older site may have a function of this name.
      if ('asset' in JINJA_GLOBALS || templates.some(({ text }) => /\bmacro\s+asset\s*\(/.test(text))) return;
      if (templates.length > 0 || ASSETS.length > 0) {
        assets ??= new (await import('./assets.ts')).Assets(config, hosts);
        await assets.prepare(site, templates);
      } else {
        site.addVariable('asset', (name: unknown) => {
          throw unforeseen(String(name));
        });
      }
    },
    interlink: (build) => assets?.publish(build),
  };
}
