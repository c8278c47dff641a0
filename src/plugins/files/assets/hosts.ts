import type { SiteFacts } from '../../../build/plugin.ts';
import type { Config } from '../../../settings/config.ts';
import { originOf } from '../../../support/urls.ts';

/** Browsers refuse fonts, module scripts and SVG sprites from another host, so each host has its own assets. */
export class Hosts {
  /** The output folders of the subsites that plugins can add files to. */
  readonly #open: ReadonlySet<string>;
  readonly #writers = new Map<string, SiteFacts>();

  constructor(config: Config) {
    const sites = [config.root, ...[config, ...config.named].flatMap((part) => part.sites)];
    this.#open = new Set(sites.map(({ settings }) => settings.OUTPUT_PATH));
  }

  /** Takes each subsite in turn, the root first. */
  add(site: SiteFacts): void {
    const origin = originOf(site.settings.SITEURL);
    if (!this.#writers.has(origin) && this.#open.has(site.settings.OUTPUT_PATH)) this.#writers.set(origin, site);
  }

  /** The first subsite on the same host, or else the root. */
  writerFor(site: SiteFacts): SiteFacts {
    const [root = site] = this.#writers.values();
    return this.#writers.get(originOf(site.settings.SITEURL)) ?? root;
  }
}
