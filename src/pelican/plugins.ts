/** The names that `PLUGINS` takes, most of them those of Pelican's plugins. Subsites and the sitemap are part of every build. */
const EQUIVALENTS = [
  'i18n_subsites',
  'sitemap',
  'neighbors',
  'related_posts',
  'series',
  'extract_toc',
  'readtime',
  'tag_cloud',
  'assets',
  'gemtext',
] as const;

export type Equivalent = (typeof EQUIVALENTS)[number];

/** `pelican.plugins.webassets` and `assets` are one plugin, as are `pelican-readtime` and `readtime`. */
export function equivalentOf(name: string): Equivalent | undefined {
  const short = name
    .replaceAll('-', '_')
    .replace(/^.*\.|^pelican_/, '')
    .replace('webassets', 'assets');
  return EQUIVALENTS.find((known) => known === short);
}

export function unknownPlugins(names: readonly string[]): string[] {
  return names.filter((name) => equivalentOf(name) === undefined);
}
