import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { packagePath } from '../../support/package.ts';
import { messageOf } from '../../support/diagnostics.ts';

const SCRIPT = packagePath('python/serve.py');
const RELAY = packagePath('python/relay.js');

/** A worker that fails to start can tell only an event loop, and ours is blocked. */
const START_LIMIT_MS = 30_000;

/** An exception in Python. */
export interface Failure {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  /** The module that could not be imported. */
  readonly missing?: string;
}

export class PythonError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** Answers what Python asks while it works on a request. */
export type Answer = (op: string, input: unknown) => unknown;

type Message = { op: string; input: unknown } | { value: unknown } | { error: Failure };

/** One running Python. Requests block, because filters run inside a synchronous render. It never keeps Node alive. */
export class PythonProcess {
  readonly command: string;
  readonly #port: MessagePort;
  readonly #posted = new Int32Array(new SharedArrayBuffer(4));
  #hasEnded = false;

  /** Undefined when `command` is not a working Python. */
  static start(command: string, cwd: string): PythonProcess | undefined {
    const started = new PythonProcess(command, cwd);
    return started.#receive(START_LIMIT_MS) && started;
  }

  private constructor(command: string, cwd: string) {
    const { port1, port2: port } = new MessageChannel();
    this.command = command;
    this.#port = port1;
    // A fixed seed gives sets the same order in every build.
    const env = { PYTHONHASHSEED: '0', ...process.env, PYTHONDONTWRITEBYTECODE: '1', PYTHONUTF8: '1' };
    const workerData = { command, args: [SCRIPT], cwd, env, port, posted: this.#posted };
    new Worker(RELAY, { workerData, transferList: [port], execArgv: [] }).on('error', () => this.close()).unref();
  }

  /** `op` is a module and function of python/subsites_bridge. Throws a `PythonError`. */
  request(op: string, input: object, answer?: Answer): unknown {
    this.#send({ op, input });
    for (let message = this.#receive(); message; message = this.#receive()) {
      if ('value' in message) return message.value;
      if ('error' in message) throw new PythonError(message.error);
      try {
        this.#send({ value: answer?.(message.op, message.input) ?? null });
      } catch (error) {
        this.#send({ error: { message: messageOf(error) } });
      }
    }
    throw new PythonError({ message: `${this.command} ended before it answered` });
  }

  close(): void {
    this.#hasEnded = true;
    this.#port.close();
  }

  #send(message: Message): void {
    this.#port.postMessage(JSON.stringify(message));
  }

  #receive(limit = Infinity): Message | undefined {
    while (!this.#hasEnded) {
      const seen = Atomics.load(this.#posted, 0);
      const line = receiveMessageOnPort(this.#port)?.message as string | null | undefined;
      if (line === null || (line === undefined && Atomics.wait(this.#posted, 0, seen, limit) === 'timed-out'))
        this.close();
      // A wrapper script or sitecustomize.py may print before our script takes over the pipe.
      else if (line && /^\{"(?:op|value|error)":/.test(line)) return JSON.parse(line) as Message;
    }
    return undefined;
  }
}
