/** What tells a cached result from a stale one. */
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { manifestOf } from '../../support/import-package.ts';
import { packagePath } from '../../support/package.ts';
import { isFile } from '../../support/paths.ts';

/** Empty if there is no such file. */
export function digestOf(file: string | undefined): string {
  return file !== undefined && isFile(file) ? hash('sha256', readFileSync(file)) : '';
}

/** Changes with this package and these libraries, none of which it loads. */
export function toolVersions(libraries: readonly string[], folder: string): string {
  return [packagePath('package.json'), ...libraries.map((name) => manifestOf(name, folder))].map(digestOf).join();
}
