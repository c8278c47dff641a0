// Runs the form of search_box.html. It is written beside each index, and loaded when the form is first used.
import * as pagefind from './pagefind.js';

const PAGE_SIZE = 8;
const PAUSE_IN_MS = 150;
const SUBSITE = new URL('..', import.meta.url);
const OPTIONS = { noWorker: true, excerptLength: 24 };

await pagefind.options(OPTIONS);

export function attach(form) {
  const [input, status, list, more] = ['input', '[role=status]', 'ol', 'button'].map((one) => form.querySelector(one));
  const words = form.dataset;
  let waiting = [];
  // An answer that comes after a newer question, or after closing, is dropped.
  let turn = 0;
  let timer;

  function show(message, items = []) {
    status.textContent = message;
    list.replaceChildren(...items);
    list.hidden = items.length === 0;
    more.hidden = list.hidden || waiting.length === 0;
    form.toggleAttribute('data-open', message !== '');
  }

  function close() {
    clearTimeout(timer);
    turn++;
    show('');
  }

  /** Shows the first few of the results that `find` gives, through `place`. */
  async function load(find, place) {
    const mine = ++turn;
    try {
      const results = await find();
      const pages = await Promise.all(results.slice(0, PAGE_SIZE).map((result) => result.data()));
      if (mine !== turn) return;
      waiting = results.slice(PAGE_SIZE);
      place(pages.map(itemOf), results.length);
    } catch (error) {
      console.error(error);
      if (mine !== turn) return;
      show(words.failed);
      // Pagefind would give the same failure for good.
      await pagefind.destroy();
      await pagefind.options(OPTIONS);
    }
  }

  function search() {
    clearTimeout(timer);
    const query = input.value.trim();
    if (query === '') return close();
    if (!form.hasAttribute('data-open')) show(words.busy);
    load(
      () => find(query, form.lang),
      (items, count) => show(count ? words.found.replace('{count}', numeral(count, form.lang)) : words.none, items),
    );
  }

  function searchSoon({ isComposing }) {
    clearTimeout(timer);
    if (!isComposing) timer = setTimeout(search, PAUSE_IN_MS);
  }

  function onKey(event) {
    // An input method has its own use for these keys.
    if (event.isComposing) return;
    const isOpen = form.hasAttribute('data-open');
    if (event.key === 'Escape' && isOpen) {
      input.focus();
      close();
    } else if (event.key === 'ArrowDown' && !isOpen) {
      search();
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const stops = [...form.querySelectorAll('input, a, button:not([hidden])')];
      stops[stops.indexOf(event.target) + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
    } else return;
    event.preventDefault();
  }

  function append(items) {
    list.append(...items);
    items[0].querySelector('a').focus();
    more.hidden = waiting.length === 0;
  }

  form.addEventListener('submit', search);
  form.addEventListener('keydown', onKey);
  input.addEventListener('input', searchSoon);
  input.addEventListener('compositionend', searchSoon);
  input.addEventListener('click', () => form.hasAttribute('data-open') || search());
  more.addEventListener('click', () => load(() => waiting, append));
  // Not on losing the focus: in a theme where the results take up room, that would move a link in mid-click.
  for (const type of ['click', 'keyup']) {
    document.addEventListener(type, ({ target }) => form.contains(target) || close());
  }
  // For what was typed while this file was loading.
  search();
}

async function find(query, language) {
  return (await pagefind.search(spaced(query, language))).results;
}

/** Pagefind cuts a query into words by the `lang` of the page, which not every theme gets right. */
function spaced(query, language) {
  if (!/^(?:ja|zh|th)\b/.test(language) || !Intl.Segmenter) return query;
  return Array.from(new Intl.Segmenter(language, { granularity: 'word' }).segment(query), (one) => one.segment).join(
    ' ',
  );
}

function numeral(count, language) {
  try {
    return count.toLocaleString(language);
  } catch {
    // A subsite's code need not be a valid tag.
    return String(count);
  }
}

function itemOf({ raw_url: url, meta, excerpt }) {
  const link = element('a', element('bdi', meta.title));
  link.href = new URL(url, SUBSITE);
  // Pagefind escapes only angle brackets, so its excerpt is not used as HTML.
  const pieces = excerpt.split(/<\/?mark>/).map((piece) => piece.replaceAll('&lt;', '<').replaceAll('&gt;', '>'));
  return element('li', link, element('p', ...pieces.map((text, at) => (at % 2 ? element('mark', text) : text))));
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}
