import type { Translator } from '../catalog/translator.ts';
import type { OwnFolders } from '../settings/own-folders.ts';
import type { Site } from '../site/site.ts';
import { remember } from '../support/collections.ts';
import { InputError, problemsOf } from '../support/diagnostics.ts';
import { CompileCache, type Environment, type TemplateSource, type Variables } from '../template/environment.ts';
import { syntaxOf } from '../template/syntax-settings.ts';
import { themeLoader } from '../template/theme-loader.ts';
import { settingsContext } from './context.ts';
import { createEnvironment } from './environment.ts';

interface TextInFile {
  readonly file: string;
  readonly text: string;
  /** Where `text` starts. */
  readonly line: number;
}

/** The templates of a build. Each is read and compiled once for all subsites. */
export class Templates {
  readonly #translators: ReadonlyMap<Site, Translator>;
  readonly #ownFolders: OwnFolders;
  readonly #files = new Map<string, TemplateSource | undefined>();
  readonly #compiled = new CompileCache();
  /** For sources, which are rendered before plugins have added all that pages see. */
  readonly #early = new Map<Site, readonly [Environment, Variables]>();

  constructor(translators: ReadonlyMap<Site, Translator>, ownFolders: OwnFolders) {
    this.#ownFolders = ownFolders;
    this.#translators = translators;
  }

  /** Every file that was looked for, found or not. */
  get consulted(): string[] {
    return [...this.#files.keys()];
  }

  /** It has what plugins have added so far. */
  environmentFor(site: Site, isPlainText = false): Environment {
    const loader = themeLoader(site.themes, site.settings, this.#files, this.#ownFolders);
    const autoescape = site.settings.JINJA_ENVIRONMENT.autoescape && !isPlainText;
    return createEnvironment(site, loader, this.#compiled, this.#translators, autoescape);
  }

  /** Blank lines mean something in a source, so its tags take no white space with them. */
  renderText(site: Site, { file, text, line }: TextInFile, variables: Variables): string {
    const [environment, context] = remember(
      this.#early,
      site,
      () => [this.environmentFor(site), settingsContext(site)] as const,
    );
    const syntax = { ...syntaxOf(site.settings), trimBlocks: false, lstripBlocks: false, keepTrailingNewline: true };
    try {
      return environment.renderSource({ file, text, syntax }, variables, context);
    } catch (error) {
      throw new InputError(
        problemsOf(error, file).map((one) => (one.file === file ? { ...one, line: (one.line ?? 1) + line - 1 } : one)),
      );
    }
  }
}
