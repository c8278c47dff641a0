import { readdirSync, watch, type Dirent, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { messageOf, type Problem } from '../support/diagnostics.ts';
import { isFile, isFolder, isWithin, MAX_WAYS_TO_A_FOLDER, realPath } from '../support/paths.ts';
import type { Inputs } from './inputs.ts';

/**
 * Reports changes to a site's inputs, with one handle for each folder. Watching libraries hold one for each file
 * and list a folder again after every save, which on a large site takes longer than the reload itself.
 */
export class Watcher {
  readonly #handles = new Map<string, FSWatcher>();
  readonly #onChange: (file: string) => void;
  #inputs: Inputs | undefined;

  constructor(onChange: (file: string) => void) {
    this.#onChange = onChange;
  }

  /** Watches the folders that `inputs` have now, and returns what went wrong. Call it before reading them. */
  follow(inputs: Inputs): Problem[] {
    this.#inputs = inputs;
    const wanted = new Set<string>();
    const problems: Problem[] = [];
    const add = (target: string): void => {
      wanted.add(target);
      try {
        if (!this.#handles.has(target)) this.#open(target);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
        const remedy = "Check its permissions, or raise the system's limit on watched files.";
        problems.push({ file: target, message: `changes here will go unnoticed: ${messageOf(error)}`, remedy });
      }
    };
    const ways = new Map<string, number>();
    const visit = (folder: string, ancestors: readonly string[]): void => {
      const real = realPath(folder);
      const count = (ways.get(real) ?? 0) + 1;
      ways.set(real, count);
      // Reading the site reports too many.
      if (ancestors.includes(real) || count > MAX_WAYS_TO_A_FOLDER) return;
      add(folder);
      for (const entry of entriesOf(folder)) {
        if (entry.isFile()) continue;
        const file = path.join(folder, entry.name);
        if (!inputs.has(file)) continue;
        if (isFolder(file)) visit(file, [...ancestors, real]);
        // A link's folder hears nothing of its target.
        else if (isFile(file)) add(file);
      }
    };

    add(inputs.settingsFolder);
    for (const root of inputs.roots) {
      // From above, a root is seen to appear or to be replaced.
      add(nearestFolder(path.dirname(root)));
      if (isFolder(root)) visit(root, []);
    }
    this.#drop((target) => !wanted.has(target));
    return problems.slice(0, 1);
  }

  close(): void {
    this.#drop(() => true);
  }

  #open(target: string): void {
    const isLinkedFile = isFile(target);
    const handle = watch(target, (event, name) => {
      // A folder that is itself moved or removed reports its own name.
      const isItself = isLinkedFile || name === null || (name === path.basename(target) && !isFolder(target));
      const file = isItself ? target : path.join(target, name);
      if (!this.#inputs?.has(file)) return;
      // A handle stays with what it was opened on, not with what takes that name.
      if (event === 'rename' || isLinkedFile) this.#drop((watched) => isWithin(file, watched));
      this.#onChange(file);
    });
    handle.on('error', () => {
      this.#drop((watched) => watched === target);
      this.#onChange(target);
    });
    this.#handles.set(target, handle);
  }

  #drop(isUnwanted: (target: string) => boolean): void {
    for (const [target, handle] of this.#handles) {
      if (!isUnwanted(target)) continue;
      handle.close();
      this.#handles.delete(target);
    }
  }
}

function nearestFolder(file: string): string {
  return isFolder(file) || path.dirname(file) === file ? file : nearestFolder(path.dirname(file));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // Reading the site will report it, if it matters.
    return [];
  }
}
