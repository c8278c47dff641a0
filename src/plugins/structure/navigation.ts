import type { Plugin, PluginSite } from '../../build/plugin.ts';
import type { Settings } from '../../settings/schema.ts';
import { InputError } from '../../support/diagnostics.ts';
import { withKeywords, type KeywordFunction } from '../../support/template-values.ts';
import { Breadcrumbs } from './breadcrumbs.ts';
import { Queries } from './queries.ts';

type Listed = Pick<PluginSite, 'articles' | 'pages' | 'entries'>;

/** A root that only leads to the languages. */
const NOTHING: Listed = { articles: [], pages: [], entries: [] };

/**
 * The functions that themes find their way with. They are not attributes, which would hide metadata, and they are
 * added first, so that the site's own variables of these names win. None does any work until it is called.
 */
export function navigation(): Plugin {
  const listed = new Map<Settings, Listed>();
  let isReady = false;
  return {
    name: 'navigation',
    setup(site) {
      const content = (): Listed => listed.get(site.settings) ?? NOTHING;
      let queries: Queries | undefined;
      let breadcrumbs: Breadcrumbs | undefined;
      const query = (): Queries => (queries ??= new Queries({ ...site, ...content() }));
      const functions: Record<string, KeywordFunction> = {
        query_entries: (args, keywords) => query().find(args, keywords),
        previous_of: ([entry], keywords) => query().neighbor(entry, -1, keywords),
        next_of: ([entry], keywords) => query().neighbor(entry, 1, keywords),
        breadcrumbs_of: ([subject]) => (breadcrumbs ??= new Breadcrumbs(site, content().entries)).of(subject),
      };
      for (const [name, body] of Object.entries(functions)) {
        const onceReady: KeywordFunction = (args, keywords) => {
          if (isReady) return body(args, keywords);
          throw new InputError({
            message: `${name}() cannot be used in content, which is read before the site is arranged`,
            remedy: 'Use it in a template of the theme, and name that in the header with "template".',
          });
        };
        site.addVariable(name, withKeywords(onceReady));
      }
    },
    generate({ settings, articles, pages, entries }) {
      listed.set(settings, { articles, pages, entries });
    },
    interlink() {
      isReady = true;
    },
  };
}
