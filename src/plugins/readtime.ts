import type { Plugin } from '../build/plugin.ts';
import { wordEnds } from '../locale/words.ts';
import { textOf } from '../support/html.ts';

const WORDS_PER_MINUTE = 200;

/** `readtime.minutes`, and `readtime_minutes`, which other versions of Pelican's plugin give. */
export const plugin: Plugin = {
  name: 'readtime',
  generate(site) {
    const minutes: Parameters<typeof site.addAttribute>[1] = ({ source, language }) =>
      Math.max(1, Math.ceil(wordEnds(textOf(source.body.html), language).length / WORDS_PER_MINUTE));
    site.addAttribute('readtime', (entry) => ({ minutes: minutes(entry) }));
    site.addAttribute('readtime_minutes', minutes);
  },
};
