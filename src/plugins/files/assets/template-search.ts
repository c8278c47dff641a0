import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { SiteFacts } from '../../../build/plugin.ts';
import { remember } from '../../../support/collections.ts';
import { isFile, listFiles, type FoundFile } from '../../../support/paths.ts';
import { readText } from '../../../support/text.ts';

export interface FoundTemplate {
  readonly file: string;
  readonly text: string;
}

/** Finds the templates whose text matches a pattern, without parsing any. Subsites share the work. */
export class TemplateSearch {
  readonly #pattern: RegExp;
  readonly #found = new Map<string, FoundTemplate[]>();

  constructor(pattern: RegExp) {
    this.#pattern = pattern;
  }

  in({ settings, themes }: SiteFacts): FoundTemplate[] {
    const places = [
      ...settings.THEME_TEMPLATES_OVERRIDES,
      ...themes.map((theme) => path.join(theme, 'templates')),
      ...Object.keys(settings.TEMPLATE_PAGES).map((name) => path.join(settings.PATH, name)),
    ];
    return places.flatMap((place) => remember(this.#found, place, () => this.#search(place)));
  }

  #search(place: string): FoundTemplate[] {
    const skip = (found: FoundFile): boolean => /(?:^|\/)(?:\.[^/]*|node_modules)$|~$/.test(found.path);
    const files = isFile(place) ? [place] : listFiles(place, { skip }).map(({ file }) => file);
    return files.flatMap((file) => {
      try {
        return this.#pattern.test(readFileSync(file, 'latin1')) ? { file, text: readText(file) } : [];
      } catch {
        // If a page uses it, that page reports the fault.
        return [];
      }
    });
  }
}
