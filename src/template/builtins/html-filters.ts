import { escapeHtml } from '../../support/escape.ts';
import { Markup } from '../../support/template-values.ts';
import { fail } from '../errors.ts';
import { isIterable, itemsOf, requireMapping, unpack } from '../values/collections.ts';
import { isMapping, isNothing, isText, isTruthy, requireInteger } from '../values/kinds.ts';
import { type CallSite, define, defineWithSite, type Definition } from '../values/signature.ts';
import { stripTags } from '../values/strings.ts';
import { entriesOf, markupIf, toHtml, toMarkup, toText } from '../values/text.ts';
import { toJson } from './json.ts';
import { linkAddresses } from './urlize.ts';

function percentEncode(value: unknown): string {
  // Half of a surrogate pair cannot be encoded, and the buffer replaces it.
  return encodeURIComponent(Buffer.from(toText(value)).toString()).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function urlencode(value: unknown): string {
  if (isText(value) || !isIterable(value)) return percentEncode(value).replaceAll('%2F', '/');
  const pairs = isMapping(value) ? entriesOf(value) : itemsOf(value).map((pair) => unpack(pair, 2));
  return pairs.map((pair) => pair.map(percentEncode).join('=').replaceAll('%20', '+')).join('&');
}

function xmlattr(site: CallSite, attributes: unknown, startsWithSpace: unknown = true): unknown {
  const written = entriesOf(requireMapping(attributes))
    .filter(([, value]) => !isNothing(value))
    .map(([name, value]) =>
      /[\s/>=]/.test(toText(name))
        ? fail(`"${toText(name)}" is not a name for an attribute`, 'Remove spaces, "/", ">" and "=" from it.')
        : `${toHtml(name)}="${toHtml(value)}"`,
    );
  return markupIf(site.autoescape, (written.length > 0 && isTruthy(startsWithSpace) ? ' ' : '') + written.join(' '));
}

function urlize(site: CallSite, ...[value, limit, nofollow, target, rel, schemes]: unknown[]): unknown {
  const relations = new Set(['noopener', ...(toText(rel ?? '').match(/\S+/g) ?? [])]);
  if (isTruthy(nofollow)) relations.add('nofollow');
  const targetAttribute = isTruthy(target) ? ` target="${toHtml(target)}"` : '';
  const html = linkAddresses(toHtml(value), {
    attributes: ` rel="${escapeHtml([...relations].sort().join(' '))}"${targetAttribute}`,
    maxLength: isNothing(limit) ? Infinity : requireInteger(limit),
    extraSchemes: itemsOf(schemes ?? []).map(toText),
  });
  return markupIf(site.autoescape, html);
}

const escape = define('self', toMarkup);

export const HTML_FILTERS: Readonly<Record<string, Definition>> = {
  escape,
  e: escape,
  forceescape: define('self', (value) => toMarkup(toText(value))),
  safe: define('self', (value) => new Markup(toText(value))),
  striptags: define('self', (value) => stripTags(toText(value))),
  tojson: define('self indent?', (value, indent) => new Markup(toJson(value, indent))),
  urlencode: define('self', urlencode),
  urlize: defineWithSite('self trim_url_limit? nofollow? target? rel? extra_schemes?', urlize),
  xmlattr: defineWithSite('self autospace?', xmlattr),
};
