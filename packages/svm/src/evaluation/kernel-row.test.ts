import { expect, it } from 'vitest';
import { kernelRow } from './kernel-row.js';

it('gives the RBF kernel as Math.exp does, to two roundings, near and far', () => {
  const vectors = Float64Array.from({ length: 5000 }, (_, v) => (v === 1 ? 1e200 : v / 500));
  const out = new Float64Array(vectors.length);
  kernelRow({ name: 'rbf', gamma: 1 })(vectors, vectors.length, Float64Array.of(0), out);
  const exact = vectors.map((x) => Math.exp(-x * x));
  expect(exact.filter((value, v) => !(Math.abs(out[v] - value) <= 2 * Number.EPSILON * value))).toHaveLength(
    0,
  );
});
