import { displayPath, type Diagnostics } from '../support/diagnostics.ts';
import { escapes, parentOf } from '../support/paths.ts';
import type { Route } from './route.ts';
import type { Site } from './site.ts';

/** A drive, the folder where the writer keeps its lists, or a repository. */
const NO_PLACE_FOR_A_PAGE = /\0|^[a-z]:|^\.subsites(?:\/|$)|(?:^|\/)\.git(?:\/|$)/i;

/** Leaves each output file to one route, or reports why it cannot. */
export class Claims {
  readonly #winners = new Map<string, Route>();
  /** Each with a route in it. */
  readonly #folders = new Map<string, Route>();
  readonly #settled = new Map<Site, number>();
  readonly #reported = new Set<string>();

  /** Takes the routes that were added since the last call. */
  settle(sites: readonly Site[], diagnostics: Diagnostics): void {
    const added = sites.flatMap((site) => site.routes.slice(this.#settled.get(site)));
    const losers = new Set(added.flatMap((route) => this.#claim(route, diagnostics) ?? []));
    for (const route of added) if (!losers.has(route)) this.#claimFolders(route, diagnostics);
    for (const site of sites) {
      site.routes = site.routes.filter((route) => !losers.has(route) && !route.isRemoved);
      this.#settled.set(site, site.routes.length);
    }
  }

  /** Every file and folder of the output, each with a route that needs it. */
  get paths(): (readonly [file: string, route: Route])[] {
    return [...this.#winners, ...this.#folders].filter(([, route]) => !route.isRemoved);
  }

  /** Gives the route that loses by this claim, if one does. */
  #claim(route: Route, diagnostics: Diagnostics): Route | undefined {
    if (route.path === '' || escapes(route.path) || NO_PLACE_FOR_A_PAGE.test(route.path)) {
      const { name = 'this', ...place } = route.origin;
      const message = `${name} would be written to "${route.path}", which is not a file in the output folder`;
      if (this.#isNews(describe(route)))
        diagnostics.error({ ...place, message, remedy: 'Give it a slug or path with no "..".' });
      return route;
    }
    const { file } = route;
    const rival = this.#winners.get(file);
    if (!rival || rival.isRemoved || givesWay(rival, route)) {
      this.#winners.set(file, route);
      return rival;
    }
    if (!givesWay(route, rival))
      this.#report(rival, route, `would both be written to ${displayPath(file)}`, diagnostics);
    return route;
  }

  #claimFolders(route: Route, diagnostics: Diagnostics): void {
    const clash = (file: Route | undefined, inside: Route | undefined, name: string): void => {
      if (file && inside)
        this.#report(file, inside, `need ${displayPath(name)} to be both a file and a folder`, diagnostics);
    };
    clash(route, this.#folders.get(route.file), route.file);
    for (let folder = parentOf(route.file); !this.#folders.has(folder); folder = parentOf(folder)) {
      this.#folders.set(folder, route);
      clash(this.#winners.get(folder), route, folder);
    }
  }

  #report(a: Route, b: Route, cause: string, diagnostics: Diagnostics): void {
    // Two sources that clash in one subsite do so in all that borrow them.
    if (!this.#isNews([describe(a), describe(b)].sort().join())) return;
    const [named, placed] = b.origin.name && !a.origin.name ? [b, a] : [a, b];
    diagnostics.error({
      file: placed.origin.file,
      line: placed.origin.line,
      message: `${placed.origin.name ?? 'this'} and ${describe(named)} ${cause}`,
      remedy: placed.entry
        ? "Give one of them another slug or save_as, or set SLUGIFY_SOURCE to 'basename'."
        : 'Change the path of one of them.',
    });
  }

  #isNews(fault: string): boolean {
    return !this.#reported.has(fault) && Boolean(this.#reported.add(fault));
  }
}

function givesWay(route: Route, other: Route): boolean {
  return route.claim === 'optional' || (route.claim === 'listing' && other.claim === 'chosen');
}

function describe({ origin }: Route): string {
  return origin.name ?? displayPath(origin.file ?? '');
}
