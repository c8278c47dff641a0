import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

interface Alphabet {
  readonly languages: readonly string[];
  readonly encodings: readonly string[];
  readonly isLatin: boolean;
  /** Matches a word that has a letter beyond ASCII, if the language could have it. */
  readonly word: RegExp;
}

/** A word of a Latin alphabet has few marked letters in a row, and no marked capital after a small letter. */
const latin = (languages: string, encodings: string, letters: string): Alphabet => {
  const [small, capital] = [`a-z${letters}`, `A-Z${letters.replace('ß', '').toUpperCase()}İ`];
  const word = new RegExp(`^(?!.*[^a-zA-Z]{5})(?!.*[${small}](?![A-Zºª])[${capital}])[${small}${capital}]+$`, 'u');
  return { languages: languages.split(' '), encodings: encodings.split(' '), isLatin: true, word };
};
const other = (languages: string, encodings: string, word: RegExp): Alphabet => ({
  languages: languages.split(' '),
  encodings: encodings.split(' '),
  isLatin: false,
  word,
});

const WESTERN = 'windows-1252';
const CENTRAL = 'windows-1250 iso-8859-2';
/** Made on use, since compiling the patterns would slow every start. */
const allAlphabets = (): Alphabet[] => [
  latin('de', WESTERN, 'äöüßé'),
  latin('fr', WESTERN, 'àâæçéèêëîïôœùûüÿ'),
  latin('es gl eu', WESTERN, 'áéíñóúüºª'),
  latin('pt', WESTERN, 'áâãàçéêíóôõúüºª'),
  latin('it ca', WESTERN, 'àçèéìíïòóùúü'),
  latin('nl af', WESTERN, 'áèéêëíïóôöúü'),
  latin('sv fi et', WESTERN, 'åäöéõüšž'),
  latin('da no nb nn', WESTERN, 'åæøéóòô'),
  latin('is fo', WESTERN, 'áðéíóúýþæöø'),
  latin('pl', CENTRAL, 'ąćęłńóśźż'),
  latin('cs sk', CENTRAL, 'áäčďéěíĺľňóôŕřšťúůýž'),
  latin('hu', CENTRAL, 'áéíóöőúüű'),
  latin('hr sl bs sr', CENTRAL, 'čćđšž'),
  latin('ro', CENTRAL, 'ăâîşţ'),
  latin('tr az', 'windows-1254', 'âçğıîöşûü'),
  latin('lt', 'windows-1257', 'ąčęėįšųūž'),
  latin('lv', 'windows-1257', 'āčēģīķļņšūž'),
  other('ru uk be bg sr mk', 'windows-1251 koi8-u', /^(?:[Ѐ-ЯҐ]?[а-џґ]*|[Ѐ-ЯҐ]+)$/u),
  other('el', 'windows-1253', /^(?:[Ά-Ϋ]?[ΐά-ώ]*|[Ά-Ϋ]+)$/u),
  other('he', 'windows-1255', /^\p{sc=Hebrew}+$/u),
  other('ar fa ur', 'windows-1256', /^\p{scx=Arabic}+$/u),
  other('th', 'windows-874', /^[a-z\p{sc=Thai}]+$/iu),
  other('ja', 'shift_jis euc-jp', /^[\wＡ-ｚ\p{sc=Han}\u3040-\u30ff]+$/u),
  other('zh', 'gb18030 big5', /^[\wＡ-ｚ\p{sc=Han}]+$/u),
  other('ko', 'cp949', /^[\w가-힣]+$/u),
];
/** What a misreading makes of letters: controls, private characters, and signs inside or before a word. */
const GARBLED =
  /[\0\ufffd\x80-\x9f\p{Co}\u2500-\u25ff¤¦¨¬¯¸]|[¢£¥§±²³¶¹¼-¾]\p{L}|[©®]\p{Ll}|\p{L}[£¥±¶¼-¾¿¡]|\p{Ll}[„‚ƒ†‡ˆ‰˜]\p{Ll}|^[^“]*\p{Ll}”\p{Ll}/u;
