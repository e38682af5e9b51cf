import { describe, expect, it } from 'vitest';
import { forSeeds, list, sum } from '../../discrete/cases.fixture.js';
import { dot } from '../../quadratic/programs.fixture.js';
import { solveQp } from '../../quadratic/solve-qp.js';
import { solveRegularizedRisk } from './solve-regularized-risk.js';

const hinge = (rows) => (x) => {
  const missed = rows.filter((row) => dot(row, x) < 1);
  return {
    value: sum(missed.map((row) => 1 - dot(row, x))),
    subgradient: x.map((_, j) => -sum(missed.map((row) => row[j]))),
  };
};

/** The same problem as one program in x, |x| and the rows' losses. */
function exactMinimum(rows, { c, l1, prior, lower, upper }) {
  const [n, m] = [prior.length, rows.length];
  const unit = (length, at, value) => list(length, (j) => (j === at ? value : 0));
  const sizes = [1, -1].flatMap((sign) => list(n, (j) => [...unit(n, j, sign), ...unit(n + m, j, -1)]));
  const losses = rows.map((row, i) => [...row.map((v) => -v), ...unit(n + m, n + i, -1)]);
  const { y } = solveQp(
    list(2 * n + m, (i) => unit(2 * n + m, i, Number(i < n))),
    [...prior.map((v) => -v), ...list(n + m, (j) => (j < n ? l1 : c))],
    {
      lower: [...lower, ...Array(n + m).fill(0)],
      upper: [...upper, ...Array(n + m).fill(Infinity)],
      inequalities: { rows: [...sizes, ...losses], values: list(2 * n + m, (i) => (i < 2 * n ? 0 : -1)) },
    },
  );
  return y + dot(prior, prior) / 2;
}

describe('solveRegularizedRisk', () => {
  it('brackets the exact minimum within its tolerance, with a prior, l1 and bounds that it never leaves', () => {
    forSeeds(30, ({ below, finite }) => {
      const n = 1 + below(6);
      const rows = list(15, () => list(n, finite));
      const options = {
        c: 10 ** (below(4) - 1),
        l1: below(2) * 1.5,
        prior: list(n, () => below(2) * finite()),
        lower: list(n, () => [-Infinity, -Infinity, 0, 0.5][below(4)]),
        upper: list(n, () => [Infinity, 0.5][below(2)]),
      };
      let outside = false;
      const risk = (x) => {
        outside ||= x.some((v, j) => v < options.lower[j] || v > options.upper[j]);
        return hinge(rows)(x);
      };
      const [{ y, bound, reason }, least] = [
        solveRegularizedRisk(risk, n, { ...options, maxCalls: 200 }),
        exactMinimum(rows, options),
      ];
      expect([reason, outside]).toEqual(['optimal', false]);
      expect(bound).toBeLessThanOrEqual(least + 1e-8);
      expect(y).toBeGreaterThanOrEqual(least - 1e-8);
      expect(y - bound).toBeLessThanOrEqual(1.01e-6 * y);
    });
  });

  it('claims no false minimum when one column is a billion times the others', () => {
    forSeeds(5, ({ finite }) => {
      const rows = list(30, () => list(3, () => finite() + 0.5));
      const scaled = rows.map(([first, ...rest]) => [1e9 * first, ...rest]);
      // That column's weight costs next to nothing, so the minimum can only be lower.
      const above = solveRegularizedRisk(hinge(rows), 3).y;
      const { y, bound, converged } = solveRegularizedRisk(hinge(scaled), 3, { maxCalls: 60 });
      expect(converged ? y : bound).toBeLessThanOrEqual(above * (1 + 1e-6));
    });
  });

  it('converges to a minimum of exactly 0', () => {
    const parabola = ([a]) => ({ value: (a - 1) ** 2 - 1 / 3, subgradient: [2 * (a - 1)] });
    const kink = ([a]) => ({ value: Math.abs(a), subgradient: [a < 0 ? -1 : 1] });
    for (const risk of [parabola, kink])
      expect(solveRegularizedRisk(risk, 1)).toMatchObject({ y: expect.closeTo(0, 10), converged: true });
  });

  it('keeps to its budget of calls', () => {
    const risk = ([a]) => ({ value: Math.exp(a), subgradient: [Math.exp(a)] });
    expect(solveRegularizedRisk(risk, 1, { maxCalls: 2 })).toMatchObject({
      calls: 2,
      converged: false,
      reason: 'max-calls',
    });
  });

  it('claims no minimum when a wrong subgradient lifts a plane above the risk', () => {
    const risk = ([a]) => ({ value: Math.abs(a - 1), subgradient: [-Math.sign(a - 1)] });
    expect(solveRegularizedRisk(risk, 1).reason).toBe('stalled');
  });

  it.each([
    [() => 1, 1, {}, 'The risk must return { value, subgradient }, but gave 1.'],
    [() => ({ value: NaN, subgradient: [0] }), 1, {}, "The risk's value must be finite, but is NaN."],
    [() => ({ value: 0, subgradient: [0] }), 2, {}, 'subgradient must have length 2, but has length 1.'],
    [async () => 1, 1, {}, 'The risk returned a promise'],
    [() => 1, 1, { c: 0 }, 'c must be a finite number above 0, but is 0.'],
    [() => 1, 2e6, {}, 'solveRegularizedRisk takes at most 1000000 variables'],
  ])('refuses bad input %#', (risk, size, options, message) => {
    expect(() => solveRegularizedRisk(risk, size, options)).toThrow(message);
  });
});
