import { solveQp } from '@golddigger/optimize';
import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { list, matrix } from './contest.js';
import { marosMeszaros } from './maros-meszaros.js';

const PROGRAMS = marosMeszaros();

/** The same program with its variables shuffled, in units of up to `10 ** ±digits`, and `zero()` for its rows' zeros. */
function copyOf({ hessian, gradient, options }, { digits = 0, zero = () => 0, none = Infinity }) {
  const random = seededRandom(gradient.length);
  const keys = gradient.map(() => random.uniform());
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const unit = () => 10 ** (digits * (2 * random.uniform() - 1));
  const units = gradient.map(unit);
  const convert = (row, weight) => order.map((j) => row[j] * units[j] * weight);
  const [equalities, inequalities] = [options.equalities, options.inequalities].map(({ rows, values }) => {
    const weights = values.map(unit);
    const dusted = rows.map((row) => (row.some(Boolean) ? row.map((entry) => entry || zero(random)) : row));
    return {
      rows: dusted.map((row, i) => convert(row, weights[i])),
      values: values.map((v, i) => v * weights[i]),
    };
  });
  const lower = order.map((j) => Math.max(options.lower[j] / units[j], -none));
  const upper = order.map((j) => Math.min(options.upper[j] / units[j], none));
  return [
    order.map((i) => convert(hessian[i], units[i])),
    convert(gradient, 1),
    { lower, upper, equalities, inequalities },
  ];
}

it('has all forty programs', () => expect(PROGRAMS).toHaveLength(40));

describe.each([
  ['as published', ({ hessian, gradient, options }) => [hessian, gradient, options]],
  ['in units from 1e-6 to 1e6', (program) => copyOf(program, { digits: 6 })],
  ['with rounding error for zeros', (program) => copyOf(program, { zero: ({ normal }) => 6e-17 * normal() })],
  ['with 1e15 for no bound', (program) => copyOf(program, { none: 1e15 })],
])('solveQp reaches the optimum %s', (_, argumentsOf) => {
  it.each(PROGRAMS)('$name', (program) => {
    const { y, reason } = solveQp(...argumentsOf(program));
    expect(reason).toBe('optimal');
    expect(program.errorOf(y)).toBeLessThan(1e-6);
  });
});

it('solves KSIP of the same set, whose rows are the powers of 1,001 close points', () => {
  const hessian = matrix(20, 20, (i, j) => (i === j ? 1 / (i + 1) : 0));
  const rows = matrix(1001, 20, (i, j) => -((i / 1000) ** j));
  const inequalities = { rows, values: list(1001, (i) => -Math.sin(i / 1000)) };
  const result = solveQp(
    hessian,
    list(20, (j) => 1 / (j + 1)),
    { inequalities },
  );
  expect(result).toMatchObject({ reason: 'optimal', y: expect.closeTo(0.575798, 5) });
});
