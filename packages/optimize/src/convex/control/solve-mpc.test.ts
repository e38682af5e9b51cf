import { describe, expect, it } from 'vitest';
import { forSeeds, list, sum } from '../../discrete/cases.fixture.js';
import { bruteForce, dot } from '../../quadratic/programs.fixture.js';
import { solveBoxQp } from '../../quadratic/solve-qp.js';
import { solveMpc } from './solve-mpc.js';

/** The weighted errors and controls of a plan, by simulation. Their squares add up to its cost. */
function residuals({ a, b, c }, state, { target, stateWeights, controlWeights }, plan) {
  return target.flatMap((wanted, t) => {
    const controls = plan.slice(t * b[0].length, (t + 1) * b[0].length);
    state = c.map((drift, i) => drift + dot(a[i], state) + dot(b[i], controls));
    const errors = state.map((value, i) => Math.sqrt(stateWeights[i]) * (value - wanted[i]));
    return [...errors, ...controls.map((u, k) => Math.sqrt(controlWeights[k]) * u)];
  });
}

describe('solveMpc', () => {
  it('equals brute force when small and solveBoxQp when larger, from any start', () => {
    forSeeds(60, ({ seed, below, finite }) => {
      const [n, inputs, horizon] = [1 + below(3), 1 + below(2), 1 + below(seed < 15 ? 2 : 8)];
      const matrix = (rows, columns) => list(rows, () => list(columns, () => finite() / 3));
      const [system, state] = [
        { a: matrix(n, n), b: matrix(n, inputs), c: list(n, finite) },
        list(n, finite),
      ];
      const options = {
        horizon,
        target: matrix(horizon, n),
        stateWeights: list(n, () => below(4)),
        controlWeights: list(inputs, () => 10 ** -below(3)),
        lower: list(inputs, () => [-Infinity, -1, 0][below(3)]),
        upper: list(inputs, () => below(3)),
      };
      const axes = list(horizon * inputs, (i) => list(horizon * inputs, (j) => Number(i === j)));
      const base = residuals(
        system,
        state,
        options,
        axes.map(() => 0),
      );
      const columns = axes.map((axis) => residuals(system, state, options, axis).map((r, k) => r - base[k]));
      const [hessian, gradient] = [
        columns.map((p) => columns.map((q) => dot(p, q))),
        columns.map((p) => dot(p, base)),
      ];
      const [lower, upper] = [options.lower, options.upper].map((side) =>
        axes.map((_, i) => side[i % inputs]),
      );
      const none = { rows: [], values: [] };
      const least =
        axes.length <= 3
          ? bruteForce({ hessian, gradient, options: { lower, upper, equalities: none, inequalities: none } })
          : solveBoxQp(hessian, gradient, { lower, upper }).y;
      for (const start of [undefined, matrix(1 + below(horizon), inputs)]) {
        const { x, y, reason } = solveMpc(system, state, { ...options, start });
        expect([reason, y / (1 + y)]).toEqual([
          'optimal',
          expect.closeTo((2 * least + dot(base, base)) / (1 + y), 7),
        ]);
        expect(sum(residuals(system, state, options, x.flat()).map((r) => r * r))).toBeCloseTo(y, 6);
        expect(x.flat().every((u, i) => u >= lower[i] && u <= upper[i])).toBe(true);
      }
    });
  });

  it('finds the steady gain of an unstable system over a long horizon', () => {
    // For next = 2 state + control and unit weights, the Riccati equation p = 1 + 4p / (1 + p) gives p = 2 + √5.
    const { x, y, converged } = solveMpc({ a: [[2]], b: [[1]] }, [1], { horizon: 500, lower: -5, upper: 5 });
    const root = Math.sqrt(5);
    expect([x[0][0], y, converged]).toEqual([
      expect.closeTo(-(1 + root) / 2, 12),
      expect.closeTo(1 + root, 12),
      true,
    ]);
  });

  it.each([
    [{ A: [[1]] }, {}, 'system has the unknown field "A". It takes a, b, c.'],
    [{ b: [[1], [1]] }, {}, 'b must have 1 rows, but has 2.'],
    [{}, { horizon: undefined }, 'horizon must be a whole number of at least 1, but is undefined.'],
    [{}, { controlWeights: 0 }, 'controlWeights[0] must be a finite number above 0, but is 0.'],
    [{}, { target: [[1]] }, 'target must have 3 rows, but has 1.'],
    [{}, { horizon: 5001 }, 'solveMpc takes at most 5000 controls over the horizon, but got 5001.'],
  ])('refuses bad input %#', (system, options, message) => {
    expect(() => solveMpc({ a: [[1]], b: [[1]], ...system }, [0], { horizon: 3, ...options })).toThrow(
      message,
    );
  });
});
