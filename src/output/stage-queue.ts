import path from 'node:path';
import type { FileContents } from '../site/route.ts';
import { remember } from '../support/collections.ts';
import type { Problem } from '../support/diagnostics.ts';
import { Stage, writeProblem, type StagedFile } from './stage.ts';

export type StageItem = readonly [root: string, relative: string, contents: FileContents];

export interface Staged {
  /** In the order of the items. */
  readonly files: readonly StagedFile[];
  /** Nothing more is staged after it. */
  readonly problem: Problem | undefined;
}

/** Stages files for any number of output folders, in whichever thread it is. */
export class StageQueue implements Staged {
  readonly files: StagedFile[] = [];
  problem: Problem | undefined;
  readonly #stages = new Map<string, Stage>();

  add([root, relative, contents]: StageItem): void {
    if (this.problem) return;
    try {
      this.files.push(remember(this.#stages, root, () => new Stage(root)).put(relative, contents));
    } catch (error) {
      this.problem = writeProblem(error, path.join(root, relative));
    }
  }

  finish(): Staged | Promise<Staged> {
    return { files: this.files, problem: this.problem };
  }
}
