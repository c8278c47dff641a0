/** The same blog for every generator, from a fixed seed. */

export interface Post {
  readonly id: string;
  readonly lang: string;
  readonly markdown: string;
}

export const LANGUAGES = 'en de fr es ja it pt nl pl sv da fi cs hu ro tr ru uk ko zh'.split(' ');

const SYLLABLES = 'ka lo mi ne su ta ri on el ba du fi go an ve sch tr ö é ing'.split(' ');
const KANA = [...'あいうえおかきくけこさしすせそたちつてと日本語言葉時間東京'];
const code = (number: number): string => `\`\`\`python
def greet_${number}(names, polite=True):
    # One line for each name
    for index, name in enumerate(sorted(names)):
        print("Hello" if polite else "Hi", name, index + 1)
    return len(names)
\`\`\``;

function seeded(seed: number): (below: number) => number {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** Every article is in the first language, and four in five are in each of the others. A file has about 3 KB. */
export function* posts(articles: number, languages: readonly string[]): Generator<Post> {
  const random = seeded(1);
  for (let number = 0; number < articles; number++) {
    const id = `post-${number}`;
    const date = new Date(Date.UTC(2015, 0, 1) + number * 36e5 * 7).toISOString().replace('.000', '');
    const tags = `[tag-${random(25)}, tag-${25 + random(25)}]`;
    const category = `topic-${random(10)}`;
    for (const [index, lang] of languages.entries()) {
      if (index > 0 && (number + index) % 5 === 0) continue;
      const unspaced = lang === 'ja' || lang === 'zh';
      const pieces = unspaced ? KANA : SYLLABLES;
      const word = () =>
        Array.from({ length: 1 + random(unspaced ? 2 : 4) }, () => pieces[random(pieces.length)]).join('');
      const words = (count: number) => Array.from({ length: count }, word).join(unspaced ? '' : ' ');
      const paragraph = () => `${words(28)}. ${words(12)} *${word()}* ${words(14)} \`code\` ${words(18)}.`;
      const body = [
        paragraph(),
        `## ${words(3)}`,
        `${paragraph()} [${words(2)}](https://example.org/${number})`,
        [1, 2, 3].map(() => `- ${words(8)}`).join('\n'),
        `## ${words(4)}`,
        paragraph(),
        number % 4 === 0 ? code(number) : `> ${words(28)}`,
        paragraph(),
        paragraph(),
      ];
      const header = `title: ${words(5)} ${number}\nslug: ${id}\ndate: ${date}\ntags: ${tags}\ncategory: ${category}`;
      yield { id, lang, markdown: `---\n${header}\n---\n\n${body.join('\n\n')}\n` };
    }
  }
}
