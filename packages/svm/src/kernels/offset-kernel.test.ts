import { Kernel } from 'ml-kernel';
import { expect, it } from 'vitest';
import { kernelModel, linear, modelFromJSON, offsetKernel, rbf, trainSvr } from '../index.js';
import { resolveKernel } from './resolve-kernel.js';

const custom = { compute: (a: number[], b: number[]) => Math.exp(-Math.abs(a[0] - b[0])) };
const inners = [
  ['rbf', rbf(0.5), Math.exp(-2)],
  ['linear', linear(), 3],
  ['ml-kernel', new Kernel('laplacian', { sigma: 2 }), Math.exp(-1)],
  ['custom', custom, Math.exp(-2)],
] as const;

it.each(inners)('adds its constant to a %s kernel, in a model and after JSON', (name, inner, value) => {
  const kernel = offsetKernel(offsetKernel(inner, 1), 0.5);
  expect(kernel.compute([1], Float32Array.of(3))).toBeCloseTo(value + 1.5, 12);
  const model = kernelModel({ kernel, supportVectors: [[1]], coefficients: [2], bias: 1 });
  const restored = modelFromJSON(JSON.parse(JSON.stringify(model)), name === 'custom' ? { kernel } : {});
  for (const each of [model, restored]) {
    expect(each.predict([3])).toBeCloseTo(2 * (value + 1.5) + 1, 12);
    expect(each.predictBatch([[3]])[0]).toBeCloseTo(2 * (value + 1.5) + 1, 12);
  }
});

it.each(inners)('leaves an SVR with a %s kernel as it was', async (_name, inner) => {
  const rows = Array.from({ length: 40 }, (_, i) => [i / 10]);
  const targets = rows.map(([x]) => Math.sin(x));
  const plain = await trainSvr(rows, targets, { kernel: inner });
  const offset = await trainSvr(rows, targets, { kernel: offsetKernel(inner, 7) });
  for (const row of rows) expect(offset.predict(row)).toBeCloseTo(plain.predict(row), 9);
});

it('keeps a built-in kernel on the SIMD path', () => {
  expect(resolveKernel(offsetKernel(rbf(2), 1))).toEqual({ name: 'rbf', gamma: 2, constant: 1 });
});

it('refuses a bad kernel or constant by name', () => {
  expect(() => offsetKernel(rbf(1), -1)).toThrow(/constant must be/);
  expect(() => offsetKernel('rbf' as never, 1)).toThrow(/kernel must be/);
});
