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
const GARBLED = /[\0\ufffd\x80-\x9f\p{Co}\u2500-\u25ff¤¦¨¬¯¸]|[¢£¥§©®±²³¶¹¼-¾]\p{L}|\p{L}[£¥±¶¼-¾¿¡]/u;
const ANY_WESTERN_LETTER = 'ßà-öø-þœšž';
const ENOUGH_TO_GUESS = 20;
const ENOUGH_TO_JUDGE = 200_000;

export function isKnownLanguage(code: string): boolean {
  return code === 'en' || allAlphabets().some(({ languages }) => languages.includes(code));
}

export function decodeAs(bytes: Buffer, encoding: string): string | undefined {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const text = iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : undefined;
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
  const isLatin = (alphabet: Alphabet): boolean => alphabet.isLatin;
  const all = allAlphabets();
  const own = all.filter(isNative);
  // Names from several languages in one text fit no single alphabet.
  const mixed = own.some(({ encodings }) => encodings.includes(WESTERN))
    ? [latin('', WESTERN, ANY_WESTERN_LETTER)]
    : [];
  // Nearly any bytes make letters of the other scripts, so those come last, and need more than a word or two.
  for (const alphabets of [own, all.filter(isLatin), mixed]) {
    const readings = readingsIn(bytes, alphabets);
    if (readings.size > 0) return readings;
  }
  const guesses = readingsIn(bytes, all);
  return guesses.size > 1 || bytes.filter((byte) => byte > 0x7f).length >= ENOUGH_TO_GUESS
    ? guesses
    : new Map<string, string>();
}

function readingsIn(bytes: Buffer, alphabets: readonly Alphabet[]): Map<string, string> {
  const readings = new Map<string, string>();
  for (const encoding of new Set(alphabets.flatMap(({ encodings }) => encodings))) {
    const text = decodeAs(bytes, encoding);
    if (text === undefined || [...readings.values()].includes(text)) continue;
    const sample = text.slice(0, ENOUGH_TO_JUDGE);
    const words = (sample.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => /[^a-z]/i.test(word));
    const letters = words.join('');
    const couldBeLatin = letters.length < 6 || letters.replace(/[^a-z]/gi, '').length * 4 >= letters.length;
    const fits = ({ encodings, isLatin, word }: Alphabet): boolean =>
      encodings.includes(encoding) && (couldBeLatin || !isLatin) && words.every((one) => word.test(one));
    if (!GARBLED.test(sample) && alphabets.some(fits)) readings.set(encoding, text);
  }
  return readings;
}
