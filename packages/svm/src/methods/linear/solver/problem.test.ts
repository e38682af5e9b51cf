import { solveBoxQp } from '@golddigger/optimize';
import { overlappingClasses } from '@golddigger/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { linear, trainLinearClassifier, trainLinearSvr } from '../../../index.js';
import { CoordinateDescent } from './coordinate-descent.js';
import { Newton } from './newton.js';

afterEach(() => void vi.restoreAllMocks());

const dot = linear().compute;

describe.each([
  ["Newton's method", Newton, { count: 80, features: 3 }, 1],
  ['coordinate descent', CoordinateDescent, { count: 60, features: 70 }, 0.02],
])('%s', (_, Method, shape, c) => {
  const { rows, labels } = overlappingClasses(shape);
  const signed = rows.map((row, i) => [...row, 1].map((value) => value * labels[i]));

  describe.each([
    ['hinge', 1],
    ['squared-hinge', 2],
  ])('on the %s loss', (loss, power) => {
    // The dual of Hsieh and others (2008), whose optimum is minus the least objective, by another package's solver.
    const ridge = power === 2 ? 1 / (2 * c) : 0;
    const hessian = signed.map((a, i) => signed.map((b, j) => dot(a, b) + (i === j ? ridge : 0)));
    const box = { lower: rows.map(() => 0), upper: rows.map(() => (power === 2 ? Infinity : c)) };
    const least = -solveBoxQp(
      hessian,
      rows.map(() => -1),
      box,
    ).y;

    async function fitWith(options) {
      const { weights, biases, fit } = await trainLinearClassifier(rows, labels, { c, loss, ...options });
      const w = [...weights[0], biases[0]];
      const objective = signed.reduce(
        (sum, row) => sum + c * Math.max(0, 1 - dot(w, row)) ** power,
        dot(w, w) / 2,
      );
      expect(fit.objective).toBeCloseTo(objective, 9);
      expect(1 - least / objective).toBeLessThanOrEqual(fit.gap + 1e-9);
      return fit;
    }

    it('stops within the tolerance of the least objective, which is 0.001 by default', async () => {
      const run = vi.spyOn(Method.prototype, 'run');
      for (const tolerance of [0.3, 0.1, 0.03, 0.01, undefined, 1e-4, 1e-5]) {
        const { converged, gap } = await fitWith({ tolerance });
        expect(converged).toBe(true);
        expect(gap).toBeLessThanOrEqual(tolerance ?? 0.001);
      }
      expect(run).toHaveBeenCalledTimes(7);
    });

    it('when cut short, has converged only if its proved gap is within the tolerance', async () => {
      const { gap, ...rest } = await fitWith({ maxIterations: 1, tolerance: 1e-9 });
      expect(rest).toMatchObject({ converged: false, iterations: 1 });
      expect(gap).toBeLessThan(1);
      expect((await fitWith({ maxIterations: 1, tolerance: gap / 2 })).converged).toBe(false);
      expect((await fitWith({ maxIterations: 1, tolerance: gap })).converged).toBe(true);
    });
  });
});

it('claims no gap finer than rounding, unless the objective is 0', async () => {
  const fitOf = async (targets) =>
    (await trainLinearSvr([[1], [2]], targets, { loss: 'squared', tolerance: 1e-16 })).fit;
  expect(await fitOf([1, 3])).toMatchObject({ converged: false, gap: expect.closeTo(0, 12) });
  expect(await fitOf([0, 0])).toMatchObject({ converged: true, gap: 0, objective: 0 });
});

it('refuses sums that overflow', async () => {
  await expect(trainLinearSvr([[1], [2]], [1e200, -1e200], { loss: 'squared' })).rejects.toThrow(
    'The sums overflow float64',
  );
});
