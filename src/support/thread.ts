import { availableParallelism } from 'node:os';
import { Worker, type MessagePort } from 'node:worker_threads';
import { packagePath } from './package.ts';

/** Starting a thread costs about as much as this many files do. */
const FILES_WORTH_A_THREAD = 600;
/** A thread keeps little, and memory costs most when it is first touched. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

export function isWorthAThread(files: number): boolean {
  return files >= FILES_WORTH_A_THREAD && availableParallelism() > 1;
}

/** Runs one of our `.worker.ts` files, which takes any number of messages and answers once. */
export class Thread<Answer> {
  readonly #worker: Worker;
  readonly #answer: Promise<Answer>;

  constructor(name: string) {
    // The flags of the process, such as a loader or --input-type, are not for this file.
    this.#worker = new Worker(packagePath(`dist/${name}.worker.js`), { execArgv: [], resourceLimits: LIMITS });
    this.#answer = new Promise((resolve, reject) => {
      this.#worker.once('message', resolve).once('error', reject);
      this.#worker.once('exit', () => reject(new Error('a thread ended before its work was done')));
    });
    this.#answer.catch(() => undefined);
  }

  send(message: unknown, ports: MessagePort[] = []): void {
    this.#worker.postMessage(message, ports);
  }

  /** Ends the thread too. */
  async answer(): Promise<Answer> {
    try {
      return await this.#answer;
    } finally {
      this.stop();
    }
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
