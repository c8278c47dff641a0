import fc from 'fast-check';
import { InputError } from 'subsites';

/** The options of a property that is run `runs` times, unless `SEED` and `RUNS` say otherwise. */
export const seeded = (runs: number) => ({
  seed: Number(process.env.SEED ?? 7),
  numRuns: Number(process.env.RUNS ?? runs),
});

export const oneOf = <Item>(items: readonly Item[]) => fc.constantFrom(...items);

/** Text made of a syntax's own pieces, which gets further into a parser than random characters do. */
export function soup(pieces: readonly string[], maxLength = 20) {
  const any = fc.string({ unit: 'binary', maxLength: 2 });
  const piece = fc.oneof({ weight: 30, arbitrary: oneOf(pieces) }, any, oneOf(['__proto__', 'constructor', '\0']));
  return fc.array(piece, { maxLength, size: 'max' }).map((all) => all.join(''));
}

/** The result, or the problem of a refusal. Any other exception fails the test. */
export function outcomeOf<Result>(action: () => Result) {
  try {
    return { result: action() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: error.problems[0] };
  }
}
