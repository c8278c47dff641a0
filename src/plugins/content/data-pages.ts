import type { PluginContent } from '../../build/plugin.ts';
import type { SiteConfig } from '../../settings/config.ts';
import type { Settings } from '../../settings/schema.ts';
import { isRecord, own } from '../../support/collections.ts';
import { InputError } from '../../support/diagnostics.ts';
import { entriesInOrder } from '../../support/ordered-record.ts';
import type { Data } from './data-tree.ts';

type Rule = Settings['DATA_PAGES'][number];
type Fail = (message: string, remedy: string) => never;

export interface DataPage extends PluginContent {
  readonly rule: Rule;
}

const FIELD = /\{([^{}]+)\}/g;
const ONE_FIELD = /^\{([^{}]+)\}$/;

/** What a subsite's `DATA_PAGES` make of its data, by path. */
export function dataPages(site: SiteConfig, data: Data): Map<string, DataPage> {
  const pages = new Map<string, DataPage>();
  for (const rule of site.settings.DATA_PAGES) {
    const failIn =
      (about: string): Fail =>
      (message, remedy) => {
        throw new InputError({ ...site.placeOf('DATA_PAGES'), message: `DATA_PAGES: ${about} ${message}`, remedy });
      };
    for (const [key, item] of itemsOf(valueAt(data, rule.from), failIn(`data.${rule.from}`))) {
      const origin = `item ${JSON.stringify(key)} of data.${rule.from}`;
      const fail = failIn(origin);
      const page = { ...pageOf(rule, key, item, fail), origin };
      if (pages.has(page.path)) fail(`is the second at ${page.path}`, 'Put a field in "path" that no two items share.');
      pages.set(page.path, page);
    }
  }
  return pages;
}

/** The items of a list have their places as keys, from 1. */
function itemsOf(value: unknown, fail: Fail): (readonly [string | number, unknown])[] {
  if (Array.isArray(value)) return value.map((item, index) => [index + 1, item]);
  if (isRecord(value)) return entriesInOrder(value);
  return fail(
    value === undefined ? 'does not exist' : 'is neither a list nor a mapping',
    'In "from", name a data file or an entry of DATA that holds one item for each page.',
  );
}

function pageOf(rule: Rule, key: string | number, item: unknown, fail: Fail): DataPage {
  const fieldOf = (name: string): unknown => valueAt(item, name) ?? (name === 'key' ? key : undefined);
  const textOf = (name: string): string => {
    const value = fieldOf(name);
    if (typeof value === 'string' && value.trim() !== '') return value;
    if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
    const fields = isRecord(item) ? Object.keys(item) : [];
    return fail(`has no text in "${name}"`, `Fill it in, or use one of ${[...fields, 'key'].join(', ')}.`);
  };
  // A field alone keeps its type, so that it can be a list of tags, or be missing.
  const fill = (value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    const only = ONE_FIELD.exec(value)?.[1];
    return only === undefined ? value.replace(FIELD, (_, name: string) => textOf(name)) : fieldOf(only);
  };
  const given = Object.entries(rule.metadata).map(([name, value]) => [name.toLowerCase(), fill(value)] as const);
  const metadata: Record<string, unknown> = {
    // Text from elsewhere must not run as a template unless the rule says so.
    jinja: false,
    item,
    ...(rule.template && { template: rule.template }),
    ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  };
  metadata.title ??= textOf(rule.title);
  return {
    rule,
    path: rule.path.replace(FIELD, (_, name: string) => textOf(name).trim().replace(/[/\\]/g, '-')),
    metadata,
    body: rule.body && fieldOf(rule.body) ? textOf(rule.body) : '',
  };
}

function valueAt(whole: unknown, dotted: string): unknown {
  const step = (value: unknown, name: string): unknown =>
    typeof value === 'object' && value !== null ? own(value as Data, name) : undefined;
  return step(whole, dotted) ?? dotted.split('.').reduce(step, whole);
}
