/** Builds one generated blog with subsites and with Hugo, in turns. See docs/performance.md. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Blog, PROJECT, SUBSITES } from './blog.ts';
import { compare, measure, median, type Run } from './measure.ts';
import { saveToPage } from './serve.ts';

const PARTS = ['cold', 'rebuild', 'serve', 'demo', 'scale'];
const { values: options } = parseArgs({
  options: {
    articles: { type: 'string', default: '1000' },
    languages: { type: 'string', default: '5' },
    runs: { type: 'string', default: '7' },
    only: { type: 'string', default: PARTS.join() },
    keep: { type: 'boolean', default: false },
  },
});
const [articles, languages, runs] = [Number(options.articles), Number(options.languages), Number(options.runs)];
const wants = (part: string): boolean => options.only.split(',').includes(part);
const folder = mkdtempSync(path.join(tmpdir(), 'subsites-bench-'));

/** Runs each of some measurements once, and then all of them again. */
function inTurns(times: number, ...measurements: ((turn: number) => Run)[]): Run[][] {
  const turns = Array.from({ length: times }, (_, turn) => measurements.map((take) => take(turn)));
  return measurements.map((_, index) => turns.map((turn) => turn[index]));
}

function builds(blog: Blog): void {
  const post = blog.source('subsites', 'de');
  const edits: Record<string, (turn: number) => void> = {
    'Rebuild, text edited': (turn) => appendFileSync(post, `\nEdit ${turn}.\n`),
    'Rebuild, title edited': () => writeFileSync(post, readFileSync(post, 'utf8').replace('title: ', 'title: a ')),
    'Rebuild, tag added': (turn) =>
      writeFileSync(post, readFileSync(post, 'utf8').replace('tags: [', `tags: [new-${turn}, `)),
  };
  const rebuilds = Object.entries(wants('rebuild') ? edits : {});
  const [hugo, cold, ...warm] = inTurns(
    runs,
    () => blog.buildCold('hugo'),
    () => blog.buildCold('subsites'),
    ...rebuilds.map(
      ([, edit]) =>
        (turn: number) => (edit(turn), blog.rebuild()),
    ),
  );
  compare('Hugo, cold', hugo);
  compare('Cold', cold, hugo);
  for (const [index, [name]] of rebuilds.entries()) compare(name, warm[index], hugo);
}

async function serve(blog: Blog): Promise<void> {
  const [hugo, ours] = [await saveToPage(blog, 'hugo', runs), await saveToPage(blog, 'subsites', runs)].map(median);
  console.log(
    `Save to page: ${ours.toFixed(0)} ms, hugo server ${hugo.toFixed(0)} ms, ratio ${(ours / hugo).toFixed(2)}`,
  );
}

function demo(): void {
  const build = (name: string): Run =>
    measure(
      [...SUBSITES, 'build', '-q', '-o', `${folder}/${name}`, '-e', `CACHE_PATH="${folder}/${name}-cache"`],
      PROJECT,
    );
  const [bare, cold, again] = inTurns(
    runs,
    () => measure([process.execPath, '-e', '0'], PROJECT),
    (turn) => build(`demo-${turn}`),
    (turn) => build(`demo-${turn}`),
  ).map((list) => median(list.map((run) => run.seconds)));
  console.log(`Demo site, over a bare Node: ${(cold - bare).toFixed(2)} s cold, ${(again - bare).toFixed(2)} s again`);
}

function scale(base: Blog): void {
  const blogs = [base, new Blog(`${folder}/long`, articles * 10, languages), new Blog(`${folder}/wide`, articles, 20)];
  const results = inTurns(Math.min(runs, 3), ...blogs.map((blog) => () => blog.buildCold('subsites')));
  const perPage = blogs.map((blog, index) => median(results[index].map((run) => run.seconds)) / blog.countPages());
  for (const index of [1, 2]) {
    compare(blogs[index].name, results[index]);
    console.log(`  time per page: ${(perPage[index] / perPage[0]).toFixed(2)} of the base case`);
  }
}

try {
  if (options.only !== 'demo') {
    const blog = new Blog(`${folder}/base`, articles, languages);
    console.log(`${blog.name}: ${blog.size}, ${blog.checkSamePages()} pages, ${availableParallelism()} cores`);
    if (wants('cold') || wants('rebuild')) builds(blog);
    if (wants('serve')) await serve(blog);
    if (wants('scale')) scale(blog);
  }
  if (wants('demo')) demo();
} finally {
  if (options.keep) console.log(`Kept in ${folder}`);
  else rmSync(folder, { recursive: true });
}
