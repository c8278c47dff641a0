import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

interface Binding {
  markdownToHtmlFast(markdown: string, options: number): { html: string };
}
interface Options {
  featuresToNative(features: object): { parseOptions: number };
}

export const FEATURES = { frontmatter: false, headingAttributes: true };

/**
 * Satteri's `markdownToHtml` with no plugins. Its entry point loads forty modules that only plugins need, which takes
 * longer than a small site does. The version is pinned, and a test holds this against the entry point.
 */
export async function loadSatteri(): Promise<(markdown: string) => string> {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve('satteri'));
  const [binding, options] = (await Promise.all(
    ['../index.js', 'compile-options.js'].map((file) => import(new URL(file, entry).href)),
  )) as [Binding, Options];
  const { parseOptions } = options.featuresToNative(FEATURES);
  return (markdown) => binding.markdownToHtmlFast(markdown, parseOptions).html;
}
