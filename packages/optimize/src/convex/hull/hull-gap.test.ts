import { describe, expect, it } from 'vitest';
import { forSeeds, list, sum } from '../../discrete/cases.fixture.js';
import { bruteForce, dot } from '../../quadratic/programs.fixture.js';
import { solveHullGap } from './hull-gap.js';

function randomSets({ below, finite }, size, count) {
  const [n, shift] = [1 + below(size), below(6)];
  return [0, shift].map((by) => list(1 + below(count), () => list(n, (j) => finite() + (j === 0 ? by : 0))));
}

describe('solveHullGap', () => {
  it('equals brute force over the faces of both hulls', () => {
    forSeeds(15, (draws) => {
      const [from, to] = randomSets(draws, 3, 3);
      const signed = [...from.map((point) => point.map((v) => -v)), ...to];
      const rows = [0, 1].map((side) => signed.map((_, i) => Number(Number(i >= from.length) === side)));
      const squared = bruteForce({
        hessian: signed.map((p) => signed.map((q) => 2 * dot(p, q))),
        gradient: signed.map(() => 0),
        options: {
          lower: signed.map(() => 0),
          upper: [],
          equalities: { rows, values: [1, 1] },
          inequalities: { rows: [], values: [] },
        },
      });
      expect(solveHullGap(from, to).y ** 2).toBeCloseTo(squared, 9);
    });
  });

  it('gives a point of each hull, with nothing in the slab between them, at any scale and offset', () => {
    forSeeds(50, (draws) => {
      const sets = randomSets(draws, 10, 30);
      const { x, y, nearest, weights, converged } = solveHullGap(...sets);
      sets.forEach((points, side) => {
        expect([sum(weights[side]), Math.min(...weights[side]) >= 0]).toEqual([expect.closeTo(1, 12), true]);
        const mean = x.map((_, j) =>
          dot(
            weights[side],
            points.map((point) => point[j]),
          ),
        );
        expect(Math.hypot(...mean.map((v, j) => v - nearest[side][j]))).toBeLessThan(1e-12);
        const intrusions = points.map((point) => (1 - 2 * side) * (dot(point, x) - dot(nearest[side], x)));
        expect(Math.max(...intrusions)).toBeLessThan(1e-10);
      });
      expect([converged, y]).toEqual([
        true,
        expect.closeTo(Math.hypot(...x.map((_, j) => nearest[1][j] - nearest[0][j])), 11),
      ]);
      const moved = sets.map((points) => points.map((point) => point.map((v) => (v + 1e6) * 1e-30)));
      expect(solveHullGap(...moved).y / 1e-30).toBeCloseTo(y, 7);
    });
  });

  it('proves a gap a hundred million times thinner than the hulls are wide', () => {
    forSeeds(10, ({ finite }) => {
      const [from, to] = [0, 1e-8].map((height) => list(30, () => [height, finite(), finite()]));
      const { y, converged } = solveHullGap(from, to);
      expect([y / 1e-8, converged]).toEqual([expect.closeTo(1, 6), true]);
    });
  });

  it.each([
    [[], [[1]], 'from has no rows.'],
    [[[1, 2]], [[1]], 'to[0] must have length 2, but has length 1.'],
    [[[1]], [[NaN]], 'to[0][0] must be finite, but is NaN.'],
    [[Array(1001)], [[1]], 'solveHullGap takes at most 1000 coordinates a point, but got 1001.'],
  ])('refuses bad input %#', (from, to, message) => {
    expect(() => solveHullGap(from, to)).toThrow(message);
  });
});
