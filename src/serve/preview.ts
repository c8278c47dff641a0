import { unsilenced } from '../build/build.ts';
import { prepare, type Prepared, type Toolkit } from '../build/prepare.ts';
import type { Contents, FileContents, Route } from '../site/route.ts';
import { remember } from '../support/collections.ts';
import { InputError, type Diagnostics, type Problem } from '../support/diagnostics.ts';
import type { LocalConfig } from './local-config.ts';
import { reword } from './reword.ts';

/** One version of the site, with every route known. Each renders when it is asked for. */
export interface Preview extends Prepared {
  readonly local: LocalConfig;
  /** Takes in changes to these files, if they are to the wording alone. */
  patch(changed: readonly string[]): Promise<boolean>;
  /** `inner` is a path in a route that is a folder. */
  render(route: Route, inner: string): Promise<FileContents | undefined>;
}

/** `onWarnings` gets all so far: now, and again after each page, which can add some. */
export async function loadPreview(
  local: LocalConfig,
  toolkit: Toolkit,
  diagnostics: Diagnostics,
  onWarnings: (warnings: readonly Problem[]) => void,
): Promise<Preview> {
  const prepared = await prepare(local.config, toolkit, diagnostics);
  onWarnings(unsilenced(diagnostics.warnings, local.config));
  if (diagnostics.errors.length > 0) throw new InputError(diagnostics.errors);
  const folders = new Map<Route, Promise<Contents>>();
  const folderOf = (route: Route): Promise<Contents> => remember(folders, route, () => prepared.renderer.render(route));
  return {
    ...prepared,
    async patch(changed) {
      const isDone = await reword(prepared, changed);
      if (isDone) folders.clear();
      return isDone;
    },
    local,
    async render(route, inner) {
      const { length } = diagnostics.warnings;
      const contents = await (route.isFolder ? folderOf(route) : prepared.renderer.render(route));
      if (diagnostics.warnings.length > length) onWarnings(unsilenced(diagnostics.warnings, local.config));
      if (diagnostics.errors.length > 0) throw new InputError(diagnostics.errors);
      return typeof contents === 'object' && 'files' in contents ? contents.files.get(inner) : contents;
    },
  };
}
