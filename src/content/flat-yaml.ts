const LINE = /([A-Za-z][\w-]*): +(?:"([^"\\\n]*)"|'([^'\n]*)'|\[([^\n[\]{}"']*)\]|([^\n]*[^\n ])) *\n/y;
/** Starts with no indicator, and holds nothing that could start a comment or a mapping. */
const PLAIN = /^[\p{L}\p{N}/(](?:[^:#\t]|:(?=[^ \t]))*$/u;
const UNUSUAL = /[^\n\x20-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;

/**
 * Reads YAML that is only `key: value` lines, as most headers are, several times faster than a full
 * parser. It gives undefined for anything else. `resolve` types a value that has no quotes.
 */
export function parseFlatYaml(text: string, resolve: (plain: string) => unknown): Record<string, unknown> | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const lines = new RegExp(LINE);
  const values: Record<string, unknown> = {};
  while (lines.lastIndex < text.length) {
    const match = lines.exec(text);
    if (!match) return undefined;
    const { 1: key = '', 4: list, 5: plain = '' } = match;
    if (key in values || resolve(key) !== key) return undefined;
    const quoted = match[2] ?? match[3];
    const items = list?.split(',').map((item) => item.replace(/^ +| +$/g, ''));
    if (quoted === undefined && !(items ?? [plain]).every((item) => PLAIN.test(item))) return undefined;
    values[key] = quoted ?? (items ? items.map(resolve) : resolve(plain));
  }
  return values;
}
