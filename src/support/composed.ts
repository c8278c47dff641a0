/** All but what NFC would swap for another character: the forms of ideographs that names use, and signs such as Ω. */
const COMPOSABLE = /[^\u2000\u2001\u2126\u212a\u212b\u2329\u232a\uf900-\ufaff\u{2f800}-\u{2fa1f}]+/gu;

/** Joins accents to their letters, and changes nothing else that a reader could see. */
export function composed(text: string): string {
  const isComposed = !/[\u0300-\uffff]/.test(text) || text.normalize('NFC') === text;
  return isComposed ? text : text.replace(COMPOSABLE, (run) => run.normalize('NFC'));
}
