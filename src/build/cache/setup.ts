import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { DateTime } from '../../locale/date-time.ts';
import { everySite, type Config } from '../../settings/config.ts';
import { isRecord } from '../../support/collections.ts';
import { findPackage } from '../../support/import-package.ts';
import { packagePath } from '../../support/package.ts';
import { isWithin, listFiles } from '../../support/paths.ts';
import { stampOf } from './stamps.ts';

/** What every page depends on before any content is read. */
export interface Setup {
  /** Changes with the settings, this program, its libraries and Node. */
  readonly key: string;
  /** Whether the settings hold code. That may read anything, so no page can be taken as unchanged. */
  readonly hasCode: boolean;
}

export function setupOf(config: Config): Setup {
  const settings = everySite(config).map((site) => describeValue(site.settings));
  const parts = [process.versions, config.folder, program(), settings.map(({ text }) => text)];
  return { key: hash('sha1', JSON.stringify(parts)), hasCode: settings.some(({ hasCode }) => hasCode) };
}

/** Text that differs for any two values that a template could tell apart, unless they hold code. */
export function describeValue(whole: unknown): { text: string; hasCode: boolean } {
  let hasCode = false;
  const open = new Set<unknown>();
  const describe = (value: unknown): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'object' && value !== null && !open.has(value)) {
      const type = isRecord(value) ? 'Object' : value.constructor.name;
      if (value instanceof RegExp) return String(value);
      if (value instanceof Date) return `Date(${value.getTime()})`;
      if (value instanceof DateTime) return `${type}(${value.isoformat()} ${value.zone ?? ''})`;
      const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
      if (isCollection || isRecord(value)) {
        open.add(value);
        const items = Array.from(isCollection ? value : Object.entries(value), describe);
        open.delete(value);
        return `${type}[${items.join()}]`;
      }
    } else if (value === null || (typeof value !== 'function' && typeof value !== 'object')) {
      return inspect(value);
    }
    hasCode = true;
    return 'code';
  };
  return { text: describe(whole), hasCode };
}

function program(): string[] {
  const folder = ['dist', 'src'].map(packagePath).find((one) => isWithin(one, fileURLToPath(import.meta.url)));
  const code = listFiles(folder ?? packagePath('dist'), { skip: (found) => found.path.endsWith('.d.ts') });
  const manifest = readFileSync(packagePath('package.json'), 'utf8');
  const { dependencies, peerDependencies } = JSON.parse(manifest) as Record<string, object | undefined>;
  const libraries = Object.keys({ ...dependencies, ...peerDependencies }).flatMap(
    (name) => findPackage(name, packagePath('')) ?? [],
  );
  return [manifest, ...[...code.map(({ file }) => file), ...libraries].map(stampOf)];
}
