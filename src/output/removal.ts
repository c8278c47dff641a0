import path from 'node:path';
import { everySite, type Config } from '../settings/config.ts';
import { isWithin, tidyPath } from '../support/paths.ts';

/** What the settings say about removing the files of the output. Each subsite decides for its own folder. */
export class RemovalRules {
  /** The innermost first. */
  readonly #folders: readonly (readonly [folder: string, deletesAll: boolean])[];
  readonly #retained: readonly string[];

  constructor(config: Config) {
    const all = everySite(config).map(({ settings }) => settings);
    this.#folders = all
      .map(({ OUTPUT_PATH, DELETE_OUTPUT_DIRECTORY }) => [OUTPUT_PATH, DELETE_OUTPUT_DIRECTORY] as const)
      .sort(([a], [b]) => b.length - a.length);
    this.#retained = all.flatMap(({ OUTPUT_PATH, OUTPUT_RETENTION }) =>
      OUTPUT_RETENTION.map((kept) => path.join(OUTPUT_PATH, tidyPath(kept))),
    );
  }

  get deletesAnything(): boolean {
    return this.#folders.some(([, deletesAll]) => deletesAll);
  }

  /** Whether a file goes although no build wrote it. */
  deletes(file: string): boolean {
    return this.#folders.find(([folder]) => isWithin(folder, file))?.[1] ?? false;
  }

  retains(file: string): boolean {
    return this.#retained.some((kept) => isWithin(kept, file));
  }
}
