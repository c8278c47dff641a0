import type { Content } from '../../content/read-content.ts';
import type { Source } from '../../content/source.ts';
import type { Templates } from '../../render/templates.ts';
import type { Group, Version } from '../../site/groups.ts';
import type { Sites } from '../../site/sites.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import type { Plugin } from '../plugin.ts';
import { siteFacts } from './host.ts';
import { blaming, blamingNow } from './run.ts';

/**
 * Reads again each source that a plugin wants to change. That is known only once translations are paired, because the
 * metadata that asks for it may be inherited.
 */
export async function transformSources(
  plugins: readonly Plugin[],
  { content, groups, sites }: { content: Content; groups: readonly Group[]; sites: Sites },
  templates: Templates,
  diagnostics: Diagnostics,
): Promise<Map<Source, Source>> {
  const transformers = plugins.filter((plugin) => plugin.transformSource !== undefined);
  const transformed = new Map<Source, Source>();
  const versions = groups.flatMap((group) => group.versions);
  const wishes = transformers.map((plugin) => {
    const isWanted = ({ source, metadata }: Version): boolean =>
      plugin.wantsSource?.(metadata, source.owner.settings) ?? true;
    return new Set(diagnostics.attempt(() => blamingNow(plugin, () => versions.filter(isWanted))));
  });
  for (const version of new Set(wishes.flatMap((wanted) => [...wanted]))) {
    const { source, metadata } = version;
    const { file, path, owner } = source;
    const wanting = transformers.filter((_, index) => wishes[index]?.has(version));
    const site = sites.all.find(({ config }) => config === owner);
    if (!site) continue;

    const transform = async (written: string, line: number): Promise<string> => {
      let body = written;
      const renderTemplate = (text: string, variables = {}): string =>
        templates.renderText(site, { file, text, line }, variables);
      for (const plugin of wanting) {
        const input = { file, path, metadata, body, line, site: siteFacts(site), renderTemplate };
        body = (await blaming(plugin, () => plugin.transformSource?.(input))) ?? body;
      }
      return body;
    };
    const outcome = await content.readAgain(source, transform);
    if (Array.isArray(outcome)) for (const problem of outcome) diagnostics.error(problem);
    else if (outcome) transformed.set(source, outcome);
  }
  return transformed;
}
