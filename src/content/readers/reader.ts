import type { Settings } from '../../settings/schema.ts';
import { own } from '../../support/collections.ts';

/**
 * Reads one format, in two steps: a file's metadata tells its language, and that language's
 * settings are the ones that its text is rendered with. Faults are thrown as `InputError`.
 */
export interface Reader {
  /** In lower case, with no dot. */
  readonly extensions: readonly string[];
  /** `settings` are those of the file's content folder. */
  open(text: string, file: string, settings: Settings): Document | Promise<Document>;
  /** A reader that has this says that a file's text and these settings alone decide what it gives, so it can be cached. */
  repeater?(settings: Settings): Promise<Repeater | undefined>;
}

/** Reads a text again, for a source whose head came from the cache. */
export interface Repeater {
  html(text: string): string;
  lineOf(text: string, key: string): number | undefined;
}

export interface Document {
  /** Keys are in lower case. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The title with its markup, for themes that print titles as they are. A slug reads it as HTML. */
  readonly titleHtml?: string | undefined;
  /** The offset at which the text after the header starts. */
  readonly bodyStart?: number;
  lineOf(key: string): number | undefined;
  render(settings: Settings): Rendered | Promise<Rendered>;
}

/** The `fields` of a format whose metadata needs no more than `toHtml` to be HTML. */
export function formattedFields(
  metadata: Document['metadata'],
  { FORMATTED_FIELDS }: Settings,
  toHtml = (text: string): string => text,
): Rendered['fields'] {
  const fields = FORMATTED_FIELDS.flatMap((name) => {
    const value = own(metadata, name);
    return typeof value === 'string' && value !== '' ? [[name, toHtml(value)] as const] : [];
  });
  return Object.fromEntries(fields);
}

export interface Rendered {
  readonly html: string;
  /** Changes the title for display, after its slug is made. */
  readonly typesetTitle?: (title: string) => string;
  /** The HTML of each metadata field in `FORMATTED_FIELDS`. */
  readonly fields: Readonly<Record<string, string>>;
}
