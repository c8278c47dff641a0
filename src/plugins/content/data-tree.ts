import { groupBy, isRecord, own } from '../../support/collections.ts';
import { displayPath, InputError } from '../../support/diagnostics.ts';
import { entriesInOrder, orderedRecord } from '../../support/ordered-record.ts';

export type Data = Readonly<Record<string, unknown>>;

/** A file or an entry of `DATA`. */
export interface DataLayer {
  /** `shop/hours.de.yaml` has `shop` and `hours`. */
  readonly names: readonly string[];
  /** Of the layers with the same names, a higher one is laid over a lower. */
  readonly rank: number;
  readonly file?: string;
  readonly read: () => unknown;
}

/** Nests the layers by their names. Each is read when its value is first asked for. */
export function dataTree(layers: readonly DataLayer[], depth = 0): Data {
  const tree = {};
  for (const [name, members] of groupBy(layers, ({ names }) => names[depth] ?? '')) {
    let value: unknown;
    Object.defineProperty(tree, name, { enumerable: true, get: () => (value ??= valueOf(members, depth + 1)) });
  }
  return tree;
}

function valueOf(layers: readonly DataLayer[], depth: number): unknown {
  const here = layers.filter(({ names }) => names.length === depth).sort((a, b) => a.rank - b.rank);
  if (here.length === 0) return dataTree(layers, depth);
  for (const layer of here) {
    const rival = layers.find((other) => other !== layer && (other.rank === layer.rank || other.names.length > depth));
    if (rival) {
      throw new InputError({
        file: rival.file,
        message: `data.${layer.names.join('.')} comes from ${layer.file ? displayPath(layer.file) : 'DATA'} too`,
        remedy: 'Rename one of them.',
      });
    }
  }
  return here.map(({ read }) => read()).reduce(overlay);
}

/** An empty file changes nothing. */
function overlay(under: unknown, over: unknown): unknown {
  if (!isRecord(over)) return over ?? under;
  if (isRecord(under)) return merge(under, over);
  return Object.keys(over).length === 0 ? under : over;
}

function merge(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over)) return over;
  const laid = entriesInOrder(over).map(([key, value]) => [key, merge(own(under, key), value)] as const);
  return orderedRecord([...entriesInOrder(under), ...laid]);
}
