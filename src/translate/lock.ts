import path from 'node:path';
import { withLock } from '../support/lock.ts';

/** Runs `action` while no other run with this cache writes translations. */
export function withTranslationLock<T>(cachePath: string, action: () => Promise<T>, onWait?: () => void): Promise<T> {
  return withLock(path.join(cachePath, 'translate.lock'), action, onWait);
}
