import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Heading } from '../content/headings.ts';
import type { ReadHelper } from '../content/read-content.ts';
import type { ReadContext } from '../content/read-context.ts';
import { RichText, type Source, type Wording } from '../content/source.ts';
import { restoreSource, type StoredSource } from '../content/stored-source.ts';
import { describeValue } from '../build/cache/setup.ts';
import type { SiteConfig } from '../settings/config.ts';
import { isSettingName, type Settings } from '../settings/schema.ts';
import type { FoundFile } from '../support/paths.ts';
import { readText } from '../support/text.ts';
import { isWorthAThread, Thread } from '../support/thread.ts';

export interface ReadOrder {
  readonly root: string;
  readonly folderSettings: readonly Settings[];
  readonly languageSettings: readonly Settings[];
  /** Null for a file that the helper is to leave. */
  readonly files: readonly (FoundFile | null)[];
  /** A flag for each file, which the thread that reads it sets. The helper works from the end, once the first is set. */
  readonly claims: Int32Array;
  /** For lists of what it has read. */
  readonly results: MessagePort;
}

export interface HelpedSource {
  readonly index: number;
  readonly stored: StoredSource;
  readonly html: string;
  readonly headings: readonly Heading[];
}

/** These may hold code, which cannot go to a thread, and no reader looks at them. */
const NOT_FOR_READING =
  /^(?:PLUGINS|DATA.*|TEMPLATE_VARIABLES|SUBSITES|PROFILES|I18N_SUBSITES|JINJA_(?:FILTERS|GLOBALS|TESTS)|.*_ORDER_BY)$/;

/** Shares the Markdown files of a large site with a second thread. */
export function startReadHelper(files: readonly FoundFile[], context: ReadContext): ReadHelper | undefined {
  const offered = files.map((found) => (context.isRepeatable(found.path) ? found : null));
  if (!isWorthAThread(offered.filter(Boolean).length)) return undefined;
  const folderSettings = context.sites.map(forReading);
  const languageSettings = Array.from(context.languages.values(), ({ site }) => forReading(site));
  if (describeValue([folderSettings, languageSettings]).hasCode) return undefined;

  const claims = new Int32Array(new SharedArrayBuffer(files.length * Int32Array.BYTES_PER_ELEMENT));
  const { port1: port, port2: results } = new MessageChannel();
  const thread = new Thread('api/read');
  const order: ReadOrder = { root: context.root, folderSettings, languageSettings, files: offered, claims, results };
  thread.send(order, [results]);
  return {
    claim(index) {
      const isFree = Atomics.exchange(claims, index, 1) === 0;
      if (index === 0) Atomics.notify(claims, 0);
      return isFree;
    },
    *take() {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        for (const { index, stored, html, headings } of next.message as HelpedSource[]) {
          const found = files[index];
          if (found) yield [found, restoreSource(stored, found, context, wordingOf(html, headings, context)), stored];
        }
      }
    },
    async finish() {
      await thread.answer().catch(() => undefined);
    },
  };
}

function forReading({ settings }: SiteConfig): Settings {
  const wanted = Object.entries(settings).filter(([name]) => isSettingName(name) && !NOT_FOR_READING.test(name));
  return Object.fromEntries(wanted) as Settings;
}

/** Few builds need a source's text, so it stays on disk. */
function wordingOf(html: string, headings: readonly Heading[], context: ReadContext): (source: Source) => Wording {
  return (source) => new HelpedWording(source, new RichText(html, source.links), headings, context);
}

class HelpedWording implements Wording {
  readonly body: RichText;
  readonly headings: readonly Heading[];
  readonly #source: Source;
  readonly #context: ReadContext;
  #text: string | undefined;

  constructor(source: Source, body: RichText, headings: readonly Heading[], context: ReadContext) {
    this.body = body;
    this.headings = headings;
    this.#source = source;
    this.#context = context;
  }

  get text(): string {
    return (this.#text ??= readText(this.#source.file));
  }

  lineOf(key: string): number | undefined {
    return this.#context.repeaterFor(this.#source.path, this.#source.owner)?.lineOf(this.text, key);
  }
}
