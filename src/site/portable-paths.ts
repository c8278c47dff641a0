/** The site may be built or checked out on macOS or Windows next. */
import { remember } from '../support/collections.ts';
import { displayPath, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import { parentOf } from '../support/paths.ts';
import type { Claims } from './clashes.ts';
import type { Site } from './site.ts';

/** Its forbidden characters, its device names, and the endings that it strips. */
const NOT_ON_WINDOWS = /[<>:"|?*]|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?:[./]|$)|[. ](?:\/|$)/i;

export function warnOfCaseTwins(paths: Claims['paths'], diagnostics: Diagnostics): void {
  const firsts = new Map<string, string>();
  for (const [file, { origin }] of paths) {
    const twin = remember(firsts, file.toLowerCase(), () => file);
    // Twin folders are reported for all that they hold.
    if (twin === file || parentOf(twin) !== parentOf(file)) continue;
    diagnostics.warn({
      file: origin.file,
      line: origin.line,
      message: `${displayPath(file)} and ${displayPath(twin)} differ only in case, so they are one on macOS and Windows`,
      remedy: 'Rename one of them.',
    });
  }
}

export function namesThatWindowsRefuses(sites: readonly Site[]): Problem[] {
  const routes = sites.flatMap((site) => site.routes.filter(({ path }) => NOT_ON_WINDOWS.test(path)));
  return routes.map(({ file, origin }) => ({
    file: origin.file,
    line: origin.line,
    message: `${displayPath(file)} cannot be a file's name on Windows`,
    remedy: 'Give it another slug or path.',
  }));
}
