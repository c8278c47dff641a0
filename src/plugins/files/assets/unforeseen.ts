import { InputError } from '../../../support/diagnostics.ts';

export function unforeseen(name: string): InputError {
  return new InputError({
    message: `the asset "${name}" was not prepared, because no template calls asset() with just that text`,
    remedy: `Add it, or a glob pattern for it, to the settings: ASSETS: [${JSON.stringify(name)}].`,
  });
}
