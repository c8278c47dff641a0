import { foreignFileTest, planOutput } from '../../output/plan.ts';
import { RemovalRules } from '../../output/removal.ts';
import { withNamedLanguages } from '../../settings/config.ts';
import { namesThatWindowsRefuses } from '../../site/portable-paths.ts';
import type { Contents, Route } from '../../site/route.ts';
import type { Diagnostics } from '../../support/diagnostics.ts';
import { unsilenced, type BuildJob } from '../build.ts';
import { prepare } from '../prepare.ts';
import { renderAll } from '../render-all.ts';
import { fromBuild, inOrder, isInCatalog, type CheckResult } from './findings.ts';
import { checkHreflang } from './hreflang.ts';
import { checkLinks } from './links.ts';
import { runPluginChecks } from './plugins.ts';
import { RenderedSite } from './rendered-site.ts';
import { ThemeTexts } from './theme-texts.ts';

/** A build that looks at its pages instead of writing them. */
export async function runCheck(job: BuildJob, diagnostics: Diagnostics): Promise<CheckResult> {
  const { config, toolkit } = job;
  const prepared = await prepare(config, toolkit, diagnostics);
  const { sites, renderer } = prepared;
  if (process.platform !== 'win32') for (const problem of namesThatWindowsRefuses(sites.all)) diagnostics.warn(problem);
  const isComplete = diagnostics.errors.every(isInCatalog);

  const pages = new Map<Route, string>();
  const onRendered = (route: Route, text: Contents): void => {
    if (typeof text !== 'string') return;
    if (/\.html?$/i.test(route.path) || (route.topic !== undefined && /<html[\s>]/i.test(text))) pages.set(route, text);
  };
  const files = await renderAll(prepared, { ...job, sites: sites.all, onRendered }, diagnostics);
  const plans = [...files].flatMap(
    ([root, inRoot]) => diagnostics.attempt(() => planOutput(root, inRoot, new RemovalRules(config))) ?? [],
  );

  const site = new RenderedSite(pages, renderer.links, foreignFileTest(plans));
  const texts = new ThemeTexts(withNamedLanguages(config));
  const broken = [...checkLinks(sites, site, texts, isComplete), ...checkHreflang(site, texts)];
  const added = await runPluginChecks(prepared.plugins, sites, site, diagnostics);

  // A build goes on after a broken link or a faulty catalog entry, and so only warns of them.
  const asLinks = new Set(sites.all.flatMap(({ interlinks }) => [...(interlinks?.sourceLinks.broken.values() ?? [])]));
  const others = diagnostics.warnings.filter((problem) => !asLinks.has(problem) && !isInCatalog(problem));
  const failures = [...diagnostics.errors, ...diagnostics.warnings.filter(isInCatalog)];
  const errors = [...failures.map(fromBuild), ...broken, ...added.errors];
  const warnings = unsilenced([...others.map(fromBuild), ...added.warnings], config);
  return {
    errors: inOrder(job.strict ? [...errors, ...warnings] : errors),
    warnings: job.strict ? [] : inOrder(warnings),
    pages: pages.size,
  };
}
