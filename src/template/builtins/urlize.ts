import { lengthOf, sliceText } from '../values/collections.ts';

export interface LinkOptions {
  /** Written into every link except those to mail addresses. */
  readonly attributes: string;
  readonly maxLength: number;
  readonly extraSchemes: readonly string[];
}

const LABEL = String.raw`[\p{L}\p{N}_%-]`;
const HOSTS = [
  String.raw`(?:https?://|www\.)(?:${LABEL}+\.)*(?:[a-z]{2,63}|xn--[\w%]{2,59})`,
  String.raw`(?:${LABEL}{2,63}\.)+(?:com|net|int|edu|gov|org|info|mil)`,
  String.raw`https?://(?:\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:]{2,39}\])`,
];
const WEB_ADDRESS = new RegExp(String.raw`^(?:${HOSTS.join('|')})(?::\d{1,5})?(?:[/?#].*)?$`, 'iu');
const MAIL_ADDRESS = /^(?:mailto:(.+)|(?!www\.|@)([^:]+))$(?<=@[\p{L}\p{N}_][\p{L}\p{N}_.-]*\.[\p{L}\p{N}_]+)/u;
/** Well above the 254 characters that an address can have. */
const MAX_MAIL_LENGTH = 1000;
const OPENING = /^(?:[(<]|&lt;)*/;
/** It looks back from the end, so a long run of punctuation is read once. */
const CLOSING = /$(?<=((?:[)>.,]|&gt;)*))/;
const BRACKETS = [
  ['(', ')'],
  ['<', '>'],
  ['&lt;', '&gt;'],
] as const;

/** Turns the web and mail addresses in escaped text into links. */
export function linkAddresses(html: string, options: LinkOptions): string {
  return html.replace(/\S+/g, (word) => {
    const [before, address, after] = separatePunctuation(word);
    return before + link(address, options) + after;
  });
}

/** A closing bracket belongs to the address if it was opened there, as in Wikipedia's. */
function separatePunctuation(word: string): [string, string, string] {
  const before = OPENING.exec(word)?.[0] ?? '';
  const tail = CLOSING.exec(word)?.[1] ?? '';
  const middle = word.slice(before.length, word.length - tail.length);
  let end = 0;
  for (const [open, close] of BRACKETS) {
    for (let unclosed = middle.split(open).length - middle.split(close).length; unclosed > 0; unclosed--) {
      if (!tail.includes(close, end)) break;
      end = tail.indexOf(close, end) + close.length;
    }
  }
  return [before, middle + tail.slice(0, end), tail.slice(end)];
}

function link(address: string, { attributes, maxLength, extraSchemes }: LinkOptions): string {
  if (WEB_ADDRESS.test(address)) {
    const href = /^https?:\/\//.test(address) ? address : `https://${address}`;
    const label = lengthOf(address) > maxLength ? `${sliceText(address, 0, maxLength)}...` : address;
    return `<a href="${href}"${attributes}>${label}</a>`;
  }
  const [, afterScheme, mail = afterScheme] =
    address.length > MAX_MAIL_LENGTH ? [] : (MAIL_ADDRESS.exec(address) ?? []);
  if (mail !== undefined) return `<a href="mailto:${mail}">${mail}</a>`;
  const hasScheme = extraSchemes.some((scheme) => address !== scheme && address.startsWith(scheme));
  return hasScheme ? `<a href="${address}"${attributes}>${address}</a>` : address;
}
