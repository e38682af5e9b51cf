import { expect, test } from 'vitest';
import { lipschitzBound } from './lipschitz.js';

const pointsAt = (...places) => places.map((at, id) => ({ id, at: Float64Array.from(at), y: NaN }));

test('learns a slope for each axis', () => {
  // The plane 4a + b, known along both axes.
  const bound = lipschitzBound(pointsAt([0, 0], [0.5, 0], [0, 0.5]), [0, 2, 0.5]);
  expect(bound(Float64Array.of(0.6, 0))).toBeCloseTo(2 - 4 * 0.1, 2);
  expect(bound(Float64Array.of(0.5, 0.1))).toBeCloseTo(2 - 0.1, 2);
});

test('takes a jump between close points for noise, not for an endless slope', () => {
  const bound = lipschitzBound(pointsAt([0], [1e-9], [1]), [0, 1, 1]);
  expect(bound(Float64Array.of(0.5))).toBeCloseTo(0.5, 2);
});
