import { expect, it } from 'vitest';
import { rbf, trainSvr } from '../../index.js';
import { wave } from '../../methods/regression/optimality.fixture.js';
import { DualState } from '../dual-state.js';
import { allowedLoss, objectiveNoise, Rounding } from './rounding.js';

/** A kernel of at most 10, targets of at most 7 in size, and coefficients of length 5 times `scale`. */
function worked(scale = 1) {
  const state = new DualState({
    targets: Float64Array.of(1, -7, 2),
    start: Float64Array.of(3 * scale, 0, -4 * scale),
  });
  state.error.set([100, 500, 100]);
  return { state, rounding: new Rounding({ state, column: (name) => state[name] }, { largestValue: 10 }) };
}

it('adds up the roundings of independent updates as the root of their squares, until a reset', () => {
  const { rounding } = worked();
  const roundings = () => rounding.float64Error / Number.EPSILON;
  rounding.reset();
  expect(roundings()).toBeCloseTo(2 * 5 * 10 + 7, 9);
  for (const amounts of [[12], [0, 0], []]) rounding.count({ amounts: Float64Array.from(amounts) });
  expect(roundings()).toBeCloseTo(2 * 13 * 10 + 2 * 7, 9);
  rounding.reset();
  expect(roundings()).toBeCloseTo(2 * 5 * 10 + 7, 9);
});

it('does not overflow on coefficients whose squares would', () => {
  const { rounding } = worked(1e200);
  rounding.reset();
  expect(rounding.float64Error / Number.EPSILON / 1e200).toBeCloseTo(100, 9);
});

it("takes float32's errors to be 1.5% of their bounds, on top of float64's", () => {
  const { state, rounding } = worked(1e14);
  rounding.reset();
  expect(rounding.noiseFloor(Int32Array.of(1, 2)) - rounding.float64Error).toBeCloseTo(0.015 * 300, 9);
  expect(objectiveNoise(state) / 1e14).toBeCloseTo((0.015 * 500) / 2, 9);
});

it('lets a kernel value lose what moves no gradient by a thousandth of the tolerance, up to four digits', () => {
  const [tolerance, bound, samples] = [1e-9, 50, 400];
  const move = allowedLoss(tolerance, bound, samples) * Number.EPSILON * bound * Math.sqrt(samples);
  expect(move / tolerance).toBeCloseTo(0.001, 12);
  expect(allowedLoss(0.1, bound, samples)).toBe(1e4);
});

it.each([
  ['direct steps', {}],
  ['rounds', { cacheBytes: 1 }],
])(
  'a fit by %s does not claim a tolerance that is finer than the digits of its targets',
  async (_, options) => {
    const { rows, targets } = wave({ count: 20, features: 2 });
    const far = targets.map((target) => target + 1e13);
    const verdictAt = async (tolerance) =>
      (await trainSvr(rows, far, { ...options, kernel: rbf(1), tolerance })).fit.converged;
    // Such targets are 0.002 apart.
    expect([await verdictAt(0.005), await verdictAt(0.3)]).toEqual([false, true]);
  },
);
