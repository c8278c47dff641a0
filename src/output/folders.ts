import { everySite, type Config } from '../settings/config.ts';
import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { isFile, isWithin, realPath } from '../support/paths.ts';

/** The output folders that lie in no other. There is one, unless a subsite is written somewhere else. */
export function outputRoots(config: Config): string[] {
  const folders = [...new Set(everySite(config).map(({ settings }) => settings.OUTPUT_PATH))];
  return folders.filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)));
}

/** Refuses an output folder that holds what the site is made from, which a build could overwrite or remove. */
export function checkOutputFolders(config: Config, themeFolders: readonly string[], diagnostics: Diagnostics): void {
  const sites = everySite(config);
  const inputs = [
    ...(config.file === undefined ? [] : [config.file]),
    ...sites.flatMap(({ settings }) => [
      settings.PATH,
      ...(settings.DATA_PATH ? [settings.DATA_PATH] : []),
      settings.I18N_GETTEXT_LOCALEDIR,
      ...settings.THEME_TEMPLATES_OVERRIDES,
    ]),
    ...themeFolders,
  ];
  for (const root of outputRoots(config)) {
    const real = realPath(root);
    const held = inputs.find((input) => isWithin(real, realPath(input)));
    if (held === undefined && !isFile(root)) continue;
    diagnostics.error({
      ...sites.find(({ settings }) => settings.OUTPUT_PATH === root)?.placeOf('OUTPUT_PATH'),
      message: `the output folder "${displayPath(root)}" ${held === undefined ? 'is a file' : `holds the site's own ${displayPath(held)}`}`,
      remedy: 'Set OUTPUT_PATH to a folder of its own, such as "output".',
    });
  }
}
