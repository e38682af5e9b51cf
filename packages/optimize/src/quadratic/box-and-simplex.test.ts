import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boxedData, dot, expectStationary } from '../problems.fixture.js';
import { solveBoxQp, solveSimplexQp } from './solve-qp.js';

const anyRank = boxedData({ maxSize: 20, extraRows: [-15, -5, -1, 0, 5] });
const slopesAt = (hessian, gradient, x) => hessian.map((row, i) => dot(row, x) + gradient[i]);
const lowered = (matrix, by) => matrix.map((row, i) => row.map((entry, j) => entry - (i === j ? by : 0)));
const diagonal = (...entries) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));

describe('solveBoxQp', () => {
  it('meets the optimality conditions, whatever the rank', () => {
    const property = fc.property(anyRank, ({ gram, vector, lower, upper }) => {
      const box = { lower: lower.map((x) => Math.max(x, -50)), upper: upper.map((x) => Math.min(x, 50)) };
      const gradient = vector();
      const { x, y, converged } = solveBoxQp(gram, gradient, box);
      const slopes = slopesAt(gram, gradient, x);
      expect(converged).toBe(true);
      expectStationary(x, slopes, box, 1e-9);
      expect(y).toBeCloseTo((dot(slopes, x) + dot(gradient, x)) / 2, 7);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('solves singular least-squares problems in an open box, which are never unbounded', () => {
    const property = fc.property(anyRank, ({ gram, rows, targets, lower, upper }) => {
      const gradient = lower.map((_, i) => -rows.reduce((sum, row, k) => sum + row[i] * targets[k], 0));
      const { x, reason } = solveBoxQp(gram, gradient, { lower, upper });
      expect(reason).toBe('optimal');
      expectStationary(x, slopesAt(gram, gradient, x), { lower, upper }, 1e-8);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it('finds a way to minus infinity whenever a singular Hessian leaves one', () => {
    const property = fc.property(boxedData({ maxSize: 20, extraRows: [-5, -1] }), ({ n, gram, vector }) => {
      fc.pre(n > 1);
      expect(solveBoxQp(gram, vector())).toMatchObject({ converged: false, reason: 'unbounded' });
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('gives a stationary point of an indefinite quadratic, and says that it is no more', () => {
    const property = fc.property(anyRank, ({ n, gram, vector }) => {
      const [hessian, gradient] = [lowered(gram, gram[0][0] + 1), vector()];
      const box = { lower: Array(n).fill(-1), upper: Array(n).fill(2) };
      const { x, ...result } = solveBoxQp(hessian, gradient, box);
      expect(result).toMatchObject({ converged: false, reason: 'indefinite-hessian' });
      expectStationary(x, slopesAt(hessian, gradient, x), box, 1e-9);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it('solves a Hilbert system, whose condition number is above 1e10', () => {
    const hilbert = Array.from({ length: 8 }, (_, i) => Array.from({ length: 8 }, (_, j) => 1 / (i + j + 1)));
    const { x } = solveBoxQp(
      hilbert,
      hilbert.map((row) => -row.reduce((a, b) => a + b)),
      { lower: 0 },
    );
    for (const value of x) expect(value).toBeCloseTo(1, 3);
  });

  it.each([
    [
      [
        [1, 2],
        [0, 1],
      ],
      [0, 0],
      {},
      'hessian must be symmetric, but [1][0] is 0 and [0][1] is 2.',
    ],
    [[[1, 0]], [0, 0], {}, 'hessian must have 2 rows, but has 1.'],
    [[[NaN]], [0], {}, 'hessian[0][0] must be finite, but is NaN.'],
    [[[1]], [0], { lower: 2, upper: 1 }, 'lower[0] is 2, which is above upper[0], 1.'],
    [[[1]], new Float64Array(3001), {}, 'at most 3000 variables'],
  ])('refuses bad input %#', (hessian, gradient, options, message) => {
    expect(() => solveBoxQp(hessian, gradient, options)).toThrow(message);
  });
});

describe('solveSimplexQp', () => {
  it('puts weight only on the variables of lowest slope', () => {
    const property = fc.property(
      anyRank,
      fc.constantFrom(0.01, 1, 100),
      fc.boolean(),
      (data, total, convex) => {
        const [hessian, gradient] = [lowered(data.gram, convex ? 0 : 3), data.vector()];
        const { x, converged } = solveSimplexQp(hessian, gradient, { total });
        const slopes = slopesAt(hessian, gradient, x);
        if (convex) expect(converged).toBe(true);
        expect(Math.min(...x)).toBeGreaterThanOrEqual(0);
        expect(x.reduce((a, b) => a + b) / total).toBeCloseTo(1, 12);
        expect(Math.max(...slopes.filter((_, i) => x[i] > 0)) - Math.min(...slopes)).toBeLessThan(1e-8);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 400 });
  });

  it('weights independent risks by their inverse variances', () => {
    const { x } = solveSimplexQp(diagonal(1, 2, 4), [0, 0, 0]);
    expect(x).toEqual([4 / 7, 2 / 7, 1 / 7].map((value) => expect.closeTo(value, 12)));
  });

  it('judges convexity within the simplex only', () => {
    expect(solveSimplexQp(diagonal(3, -1), [0, 2]).reason).toBe('optimal');
    expect(solveSimplexQp(diagonal(1, -3), [0, 2]).reason).toBe('indefinite-hessian');
  });

  it('refuses a total that is not positive', () => {
    expect(() => solveSimplexQp([[1]], [0], { total: 0 })).toThrow('total must be a finite number above 0');
  });
});
