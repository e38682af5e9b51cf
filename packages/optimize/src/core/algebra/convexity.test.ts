import { expect, it } from 'vitest';
import { forSeeds } from '../../discrete/cases.fixture.js';
import { isConvex } from './convexity.js';
import { dot, list } from '../../quadratic/programs.fixture.js';

it('accepts a matrix of products, in any units, until a null direction is bent down', () => {
  forSeeds(40, ({ below, finite }) => {
    const n = 2 + below(14);
    const points = list(n, () => [1, ...list(n, finite)]);
    // The last point repeats another, so their difference has no curvature.
    points[n - 1] = points[below(n - 1)];
    const units = list(n, () => 10 ** (below(25) - 12));
    const matrix = list(n, (i) => list(n, (j) => dot(points[i], points[j]) * units[i] * units[j]));
    const all = list(n, (i) => i);
    expect(isConvex(matrix, all)).toBe(true);
    matrix[n - 1][n - 1] *= 1 - 1e-5;
    expect([isConvex(matrix, all), isConvex(matrix, all.slice(0, -1))]).toEqual([false, true]);
  });
});