const ANY_WESTERN_LETTER = 'ßà-öø-þœšž';
/** How many bytes beyond ASCII it takes to believe in another language's Latin alphabet, and in another script. */
const [ENOUGH_FOR_LATIN, ENOUGH_TO_GUESS] = [3, 20];
/** The share of its words that a text in a named language must spell in that alphabet. The rest are names. */
const MOSTLY = 0.75;
const UNIT = /^µ[a-zA-Z]{1,3}$/;
const ENOUGH_TO_JUDGE = 200_000;

export function isKnownLanguage(code: string): boolean {
  return code === 'en' || allAlphabets().some(({ languages }) => languages.includes(code));
}

export function decodeAs(bytes: Buffer, encoding: string): string | undefined {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  // As in a browser, since such files have the curly quotes of Windows.
  const actual = /^(?:iso-?8859-1|latin-?1)$/i.test(encoding) ? WESTERN : encoding;
  const text = iconv.encodingExists(actual) ? iconv.decode(bytes, actual) : undefined;
  return text === undefined || /[\0\ufffd]/.test(text) ? undefined : text;
}

/**
 * The readings of bytes in legacy code pages that give the words of some language, by encoding. One is an answer, and
 * more are a doubt. If a reading fits `language`, those of other languages are left out.
 *
 * Detectors that count letter pairs need more text than a short post has, and always name a winner.
 */
export function plausibleReadings(bytes: Buffer, language: string): Map<string, string> {
  const isNative = ({ languages, encodings }: Alphabet): boolean =>
    languages.includes(language) || (language === 'en' && encodings.includes(WESTERN));
  const all = allAlphabets();
  const own = all.filter(isNative);
  // Names from several languages in one text fit no single alphabet.
  const mixed = own.some(({ encodings }) => encodings.includes(WESTERN))
    ? [latin('', WESTERN, ANY_WESTERN_LETTER)]
    : [];
  const sharesEncoding = ({ encodings }: Alphabet): boolean => own.some((one) => one.encodings[0] === encodings[0]);
  const evidence = bytes.filter((byte) => byte > 0x7f).length;
  const attempts = [
    [own, 1],
    [language === 'en' ? [] : own, MOSTLY],
    [all.filter((alphabet) => alphabet.isLatin && (evidence >= ENOUGH_FOR_LATIN || sharesEncoding(alphabet))), 1],
    [mixed, 1],
  ] as const;
  // Nearly any bytes make letters of the other scripts, so those come last, and need more than a word or two.
  for (const [alphabets, share] of attempts) {
    const readings = readingsIn(bytes, alphabets, share);
    if (readings.size > 0) return readings;
  }
  const guesses = readingsIn(bytes, all, 1);
  return guesses.size > 1 || evidence >= ENOUGH_TO_GUESS ? guesses : new Map<string, string>();
}

function readingsIn(bytes: Buffer, alphabets: readonly Alphabet[], share: number): Map<string, string> {
  const readings = new Map<string, string>();
  for (const encoding of new Set(alphabets.flatMap(({ encodings }) => encodings))) {
    const text = decodeAs(bytes, encoding);
    if (text === undefined || [...readings.values()].includes(text)) continue;
    const sample = text.slice(0, ENOUGH_TO_JUDGE);
    const words = (sample.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => /[^a-z]/i.test(word) && !UNIT.test(word));
    const letters = words.join('');
    const couldBeLatin = letters.length < 6 || letters.replace(/[^a-z]/gi, '').length * 4 >= letters.length;
    const fits = ({ encodings, isLatin, word }: Alphabet): boolean =>
      encodings.includes(encoding) &&
      (couldBeLatin || !isLatin) &&
      words.filter((one) => word.test(one)).length >= words.length * share;
    if (!GARBLED.test(sample) && alphabets.some(fits)) readings.set(encoding, text);
  }
  return readings;
}
