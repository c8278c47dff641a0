import type { Settings } from '../../../settings/schema.ts';
import { InputError } from '../../../support/diagnostics.ts';
import { parseTemplate, walk, type Node } from '../../../template/environment.ts';
import { syntaxOf } from '../../../template/syntax-settings.ts';
import type { FoundTemplate } from './template-search.ts';

export type Call = Extract<Node, { typename: 'Call' }>;

/** The calls of a function in these templates. Routes must exist before pages render, so they are found beforehand. */
export function callsOf(name: string, templates: readonly FoundTemplate[], settings: Settings): Call[] {
  const calls: Call[] = [];
  for (const template of templates) {
    try {
      walk(parseTemplate(template, syntaxOf(settings, template.file)).root, (node) => {
        if (node.typename === 'Call' && node.target.typename === 'Symbol' && node.target.value === name)
          calls.push(node);
      });
    } catch (error) {
      // If a page uses the template, that page reports the fault.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return calls;
}

/** The texts that an argument can be, as far as they are spelled out: `'a'`, or `'a' if x else 'b'`. */
export function literalsOf(node: Node | undefined): string[] {
  if (node?.typename === 'InlineIf') return [node.body, node.else_].flatMap(literalsOf);
  return node?.typename === 'Literal' && typeof node.value === 'string' ? [node.value] : [];
}
