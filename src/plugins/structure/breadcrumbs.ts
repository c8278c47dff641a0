import { posix } from 'node:path';
import type { SiteFacts } from '../../build/plugin.ts';
import { homeOf } from '../../render/switcher.ts';
import { Entry } from '../../site/entry.ts';
import { Term } from '../../site/terms.ts';
import { InputError } from '../../support/diagnostics.ts';

interface Step {
  readonly title: string;
  readonly href: string;
  readonly lang_tag: string;
}

export interface Crumb extends Step {
  readonly is_current: boolean;
}

/** The way from a subsite's home page to an entry or term. */
export class Breadcrumbs {
  readonly #home: Step;
  /** The entry that stands for a folder: `guide/index.md`, or else `guide.md`. */
  readonly #byFolder = new Map<string, Entry>();

  constructor(site: SiteFacts, entries: readonly Entry[]) {
    const href = entries[0] ? homeOf(entries[0].site) : site.hrefOf('');
    this.#home = { title: site.settings.SITENAME, href, lang_tag: site.language.tag };
    for (const entry of entries.filter(({ isPrimary, isDraft, route }) => isPrimary && !isDraft && route)) {
      const { dir, name } = posix.parse(entry.group.original.logicalPath);
      const isIndex = /^_?index$/.test(name);
      const folder = isIndex ? dir : posix.join(dir, name);
      if (isIndex || !this.#byFolder.has(folder)) this.#byFolder.set(folder, entry);
    }
  }

  of(subject: unknown): Crumb[] {
    if (subject === undefined || subject === null) return [{ ...this.#home, is_current: false }];
    if (!(subject instanceof Entry || subject instanceof Term)) {
      throw new InputError({
        message: 'breadcrumbs_of() takes an article, a page or a term',
        remedy: 'Write breadcrumbs_of(article or page).',
      });
    }
    const last = this.#step(subject);
    if (last.href === this.#home.href) return [{ ...this.#home, is_current: true }];
    const above = subject instanceof Entry ? this.#above(subject).map((one) => this.#step(one)) : [];
    const steps = [this.#home, ...above].filter(
      ({ href }, at, all) => href !== '' && href !== last.href && all.findIndex((one) => one.href === href) === at,
    );
    return [...steps, last].map((step) => ({ ...step, is_current: step === last }));
  }

  /** The original's folders count, so that a translation has the same trail wherever its file is. */
  #above({ group, kind, category, site }: Entry): (Entry | Term)[] {
    const names = group.original.logicalPath.split('/').slice(0, -1);
    const folders = names.map((name, at) => ({
      page: this.#byFolder.get(names.slice(0, at + 1).join('/')),
      term: kind === 'article' && site.settings.USE_FOLDER_AS_CATEGORY ? site.categories.term(name) : undefined,
    }));
    const trail = folders.flatMap<Entry | Term>(({ page, term }) => page ?? term ?? []);
    const isShown = folders.some(({ term }) => term?.slug === category?.slug);
    return kind === 'article' && category && !isShown ? [...trail, category] : trail;
  }

  #step(to: Entry | Term): Step {
    return to instanceof Entry
      ? { title: to.title, href: to.href, lang_tag: to.language.tag }
      : { title: to.name, href: to.href, lang_tag: this.#home.lang_tag };
  }
}
