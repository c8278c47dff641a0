import type { LinkPass } from '../../render/link-pass.ts';
import type { Route } from '../../site/route.ts';
import { remember } from '../../support/collections.ts';
import { ATTRIBUTES, OPAQUE, parseAttributes } from '../../support/html.ts';
import { decodePath } from '../../support/urls.ts';

/** Why a URL leads nowhere. */
export interface Fault {
  /** The same for every way to write the URL. */
  readonly key: string;
  /** Set when the page is there and lacks the anchor. */
  readonly anchor?: { readonly page: Route; readonly name: string };
}

const START_TAG = new RegExp(`${OPAQUE}|<([a-z][\\w:-]*)(\\s${ATTRIBUTES})>`, 'gi');
/** Browsers know `#top` by themselves, and `#!…` and `#/…` are for scripts. */
const NEEDS_NO_ANCHOR = /^(?:top$|[!/]|$)/i;

/** The site as it would be after a build: what URLs can lead to. */
export class RenderedSite {
  /** The HTML of each page. */
  readonly pages: ReadonlyMap<Route, string>;
  readonly links: LinkPass;
  readonly #isForeign: (file: string) => boolean;
  readonly #anchors = new Map<Route, Set<string>>();

  /** `isForeign` tells the files that someone else put in the output folder. */
  constructor(pages: ReadonlyMap<Route, string>, links: LinkPass, isForeign: (file: string) => boolean) {
    this.pages = pages;
    this.links = links;
    this.#isForeign = isForeign;
  }

  faultOf(url: string, from: Route): Fault | undefined {
    const target = this.links.follow(url, from);
    if (typeof target === 'string') return this.#isForeign(target) ? undefined : { key: target };
    const written = /#(.*?)(?::~:|$)/s.exec(url)?.[1] ?? '';
    const html = target && this.pages.get(target);
    if (!target || html === undefined || NEEDS_NO_ANCHOR.test(written)) return undefined;
    const anchors = remember(this.#anchors, target, () => anchorsIn(html));
    const name = decodePath(written);
    if (anchors.has(written) || anchors.has(name)) return undefined;
    return { key: `${target.file}#${name}`, anchor: { page: target, name } };
  }
}

function anchorsIn(html: string): Set<string> {
  const anchors = new Set<string>();
  for (const [markup, name, rest] of html.matchAll(START_TAG)) {
    // The start tag of a script or a text area can have an id, although what follows it is not markup.
    const text = rest ?? /^<\w+([^>]*)/.exec(markup)?.[1] ?? '';
    if (!/(?:id|name)\s*=/i.test(text)) continue;
    const attributes = parseAttributes(text);
    for (const key of name?.toLowerCase() === 'a' ? ['id', 'name'] : ['id']) anchors.add(attributes.get(key) ?? '');
  }
  return anchors;
}
