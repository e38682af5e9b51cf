import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { valueAt } from '../../core/algebra/quadratic.js';
import { readBox } from '../../core/input/box.js';
import { boxedData, convexFunction, expectStationary, rosenbrock } from '../../problems.fixture.js';
import { findMaxBobyqa, findMinBobyqa } from './find-min-bobyqa.js';
import { InterpolationModel } from './model.js';

const { f, start } = rosenbrock;
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

it.each([4, 5, 6])('solves Rosenbrock with %d points', (points) => {
  expect(findMinBobyqa(f, start, { lower: -5, upper: 5, points })).toMatchObject({
    x: near([1, 1]),
    converged: true,
  });
});

it('maximizes', () => {
  expect(findMaxBobyqa((x) => 7 - f(x), start)).toMatchObject({ x: near([1, 1]), y: expect.closeTo(7, 9) });
});

it('meets the optimality conditions in a box, and never calls outside it', () => {
  const property = fc.property(boxedData(), (data) => {
    const convex = convexFunction(data);
    const box = { lower: data.lower, upper: data.upper };
    const { x, y, converged } = findMinBobyqa(convex.f, data.start, box);
    expect(converged).toBe(true);
    expectStationary(x, convex.gradient(x), box, 1e-4 * (1 + y));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it('evens out units by a radius for each variable', () => {
  const { x } = findMinBobyqa(([a, b]) => f([a * 1e6, b / 1e6]), [-1.2e-6, 1e6], {
    initialRadius: [1e-6, 1e6],
  });
  expect([x[0] * 1e6, x[1] / 1e6]).toEqual(near([1, 1]));
});

it('sees through noise that would ruin a numerical gradient', () => {
  const { normal } = seededRandom(1);
  const noisy = ([a, b]) => (a - 2) ** 2 + 3 * (a + b) ** 2 + 1e-6 * normal();
  expect(findMinBobyqa(noisy, [0, 0], { finalRadius: 1e-3 }).x).toEqual(near([2, -2], 2));
});

it('recovers from a huge value among its first points', () => {
  expect(findMinBobyqa((x) => (x[0] < -2 ? 1e100 : f(x)), start).x).toEqual(near([1, 1]));
});

it('still interpolates after a rescue', () => {
  const shifted = (u) => f(u.map((part, i) => part + start[i]));
  const model = new InterpolationModel(shifted, readBox({}, 2), f(start), 5);
  model.rescue(0.5);
  const { points } = model.basis;
  for (const point of points) {
    const step = point.map((value, i) => value - points[model.best][i]);
    const rise = shifted(step.map((part, i) => part + model.center[i])) - shifted(model.center);
    expect(valueAt(model.quadratic, step)).toBeCloseTo(rise, 8);
  }
});

it.each([
  [{ points: 3 }, 'points must be a whole number of at least 4, but is 3.'],
  [{ points: 7 }, 'points must be at most 6 for 2 variables, but is 7.'],
  [{ initialRadius: [1, 0] }, 'initialRadius must be a finite number above 0, but is 0.'],
  [{ lower: [0] }, 'lower must have length 2, but has length 1.'],
])('refuses bad options %#', (options, message) => {
  expect(() => findMinBobyqa(f, start, options)).toThrow(message);
});
