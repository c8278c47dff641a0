/** They lie far above real use, and keep every recursion over a template or a value within the stack. */
import { ENDLESS_RECURSION, fail, failAt } from './errors.ts';
import type { Node } from './syntax/tree.ts';

const MAX_NESTING = 100;
const MAX_CHAIN = 500;

/** Refuses tags, or parts of an expression, that lie too deep within each other. */
export function checkNesting(what: 'tags' | 'expressions', depth: number, line: number): void {
  if (depth <= MAX_NESTING) return;
  const remedy = what === 'tags' ? 'Move the inner ones to a macro.' : 'Work out the inner ones first, with "set".';
  failAt(line, `${what} are nested over ${MAX_NESTING} deep`, remedy);
}

export function checkChain(length: number, line: number): void {
  if (length <= MAX_CHAIN) return;
  failAt(line, `over ${MAX_CHAIN} operators, filters or "elif" tags are chained`, 'Split the chain, or use a loop.');
}

/** The parser reads `a + b + c` in a loop, but each link is a level of the tree. */
export function checkTree(value: unknown, length = 0): void {
  if (typeof value !== 'object' || value === null) return;
  const { typename, lineno } = value as Partial<Node>;
  const isLink = typename !== undefined && typename !== 'NodeList' && typename !== 'Output';
  if (isLink) checkChain(length, lineno ?? 1);
  for (const child of Object.values(value)) checkTree(child, length + Number(isLink));
}

/** The depth of what a list or dict at `depth` holds. */
export function deeper(depth: number): number {
  return depth < MAX_NESTING
    ? depth + 1
    : fail(`lists and dicts are nested over ${MAX_NESTING} deep`, ENDLESS_RECURSION);
}
