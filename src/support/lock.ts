import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, causeOf } from './diagnostics.ts';
import { makeFolder } from './make-folder.ts';

const POLL = 100;
const HEARTBEAT = 2_000;
/** A process on another machine, or in another container, shows that it lives only by its heartbeat. */
const SILENCE_ELSEWHERE = 30_000;
/** One on this machine may be busy or suspended. After this long, its id is taken to have been reused. */
const SILENCE_HERE = 15 * 60_000;

/**
 * Runs `action` while no other holder of `lock` runs. The lock is a folder that holds one file, named after its owner.
 * Clearing a dead owner removes that name alone, so two runs that both try cannot remove each other's lock.
 * Work that leaves timers no turn has to call `beat` now and then.
 */
export async function withLock<T>(
  lock: string,
  action: (beat: () => void) => Promise<T>,
  onWait?: () => void,
): Promise<T> {
  const owner = `${process.pid}@${thisHost()}@${randomUUID()}`;
  for (let tries = 0; !acquire(lock, owner); tries++) {
    if (tries === 0) onWait?.();
    await sleep(POLL);
  }
  let last = Date.now();
  const beat = (): void => {
    if (Date.now() - last < HEARTBEAT / 2) return;
    last = Date.now();
    fs.utimes(path.join(lock, owner), new Date(), new Date(), () => undefined);
  };
  const heartbeat = setInterval(beat, HEARTBEAT).unref();
  try {
    clearDeadClaims(lock);
    return await action(beat);
  } finally {
    clearInterval(heartbeat);
    release(lock, owner);
  }
}

const thisHost = (): string => encodeURIComponent(hostname());
const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

function acquire(lock: string, owner: string): boolean {
  try {
    for (const other of ownersOf(lock)) {
      if (isAlive(path.join(lock, other), other)) return false;
      release(lock, other);
    }
    return claim(lock, owner);
  } catch (error) {
    throw new InputError({
      file: path.dirname(lock),
      message: `this folder could not be written to: ${causeOf(error)}`,
      remedy: 'Check its permissions and the free space.',
    });
  }
}

/** Renaming onto a folder fails unless that is empty, and the lock is never seen without its owner. */
function claim(lock: string, owner: string): boolean {
  const staged = `${lock}.${owner}`;
  makeFolder(staged);
  try {
    fs.writeFileSync(path.join(staged, owner), '');
    fs.renameSync(staged, lock);
    return true;
  } catch (error) {
    fs.rmSync(staged, { recursive: true, force: true });
    // Windows has its own code for a folder in the way, even an empty one.
    if (!hasCode(error, 'ENOTEMPTY', 'EEXIST') && !(hasCode(error, 'EPERM') && fs.existsSync(lock))) throw error;
    removeIfEmpty(lock);
    return false;
  }
}

/** A run that is killed while it claims the lock leaves its claim behind. */
function clearDeadClaims(lock: string): void {
  const prefix = `${path.basename(lock)}.`;
  for (const name of fs.readdirSync(path.dirname(lock)).filter((one) => one.startsWith(prefix))) {
    const claimed = path.join(path.dirname(lock), name);
    if (!isAlive(claimed, name.slice(prefix.length))) fs.rmSync(claimed, { recursive: true, force: true });
  }
}

function ownersOf(lock: string): string[] {
  try {
    return fs.readdirSync(lock);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

/** `sign` is the file whose time is the owner's last sign of life. */
function isAlive(sign: string, owner: string): boolean {
  const [pid, host] = owner.split('@');
  const silence = Date.now() - (fs.statSync(sign, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (host !== thisHost()) return silence < SILENCE_ELSEWHERE;
  // A restarted container hands out the same id again. If the lock were our own, we would be keeping it fresh.
  if (Number(pid) === process.pid) return silence < SILENCE_ELSEWHERE;
  return isRunning(Number(pid)) && silence < SILENCE_HERE;
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !isZombie(pid);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** A container with no init never reaps what was killed in it. */
function isZombie(pid: number): boolean {
  try {
    return /\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function release(lock: string, owner: string): void {
  fs.rmSync(path.join(lock, owner), { force: true });
  removeIfEmpty(lock);
}

function removeIfEmpty(lock: string): void {
  try {
    fs.rmdirSync(lock);
  } catch {
    // The next run already has it.
  }
}
