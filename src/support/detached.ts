/** A piece of a string keeps all of that string in memory. This copy of it does not. */
export function detached(piece: string): string {
  return ` ${piece}`.slice(1);
}
