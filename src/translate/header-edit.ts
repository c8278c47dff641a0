import type { Header } from '../content/header.ts';

export type Style = Exclude<Header['style'], 'none'>;
export type Value = string | readonly string[];

/** A key's lines, or lines that belong to no key. */
interface Chunk {
  readonly key: string | undefined;
  readonly text: string;
}

const KEY_LINE: Readonly<Record<Style, RegExp>> = {
  yaml: /^["']?([^\s#"'-][^:"']*?)["']?[ \t]*:(?=\s|$)/,
  toml: /^[ \t]*(?:["']?([\w-]+)["']?[ \t]*[=.]|\[+([\w-]+)[^=\n]*\][ \t]*$)/m,
  pelican: /^ {0,3}([\w-]+)[ \t]*:/,
};
const FENCE = { yaml: '---\n', toml: '+++\n', pelican: '' };

/** Changes single keys of a header, and leaves every other byte as it is. */
export class HeaderEditor {
  readonly style: Style;
  #chunks: Chunk[] = [];
  readonly #opening: string;
  readonly #closing: string;

  /** `style` is for a file that has no header yet. */
  constructor(file: { readonly text: string; readonly header: Header } | undefined, style: Style) {
    const { text = '', header = { style: 'none', end: 0 } } = file ?? {};
    this.style = header.style === 'none' ? style : header.style;
    const whole = text.slice(0, header.end).replace(/[^\n]$/, '$&\n');
    const fenced = /^(\s*(?:---|\+\+\+)[ \t]*\n)([^]*?)((?:---|\.\.\.|\+\+\+)[ \t]*\n)$/.exec(whole);
    const [, opening = FENCE[this.style], lines = whole, closing = FENCE[this.style]] = fenced ?? [];
    [this.#opening, this.#closing] = [opening, closing];

    let [inString, inTable] = [false, false];
    for (const line of lines.split(/(?<=\n)/).filter(Boolean)) {
      const [, key, table] = (inString ? undefined : KEY_LINE[this.style].exec(line)) ?? [];
      const name = (table ?? (inTable ? undefined : key))?.toLowerCase();
      const last = this.#chunks.at(-1);
      const isComment = !inString && line.startsWith('#');
      if (name === undefined && last && !isComment)
        this.#chunks[this.#chunks.length - 1] = { ...last, text: last.text + line };
      else this.#chunks.push({ key: name, text: line });
      inTable ||= table !== undefined;
      if (this.style === 'toml' && line.split(/"""|'''/).length % 2 === 0) inString = !inString;
    }
  }

  /** A key's lines as written. */
  linesOf(key: string): string | undefined {
    return (
      this.#chunks
        .filter((chunk) => chunk.key === key)
        .map(({ text }) => text)
        .join('') || undefined
    );
  }

  set(key: string, value: Value): void {
    const written = /^[ \t]*["']?([^:="']+?)["']?[ \t]*[:=]/.exec(this.linesOf(key) ?? '')?.[1];
    const name = written ?? (this.style === 'pelican' ? key.charAt(0).toUpperCase() + key.slice(1) : key);
    this.setLines(key, `${name}${this.style === 'toml' ? ' =' : ':'} ${spell(value, this.style)}\n`);
  }

  /** With no lines, it removes the key. */
  setLines(key: string, text: string | undefined): void {
    const found = this.#chunks.findIndex((chunk) => chunk.key === key);
    // In TOML, a key after a table would belong to the table.
    const firstTable =
      this.style === 'toml' && !text?.startsWith('[')
        ? this.#chunks.findIndex((chunk) => chunk.text.startsWith('['))
        : -1;
    const at = found !== -1 ? found : firstTable !== -1 ? firstTable : this.#chunks.length;
    this.#chunks = this.#chunks
      .filter((chunk) => chunk.key !== key)
      .toSpliced(at, 0, ...(text === undefined ? [] : [{ key, text }]));
  }

  toString(): string {
    return this.#chunks.length === 0
      ? ''
      : this.#opening + this.#chunks.map(({ text }) => text).join('') + this.#closing;
  }
}

function spell(value: Value, style: Style): string {
  if (style === 'pelican')
    return [value]
      .flat()
      .join('\n')
      .replace(/\s*\n\s*/g, '\n    ')
      .trimEnd();
  if (typeof value !== 'string') return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
  // Other programs read these files too, and to some of them `no` is false.
  const isPlain =
    /^\p{L}(?:[^:#\p{Cc}\u2028\u2029]|:(?=\S))*(?<!\s)$/u.test(value) &&
    !/^(?:y|n|yes|no|on|off|true|false|null)$/i.test(value);
  return style === 'yaml' && isPlain ? value : JSON.stringify(value);
}
