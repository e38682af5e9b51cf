import { expect, test } from 'vitest';
import { Random } from '../random.js';
import { Kernel } from './kernel.js';
import { descentShape } from './shape.js';
import { Surrogate } from './surrogate.js';
import { warpsOf } from './warps.js';

const f = ([a, b]) => Math.sin(3 * a) + a * b;
const random = new Random(1, 1);
const points = Array.from({ length: 9 }, () => random.point(2));

const variables = [Float64Array.of(0.6, 0.8), Float64Array.of(1, 0)];

function fitted(smoothness) {
  const shape = { ...descentShape(), smoothness, noise: -36, falloff: -36 };
  const [unwarped] = warpsOf([0, ...points.map(f)]);
  return new Surrogate(points, [unwarped], new Kernel(shape, [0.3, -0.2], variables), shape);
}

test('without noise it passes through its points', () => {
  const surrogate = fitted(1);
  for (const point of points) expect(surrogate.mean(point) * surrogate.unit).toBeCloseTo(f(point), 7);
});

test.each([0, 1, 3])('its gradient and Hessian match central differences at smoothness %i', (smoothness) => {
  const surrogate = fitted(smoothness);
  const at = Float64Array.of(0.3, 0.6);
  const { gradient, hessian } = surrogate.expand(at);
  for (const i of [0, 1]) {
    const slope = (g) => (g(at.with(i, at[i] + 1e-4)) - g(at.with(i, at[i] - 1e-4))) / 2e-4;
    expect(gradient[i]).toBeCloseTo(
      slope((x) => surrogate.mean(x)),
      5,
    );
    for (const j of [0, 1])
      expect(hessian[2 * i + j]).toBeCloseTo(
        slope((x) => surrogate.expand(x).gradient[j]),
        5,
      );
  }
});

test('a point in flight promises no further improvement', () => {
  const surrogate = fitted(1);
  const at = Float64Array.of(-0.5, 0.5);
  const before = surrogate.expectedImprovement(at);
  surrogate.expect(at);
  expect(surrogate.expectedImprovement(at)).toBeLessThan(before / 1000);
});
