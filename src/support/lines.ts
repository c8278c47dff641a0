export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** As Python does it: columns are counted in characters, from the start of each line. */
export function expandTabs(text: string, size: number): string {
  if (!text.includes('\t')) return text;
  return text.replace(/([^\t\r\n]*)(\t?)/g, (_, before: string, tab: string) =>
    tab && size > 0 ? before + ' '.repeat(size - (Array.from(before).length % size)) : before,
  );
}
