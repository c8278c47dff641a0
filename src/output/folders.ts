import { everySite, type Config } from '../settings/config.ts';
import { isWithin } from '../support/paths.ts';

/** The output folders that lie in no other. There is one, unless a subsite is written somewhere else. */
export function outputRoots(config: Config): string[] {
  const folders = [...new Set(everySite(config).map(({ settings }) => settings.OUTPUT_PATH))];
  return folders.filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)));
}
