import { Matrix } from 'ml-matrix';
import { expect, it, vi } from 'vitest';
import {
  kernelModel,
  linear,
  offsetKernel,
  rbf,
  reduceModel,
  sigmoid,
  trainCentroid,
  trainSvr,
  type KernelModel,
} from '../../../index.js';
import { gram, rmse, samples } from '../../samples.fixture.js';

const kernel = rbf(0.5);
const { rows, targets } = samples(200, 1);
const original = await trainSvr(rows, targets, { kernel, epsilon: 0.01, tolerance: 1e-9 });
const drift = (a: KernelModel, b: KernelModel) => rmse(a.predictBatch(rows), b.predictBatch(rows));

function squaredDistance(a: KernelModel, b: KernelModel) {
  const weights = Matrix.columnVector([...a.coefficients, ...b.coefficients.map((weight) => -weight)]);
  return weights.dot(gram(kernel, [...a.supportVectors, ...b.supportVectors]).mmul(weights));
}

it('comes nearer with more vectors, and nearer still when refined', async () => {
  let before = Infinity;
  for (const maxVectors of [2, 5, 12]) {
    const plain = await reduceModel(original, { maxVectors });
    const refined = await reduceModel(original, { maxVectors, refine: true });
    expect([plain.coefficients.length, refined.coefficients.length]).toEqual([maxVectors, maxVectors]);
    expect(squaredDistance(original, plain)).toBeLessThan(before);
    before = squaredDistance(original, plain);
    expect(squaredDistance(original, refined)).toBeLessThan(before);
  }
});

// The candidates are three for each vector wanted, drawn at random from the original's 183.
it('loses next to nothing with enough vectors, unless the draw of candidates misses an isolated one', async () => {
  const driftWith = async (options) => drift(original, await reduceModel(original, options));
  expect(original.coefficients).toHaveLength(183);
  expect(await driftWith({ maxVectors: 61 })).toBeLessThan(1e-4);
  expect(await driftWith({ maxVectors: 60, seed: 1 })).toBeLessThan(1e-4);
  // The default seed misses the vector near (2.65, -1.86). Its row alone is then off by 0.032, which over 200 is 0.0023.
  expect(await driftWith({ maxVectors: 60 })).toBeLessThan(0.0025);
});

it.each([0, 1e6])('merges two near vectors at their midpoint, around %d', async (at) => {
  const pair = kernelModel({
    kernel,
    supportVectors: [[at - 0.3], [at + 0.3]],
    coefficients: [1, 1],
    bias: 0,
  });
  const merged = await reduceModel(pair, { maxVectors: 1, refine: true });
  expect(merged.supportVectors[0][0]).toBeCloseTo(at, 5);
  expect(merged.coefficients[0]).toBeCloseTo(2 * Math.exp(-0.5 * 0.09), 8);
});

it('refines a linear model into one vector that loses nothing, offset included', async () => {
  const model = kernelModel({
    kernel: offsetKernel(linear(), 3),
    supportVectors: rows,
    coefficients: targets,
    bias: 1,
  });
  expect(drift(model, await reduceModel(model, { maxVectors: 1, refine: true }))).toBeLessThan(1e-4);
});

it('gives the same model however often it has to pause', async () => {
  const options = { maxVectors: 3, refine: true };
  const unhurried = await reduceModel(original, options);
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 3));
  const hurried = await reduceModel(original, options).finally(() => clock.mockRestore());
  expect(hurried.toJSON()).toEqual(unhurried.toJSON());
});

it('reduces a sigmoid model, but refuses to refine it', async () => {
  const model = await trainSvr(rows, targets, { kernel: sigmoid({ gamma: 0.1 }) });
  expect(drift(model, await reduceModel(model, { maxVectors: 15 }))).toBeLessThan(0.01);
  await expect(reduceModel(model, { maxVectors: 15, refine: true })).rejects.toThrow(
    'refine needs a positive definite',
  );
});

it('leaves a small model as it is, and refuses what is no kernel model', async () => {
  expect((await reduceModel(original, { maxVectors: 200 })).coefficients).toEqual(original.coefficients);
  const centroid = await trainCentroid(rows, { kernel });
  await expect(reduceModel(centroid as never, { maxVectors: 5 })).rejects.toThrow(
    'supportVectors and coefficients',
  );
  await expect(reduceModel(original, {} as never)).rejects.toThrow('maxVectors must be');
});
