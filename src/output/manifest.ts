import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { listFiles } from '../support/paths.ts';

/**
 * Each subsite has a list of the files that it wrote, in this folder of the output. The lists get
 * deployed with the site, so they hold hashes of the paths and do not give away where the drafts are.
 */
export const MANIFEST_FOLDER = '.subsites';
const HEADER = 'subsites manifest 1';
const EXTENSION = '.files';

export function fingerprint(relativePath: string): string {
  return hash('sha1', relativePath.normalize('NFC')).slice(0, 16);
}

export function manifestPath(owner: string): string {
  return `${MANIFEST_FOLDER}/${owner}${EXTENSION}`;
}

export function formatManifest(fingerprints: Iterable<string>): string {
  return `${[HEADER, ...[...fingerprints].sort()].join('\n')}\n`;
}

/** The fingerprints in an output folder's lists, by subsite. */
export function readManifests(root: string): Map<string, Set<string>> {
  const lists = listFiles(path.join(root, MANIFEST_FOLDER), { skip: (found) => !found.path.endsWith(EXTENSION) });
  return new Map(
    lists.map(({ file, path: name }) => {
      const [header, ...lines] = readFileSync(file, 'utf8').trim().split(/\r?\n/);
      return [name.slice(0, -EXTENSION.length), new Set(header === HEADER ? lines : [])];
    }),
  );
}
