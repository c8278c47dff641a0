import { readFileSync } from 'node:fs';
import { InputError } from '../support/diagnostics.ts';
import { escapeHtml } from '../support/escape.ts';
import { isFile } from '../support/paths.ts';
import { writeIfChanged } from '../support/write.ts';
import { gridData } from './status-html-data.ts';
import { SCRIPT } from './status-html-script.ts';
import { STYLE } from './status-html-style.ts';
import type { LanguageStatus, StatusReport } from './status-report.ts';

const STATES = ['current', 'outdated', 'untracked', 'missing', 'orphaned'] as const;
const LEGEND = {
  current: 'Current',
  outdated: 'Outdated',
  untracked: 'Untracked',
  missing: 'Missing',
  orphaned: 'Orphaned',
  review: 'To review',
};

/** `status` takes paths too, so a source is easily named in the report's place. */
export function writeStatusHtml(file: string, report: StatusReport): void {
  if (isFile(file) && !/^$|<title>Translation status: /.test(readFileSync(file, 'latin1'))) {
    const message = 'this is not an earlier report, so it was left as it is';
    throw new InputError({ file, message, remedy: 'Name a new file after --html, such as status.html.' });
  }
  writeIfChanged(file, statusHtml(report));
}

/** The report as one page that needs no server and asks for nothing. */
export function statusHtml(report: StatusReport): string {
  const languages = Object.entries(report.languages);
  const grid = gridData(report);
  // With no "<" in it, no text can end the script element.
  const data = JSON.stringify(grid).replaceAll('<', '\\u003c');
  const site = escapeHtml(report.site);
  const totals = STATES.flatMap((state) => {
    const total = languages.reduce((sum, [, language]) => sum + language[state], 0);
    return total > 0 ? [`${count(total)} ${state}`] : [];
  });
  const option = (value: string, label: string): string => `<option value="${value}">${escapeHtml(label)}</option>`;
  const legend = Object.entries(LEGEND);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="robots" content="noindex">
<title>Translation status: ${site}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>Translation status: <bdi dir="auto">${site}</bdi></h1>
<p class="quiet">${totals.join(' · ') || 'There is nothing to translate.'}</p>
<a href="#pages">Go to the pages</a>
</header>
<main>
<h2>Languages</h2>
<ul class="languages">
${languages.map(([code, language]) => card(code, language)).join('\n')}
</ul>
<h2 id="pages">Pages</h2>
<noscript><p>The grid of pages needs JavaScript.</p></noscript>
<div class="filters" role="search">
<label>Title or path <input id="text" type="search" dir="auto"></label>
<label>State <select id="state">${option('', 'Any')}${legend.map(([state, label]) => option(state, label)).join('')}</select></label>
<label>Language <select id="language">${option('', 'All')}${languages.map(([code, { name }], at) => option(String(at), `${code} · ${name}`)).join('')}</select></label>
<p id="count" class="quiet" role="status"></p>
</div>
<ul class="legend">${legend.map(([state, label]) => `<li><span class="mark ${state}" aria-hidden="true"></span> ${label}</li>`).join('')}</ul>
<div id="scroller">
<table aria-labelledby="pages" aria-describedby="keys"><thead></thead><tbody></tbody></table>
<button id="more" type="button" hidden>Show more pages</button>
</div>
<p id="keys" class="quiet">Choose a cell to see what changed. Arrow keys move between cells, and Enter opens one.</p>
<dialog aria-labelledby="heading"><form method="dialog"><button>Close</button></form><div id="details"></div></dialog>
</main>
<script id="data" type="application/json">${data}</script>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
}

function count(number: number): string {
  return number.toLocaleString('en');
}

function card(code: string, language: LanguageStatus): string {
  const { name, current, outdated, untracked, missing, unreviewed, catalog } = language;
  const total = current + outdated + untracked + missing;
  const present = STATES.filter((state) => language[state] > 0);
  const parts = present.filter((state) => state !== 'orphaned');
  const facts = [
    ...present.map((state) => `${count(language[state])} ${state}`),
    ...(unreviewed > 0 ? [`${count(unreviewed)} unreviewed`] : []),
    ...(catalog ? [`catalog ${count(catalog.translated)}/${count(catalog.total)}`] : []),
    ...(catalog?.fuzzy ? [`${count(catalog.fuzzy)} fuzzy`] : []),
  ];
  // Rounded down, so that 100% means all.
  const percent = total === 0 ? 100 : Math.floor((current * 100) / total);
  return `<li><h3><bdi dir="auto">${escapeHtml(name)}</bdi> <code>${escapeHtml(code)}</code> <span>${percent}%</span></h3>
<div class="bar" role="progressbar" aria-label="Current in ${escapeHtml(name)}" aria-valuenow="${percent}">${parts.map((state) => `<i class="${state}" style="flex:${language[state]}"></i>`).join('')}</div>
<p class="quiet">${facts.map((fact) => `<span>${fact}</span>`).join(' ')}</p></li>`;
}
