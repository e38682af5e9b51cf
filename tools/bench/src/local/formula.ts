import { OPERATIONS, type Expression, type Expressions, type Operation } from './expressions.js';

/** Reads a formula such as `10 * (x2 - x1^2)`. Variables count from x1; an exponent is a whole number above 0. */
export function parseFormula(formula: string, expressions: Expressions): Expression {
  const tokens: string[] = formula.match(/[\d.]+(e[+-]?\d+)?|\w+|\S/g) ?? [];
  const take = (...wanted: string[]): Operation | undefined =>
    wanted.includes(tokens[0]) ? (tokens.shift() as Operation) : undefined;
  const fail = (): never => {
    throw new SyntaxError(`Cannot read ${formula} at ${tokens[0] ?? 'its end'}.`);
  };

  function chain(operations: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let operation; (operation = take(...operations));)
      left = expressions.apply(operation, left, operand());
    return left;
  }

  const sum = (): Expression => chain(['+', '-'], () => chain(['*', '/'], power));

  function power(): Expression {
    if (take('-')) return expressions.apply('-', expressions.constant(0), power());
    const base = atom();
    const exponent = take('^') ? Number(tokens.shift()) : 1;
    return new Array<Expression>(exponent).fill(base).reduce((a, b) => expressions.apply('*', a, b));
  }

  function atom(): Expression {
    if (take('(')) {
      const inner = sum();
      return take(')') ? inner : fail();
    }
    const name = take(...OPERATIONS.slice(OPERATIONS.indexOf('exp')));
    if (name) return expressions.apply(name, atom());
    if (/^x\d+$/.test(tokens[0])) return expressions.variable(Number(tokens.shift()?.slice(1)) - 1);
    return Number.isFinite(Number(tokens[0])) ? expressions.constant(Number(tokens.shift())) : fail();
  }

  const whole = sum();
  return tokens.length === 0 ? whole : fail();
}
