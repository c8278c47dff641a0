import { DomUtils, parseDocument } from 'htmlparser2';

const elementsOf = (text, xmlMode) => DomUtils.findAll(() => true, parseDocument(text, { xmlMode }).children);
const linksOf = (elements) => elements.flatMap(({ attribs }) => [attribs.href, attribs.src].filter(Boolean));
const hreflangsOf = (elements) =>
  elements
    .filter(({ name, attribs }) => name.endsWith('link') && attribs.hreflang && !attribs.type)
    .map(({ attribs }) => [attribs.hreflang, attribs.href]);
const listed = (hreflangs) =>
  hreflangs
    .map(([tag, href]) => `${tag}=${new URL(href)}`)
    .sort()
    .join(' ');

/** The output as a web server and a crawler see it. It shares no code with the product's own checks. */
export class WrittenSite {
  #files;
  #mounts;
  #pages;

  /** `files` holds each file's text, and `mounts` the URL of each folder that is served on its own. */
  constructor(files, mounts) {
    this.#files = files;
    this.#mounts = Object.entries(mounts).sort(([a], [b]) => b.length - a.length);
    const pages = Object.keys(files).filter((name) => name.endsWith('.html'));
    this.#pages = new Map(pages.map((name) => [name, elementsOf(files[name], false)]));
  }

  #urlOf(name) {
    const [folder, url] = this.#mounts.find(([start]) => name.startsWith(start));
    return `${url}/${name.slice(folder.length)}`;
  }

  /** The file that a link on `from` is answered with. The generated sites link to nothing outside themselves. */
  #follow(link, from) {
    const { origin, pathname } = new URL(link, this.#urlOf(from));
    const url = origin + decodeURIComponent(pathname);
    const candidates = [url, `${url.replace(/\/$/, '')}/index.html`];
    return Object.keys(this.#files).find((name) => candidates.includes(this.#urlOf(name)));
  }

  #linksIn(name) {
    if (this.#pages.has(name)) return linksOf(this.#pages.get(name));
    if (!name.endsWith('.xml')) return [];
    const elements = elementsOf(this.#files[name], true);
    const texts = (pattern) => elements.filter((one) => pattern.test(one.name)).map(DomUtils.textContent);
    const inHtml = texts(/^(content|summary|description)$/).flatMap((html) => linksOf(elementsOf(html, false)));
    return [...linksOf(elements), ...texts(/^(loc|link)$/).filter(Boolean), ...inHtml];
  }

  brokenLinks() {
    return Object.keys(this.#files).flatMap((name) =>
      [...new Set(this.#linksIn(name))]
        .filter((link) => !link.startsWith('data:') && !this.#follow(link, name))
        .map((link) => `${name} → ${link}`),
    );
  }

  /** Each page that has hreflang names its canonical page, and every page that it names has the same list. */
  hreflangFaults() {
    return [...this.#pages].flatMap(([name, elements]) => {
      const own = hreflangsOf(elements);
      if (own.length === 0) return [];
      const canonical = elements.find(({ attribs }) => attribs.rel === 'canonical')?.attribs.href;
      const targets = own.map(([, href]) => this.#follow(href, name));
      const differing = targets.filter((target) => listed(hreflangsOf(this.#pages.get(target) ?? [])) !== listed(own));
      return [
        ...differing.map((target) => `${name} is not answered by ${target}`),
        ...(targets.includes(canonical ? this.#follow(canonical, name) : name) ? [] : [`${name} omits itself`]),
        ...(new Set(own.map(([tag]) => tag)).size === own.length ? [] : [`${name} repeats a language`]),
      ];
    });
  }

  /** A sitemap lists pages on its own host that may be indexed, with the hreflang that they have themselves. */
  sitemapFaults() {
    const sitemaps = Object.keys(this.#files).filter((name) => name.endsWith('sitemap.xml'));
    if (sitemaps.length === 0) return ['there is no sitemap'];
    return sitemaps.flatMap((name) =>
      elementsOf(this.#files[name], true)
        .filter((element) => element.name === 'url')
        .flatMap(({ children }) => {
          const url = DomUtils.textContent(children[0]);
          const page = this.#pages.get(this.#follow(url, name)) ?? [];
          const isRight =
            new URL(url).origin === new URL(this.#urlOf(name)).origin &&
            !page.some(({ attribs }) => attribs.content?.includes('noindex')) &&
            listed(hreflangsOf(children)) === listed(hreflangsOf(page));
          return isRight ? [] : [`${name} is wrong about ${url}`];
        }),
    );
  }
}
