import type { Language } from '../locale/language.ts';
import { parsePluralExpression } from './plural-expression.ts';

export interface PluralForms {
  /** As the header spells it. */
  readonly header: string;
  readonly count: number;
  /** Which form a number takes. */
  readonly indexOf: (n: number) => number;
}

const SAMPLES = Array.from({ length: 250 }, (_, n) => n);
const ONE_OR_OTHER = 'nplurals=2; plural=(n != 1);';

/** Gettext's usual rules. Their order of forms is what translators' tools expect. */
const RULES = [
  ONE_OR_OTHER,
  'nplurals=1; plural=0;',
  'nplurals=2; plural=(n > 1);',
  'nplurals=2; plural=(n%10!=1 || n%100==11);',
  'nplurals=2; plural=(n%10==4 || n%10==6 || n%10==9);',
  'nplurals=3; plural=(n==1 ? 0 : n==2 ? 1 : 2);',
  'nplurals=3; plural=(n==0 ? 0 : n==1 ? 1 : 2);',
  'nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);',
  'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);',
  'nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);',
  'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2);',
  'nplurals=3; plural=(n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2);',
  'nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);',
  'nplurals=4; plural=(n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3);',
  'nplurals=5; plural=(n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4);',
  'nplurals=5; plural=(n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4);',
  'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5);',
  'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);',
];

/** Where GNU gettext and CLDR disagree, catalogs follow gettext. */
const GETTEXT_EXCEPTIONS: readonly (readonly [RegExp, string])[] = [
  [/^he\b|^pt$/, ONE_OR_OTHER],
  [/^lv\b/, 'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2);'],
];

/** Undefined for a header that does not parse, or that picks a form which it does not have. */
export function parsePluralForms(header: string): PluralForms | undefined {
  const [, count, expression = ''] =
    /^\s*nplurals\s*=\s*([1-9]\d?)\s*;\s*plural\s*=([^;]+)(?:;\s*)?$/.exec(header) ?? [];
  const evaluate = parsePluralExpression(expression);
  if (!evaluate || !SAMPLES.every((n) => evaluate(n) >= 0 && evaluate(n) < Number(count))) return undefined;
  // Gettext counts in whole numbers. 1.5 is not "one" in English, so a fraction rounds up.
  return { header, count: Number(count), indexOf: (n) => evaluate(Math.ceil(Math.abs(n))) };
}

/** A language's rule: the usual one that sorts numbers as CLDR does. */
export function pluralFormsOf({ intlLocale }: Language): PluralForms {
  const rules = new Intl.PluralRules(intlLocale);
  const categories = SAMPLES.map((n) => rules.select(n));
  const sortsAlike = ({ count, indexOf }: PluralForms): boolean =>
    new Set(categories).size === count &&
    new Set(categories.map((category, n) => `${category}${indexOf(n)}`)).size === count;

  const exception = GETTEXT_EXCEPTIONS.find(([tags]) => tags.test(intlLocale))?.[1];
  for (const header of exception ? [exception] : RULES) {
    const forms = parsePluralForms(header);
    if (forms && (exception || sortsAlike(forms))) return forms;
  }
  return { header: ONE_OR_OTHER, count: 2, indexOf: (n) => Number(n !== 1) };
}

/** The first few numbers that take each form. */
export function examplesOf({ count, indexOf }: PluralForms): number[][] {
  return Array.from({ length: count }, (_, form) => SAMPLES.filter((n) => indexOf(n) === form).slice(0, 4));
}
