import path from 'node:path';

/** Something wrong with the user's input: where it is, what it is, and what to do about it. */
export interface Problem {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly message: string;
  readonly remedy?: string | undefined;
}

/** Ends a job that cannot go on. It carries every problem found, so they are all fixed in one round. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];

  constructor(problems: Problem | readonly Problem[], warnings: readonly Problem[] = []) {
    const all = 'message' in problems ? [problems] : problems;
    super(all.map((problem) => formatProblem(problem)).join('\n'));
    this.problems = all;
    this.warnings = warnings;
  }
}

/** Collects a job's problems. One that several subsites or pages run into is kept once. */
export class Diagnostics {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly #seen = new Set<string>();

  error(problem: Problem): void {
    this.#add(this.errors, problem);
  }

  warn(problem: Problem): void {
    this.#add(this.warnings, problem);
  }

  /** Records what `action` throws as errors, and then returns undefined. */
  attempt<T>(action: () => T, file?: string): T | undefined {
    try {
      return action();
    } catch (error) {
      for (const problem of problemsOf(error, file)) this.error(problem);
      return undefined;
    }
  }

  throwIfFailed(): void {
    if (this.errors.length > 0) throw new InputError(this.errors, this.warnings);
  }

  #add(list: Problem[], problem: Problem): void {
    const key = JSON.stringify([list === this.errors, problem.file, problem.line, problem.message]);
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    list.push(problem);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A file system error's message, without the call and path that Node appends. */
export function causeOf(error: unknown): string {
  return messageOf(error).replace(/, \w+ '.*$/, '');
}

const TOO_DEEP = { message: 'this is nested too deeply to be read', remedy: 'Flatten it.' };
const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

/** The problems behind anything thrown. Those that name no file are laid at `file`. */
export function problemsOf(error: unknown, file?: string): Problem[] {
  const problems =
    error instanceof InputError ? error.problems : [isStackOverflow(error) ? TOO_DEEP : { message: messageOf(error) }];
  return problems.map((problem: Problem) => ({ ...problem, file: problem.file ?? file }));
}

/** A path as people would type it: relative when it lies under the working folder. */
export function displayPath(file: string): string {
  if (!path.isAbsolute(file)) return file;
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') ? file : relative || '.';
}

export function formatProblem({ file, line, message, remedy }: Problem): string {
  const place = file === undefined ? '' : `${displayPath(file)}${line === undefined ? '' : `:${line}`}  `;
  return place + message + (remedy === undefined ? '' : `\n  ${remedy}`);
}
