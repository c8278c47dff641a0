import type { Conversion } from './conversion.ts';
import { checkDepth } from './depth.ts';
import { endOf } from './finder.ts';
import type { Element } from './tree.ts';

/** In a `tight` item text gets no `<p>`. `outdented` text has lost its list's indent, so what is left marks code. */
export type Mode = 'plain' | 'tight' | 'outdented';

/** Takes the queue's current block and gives true, or leaves it for the next rule. */
export type BlockRule = (queue: BlockQueue) => boolean;

export interface Scope {
  readonly conversion: Conversion;
  readonly rules: readonly BlockRule[];
  readonly mode: Mode;
  readonly depth: number;
}

/** The blocks that are to become one element's children. A block is what lies between blank lines. */
export class BlockQueue {
  readonly parent: Element;
  readonly scope: Scope;
  block = '';
  readonly #waiting: string[];
  #rest = '';
  readonly #absent = new Set<RegExp>();

  constructor(parent: Element, text: string, scope: Scope) {
    checkDepth(scope.depth);
    this.parent = parent;
    this.scope = scope;
    this.#waiting = text.split('\n\n').reverse();
  }

  run(): void {
    for (let next = this.#waiting.pop(); next !== undefined; next = this.#waiting.pop()) {
      this.#absent.clear();
      this.block = next;
      do {
        this.#rest = '';
        this.scope.rules.some((rule) => rule(this));
        this.block = this.#rest;
      } while (this.block !== '');
    }
  }

  /** Searches the block. What it lacks, its rest lacks too; knowing that keeps a long block from being read often. */
  find(pattern: RegExp): RegExpExecArray | null {
    const match = this.#absent.has(pattern) ? null : pattern.exec(this.block);
    if (!match) this.#absent.add(pattern);
    return match;
  }

  /** Parses what comes before a match, and leaves what follows its line for the next round. */
  cutAround(match: RegExpExecArray): void {
    const before = this.block.slice(0, match.index).replace(/\n$/, '');
    if (before.trim() !== '') this.parse(this.parent, before);
    this.leave(this.block.slice(endOf(match)).replace(/^\n/, ''));
  }

  /** Leaves the end of the block for the next round. */
  leave(rest: string): void {
    this.#rest = rest;
  }

  /** Moves on to the next block if it is indented. */
  advanceIfIndented(): boolean {
    if (!this.#waiting.at(-1)?.startsWith('    ')) return false;
    this.block = this.#waiting.pop() ?? '';
    this.#absent.clear();
    return true;
  }

  parse(parent: Element, text: string, mode: Mode = this.scope.mode): void {
    new BlockQueue(parent, text, { ...this.scope, mode, depth: this.scope.depth + 1 }).run();
  }
}

/** Takes `levels` of indent from the lines that have as much. */
export function outdent(text: string, levels = 1): string {
  return text.replace(new RegExp(`(?<![^\\n]) {${levels * 4}}`, 'g'), '');
}

/** The indented lines at the start, outdented, and the rest. */
export function splitIndented(text: string, levels = 1): [inside: string, rest: string] {
  const end = text.search(new RegExp(`(?<![^\\n])(?! {${levels * 4}}) *[^ \\n]`));
  return end === -1
    ? [outdent(text, levels), '']
    : [outdent(text.slice(0, Math.max(end - 1, 0)), levels), text.slice(end)];
}
