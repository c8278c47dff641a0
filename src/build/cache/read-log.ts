import type { ReadListener, Source } from '../../content/source.ts';

export type Part = Parameters<ReadListener>[1];

/** Notes whose titles and wording are read. Each such part has a number, which its source's place in the list gives. */
export class ReadLog {
  readonly #sources: Source[] = [];
  #reads = new Set<number>();

  listenTo(sources: readonly Source[]): void {
    for (const source of sources) {
      const index = this.#sources.push(source) - 1;
      source.onRead = (_, part) => this.#reads.add(numberOf(index, part));
    }
  }

  /** What was read since the last call. */
  take(): number[] {
    const reads = [...this.#reads];
    if (reads.length > 0) this.#reads = new Set();
    return reads;
  }

  /** The numbers of the parts that pass a test. */
  select(test: (source: Source, part: Part) => boolean): Set<number> {
    const numbers = new Set<number>();
    for (const [index, source] of this.#sources.entries()) {
      if (test(source, 'title')) numbers.add(numberOf(index, 'title'));
      if (test(source, 'wording')) numbers.add(numberOf(index, 'wording'));
    }
    return numbers;
  }
}

function numberOf(index: number, part: Part): number {
  return index * 2 + (part === 'title' ? 0 : 1);
}
