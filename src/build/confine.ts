import path from 'node:path';
import { ignoreRule } from '../content/discover.ts';
import { everySite, type Config } from '../settings/config.ts';
import { OwnFolders, inputsBesideContent } from '../settings/own-folders.ts';
import { Diagnostics } from '../support/diagnostics.ts';
import { entriesOf, isFolder, realPath } from '../support/paths.ts';
import { isBuiltIn, resolveTheme } from '../template/theme.ts';

/** Stops a job if a link in a theme, or among the catalogs, data or assets, leads out of the site. Discovery checks the content. */
export function refuseOutwardLinks(config: Config, diagnostics: Diagnostics): OwnFolders {
  const chains = everySite(config).map((site) => [site, resolveTheme(site, config.folder, new Diagnostics())] as const);
  const own = new OwnFolders(
    config,
    chains.flatMap(([, chain]) => chain),
  );
  const folders = chains.flatMap(([{ settings }, chain]) => [
    ...chain
      .filter((theme) => !isBuiltIn(theme))
      .flatMap((theme) =>
        ['templates', 'translations', ...settings.THEME_STATIC_PATHS].map((name) => path.join(theme, name)),
      ),
    ...inputsBesideContent(settings)
      .filter(Boolean)
      .map((folder) => path.resolve(config.folder, folder)),
  ]);

  const isIgnored = everySite(config).map(({ settings }) => ignoreRule(settings));
  const seen = new Set<string>();
  const earlierErrors = diagnostics.errors.length;
  const visit = (file: string): void => {
    const fault = own.faultOf(file);
    if (fault) diagnostics.error(fault);
    const real = realPath(file);
    if (fault || seen.has(real) || !isFolder(real)) return;
    seen.add(real);
    for (const entry of entriesOf(file)) {
      if (!entry.isFile() && !isIgnored.every((test) => test(entry.name))) visit(path.join(file, entry.name));
    }
  };
  for (const folder of new Set(folders)) visit(folder);
  if (diagnostics.errors.length > earlierErrors) diagnostics.throwIfFailed();
  return own;
}
