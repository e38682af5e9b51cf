import { expect, test } from 'vitest';
import { judgeFit, spotError } from './referee.js';

// With rows -1 and 1 and beta = (-b, b), the objective is 2b² - 2b + 0.2b, least at b = 0.45.
const rows = [Float64Array.of(-1), Float64Array.of(1)];
const task = { kernel: 'linear', c: 1, epsilon: 0.1, rows, targets: Float64Array.of(-1, 1) };

test('the optimum has no gap', () => {
  const { objective, gap } = judgeFit(task, Float64Array.of(-0.45, 0.45));
  expect(objective).toBeCloseTo(-0.405, 14);
  expect(gap).toBeCloseTo(0, 14);
});

test('an answer short of the optimum shows in both figures', () => {
  const { objective, gap } = judgeFit(task, Float64Array.of(-0.2, 0.2));
  expect(objective).toBeCloseTo(-0.28, 14);
  expect(gap).toBeCloseTo(1, 14);
});

test('a wrong prediction shows', () => {
  expect(spotError(task, Float64Array.of(-1, 1), rows, Float64Array.of(-2, 2.2))).toBeCloseTo(0.1, 14);
});
