type Evaluate = (n: number) => number;
type Operation = (a: number, b: number) => number | boolean;

/** C's binary operators, loosest first. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

/** Real rules have under 150. The limit bounds the recursion. */
export const MAX_TOKENS = 600;

export const tokensOf = (source: string): string[] => source.match(/\d+|[|&=]{2}|[!<>]=|\S/g) ?? [];

/** Parses the C expression of a `Plural-Forms` header into a function. It is never run as code. */
export function parsePluralExpression(source: string): Evaluate | undefined {
  const tokens = tokensOf(source);
  let at = 0;
  let faults = Number(tokens.length > MAX_TOKENS);
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (token: string): number => (faults += Number(!take(token)));

  function conditional(): Evaluate {
    const condition = binary(0);
    if (!take('?')) return condition;
    const yes = conditional();
    expect(':');
    const no = conditional();
    return (n) => (condition(n) === 0 ? no(n) : yes(n));
  }

  function binary(level: number): Evaluate {
    const operations = LEVELS[level];
    if (!operations) return operand();
    let result = binary(level + 1);
    for (let operation; (operation = operations[tokens[at] ?? '']);) {
      at++;
      const [apply, left, right] = [operation, result, binary(level + 1)];
      result = (n) => Number(apply(left(n), right(n)));
    }
    return result;
  }

  function operand(): Evaluate {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const inner = operand();
      return (n) => Number(inner(n) === 0);
    }
    if (take('(')) {
      const inner = conditional();
      expect(')');
      return inner;
    }
    const number = Number(tokens[at++]);
    faults += Number(Number.isNaN(number));
    return () => number;
  }

  const evaluate = faults === 0 ? conditional() : undefined;
  return faults === 0 && at === tokens.length ? evaluate : undefined;
}
