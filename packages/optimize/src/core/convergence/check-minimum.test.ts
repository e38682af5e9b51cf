import { seededRandom } from '@golddigger/testing';
import { expect, it } from 'vitest';
import { readBox } from '../input/box.js';
import { Calls } from '../objective/calls.js';
import { checkMinimum } from './check-minimum.js';
import { History } from './history.js';
import { Neighborhood } from './neighborhood.js';

/** The verdict on `x`, and the farthest that the check went from it. */
function check(f, x, { start = x.map((value) => value + 1), gradient, ...bounds } = {}) {
  const history = new History(Float64Array.from(start));
  history.record(history.start, f(start));
  let farthest = 0;
  const value = (at) => {
    at.forEach((part, i) => (farthest = Math.max(farthest, Math.abs(part - x[i]))));
    return history.record(at, f(at));
  };
  const objective = { box: readBox(bounds, x.length), calls: new Calls({}), value, gradient };
  const point = Float64Array.from(x);
  const { verdict } = checkMinimum(new Neighborhood(objective, history, { x: point, y: value(point) }));
  return { verdict, farthest };
}

const { uniform } = seededRandom(1);
const bowl = ([a, b]) => 1 + (a - 1) ** 2 + (a + b - 3) ** 2;
const slopes = ([a, b]) => Float64Array.of(4 * a + 2 * b - 8, 2 * (a + b - 3));

it.each([
  ['the bottom of a bowl', bowl, {}],
  ['the same, by its gradient', bowl, { gradient: slopes }],
  ['a quartic', ([a, b]) => (a - 1) ** 4 + (b - 2) ** 4, {}],
  ['a corner of the box', ([a, b]) => a + b, { lower: [1, 2] }],
  ['a variable without effect', ([a]) => 1 + (a - 1) ** 2, { start: [2, 2] }],
  ['a level valley', ([a, b]) => 1 + (a + b - 3) ** 2, {}],
  ['a bowl with noise', (x) => bowl(x) + 1e-11 * uniform(), {}],
])('takes %s for a minimum, and stays nearby', (_, f, options) => {
  const { verdict, farthest } = check(f, [1, 2], options);
  expect(verdict).toBe('minimum');
  expect(farthest).toBeLessThan(0.02);
});

it.each([
  ['a millionth of the way up a bowl', ([a, b]) => bowl([a, b + 1e-3]), {}],
  ['a saddle that rises along both axes', ([a, b]) => 1 + (a + b - 3) ** 2 - (a - b + 1) ** 2 / 2, {}],
  ['the sloping floor of a narrow valley', ([a, b]) => (a + b - 3) ** 2 + ((a - b) / 1e7 - 1) ** 2, {}],
  ['variables that act only together', ([a, b]) => ((a - 1) * (b - 2) + 1) ** 2, { start: [1, 2] }],
  [
    'a plateau that it ran onto',
    ([a, b]) => (a - 1) ** 2 + (Math.exp(-99 * b) - 0.2) ** 2,
    { start: [2, 0] },
  ],
  ['a slope that rounding hides nearby', ([a, b]) => (a - 1) ** 2 + (b - 1e20) ** 2, {}],
])('finds a lower point at %s', (_, f, options) => {
  expect(check(f, [1, 2], { lower: -1e30, upper: 1e30, ...options }).verdict).toBe('lower');
});

it.each([
  ['on a sloping crease', ([a, b]) => 9 + 10 * Math.abs(a - b + 1) + a + b],
  ['in noise that hides the shape', (x) => (x[0] === 1 && x[1] === 2 ? 0.9 : bowl(x) + uniform() / 100)],
])('proves nothing %s', (_, f) => {
  expect(check(f, [1, 2]).verdict).toBe('unproved');
});

it('names a gradient that the values contradict', () => {
  const gradient = ([a, b]) => slopes([a - 1, b]);
  expect(check(bowl, [2, 2], { gradient }).verdict).toBe('wrong-gradient');
});
