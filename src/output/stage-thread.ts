import { Thread } from '../support/thread.ts';
import type { Staged, StageItem } from './stage-queue.ts';
import { writeProblem } from './stage.ts';

const BATCH = 6;

/** A `StageQueue` in another thread, so that encoding and writing overlap with rendering. */
export class StageThread {
  readonly #thread = new Thread<Staged>('output/stage');
  #items: StageItem[] = [];

  add(item: StageItem): void {
    if (this.#items.push(item) >= BATCH) this.#send();
  }

  async finish(): Promise<Staged> {
    this.#send();
    this.#thread.send(null);
    return this.#thread.answer().catch((error: unknown) => ({ files: [], problem: writeProblem(error, undefined) }));
  }

  stop(): void {
    this.#thread.stop();
  }

  #send(): void {
    this.#thread.send(this.#items);
    this.#items = [];
  }
}
