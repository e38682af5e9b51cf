import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linear, modelFromJSON, polynomial, rbf, sigmoid, trainSvr } from '../../index.js';
import { optimalityOf, wave } from './optimality.fixture.js';

async function expectOptimal(data, options) {
  const model = await trainSvr(data.rows, data.targets, options);
  const truth = optimalityOf(model, data, options);
  expect(model.fit.converged).toBe(true);
  expect(truth.gap).toBeLessThanOrEqual(1.05 * options.tolerance);
  expect(Math.abs(model.fit.gap - truth.gap)).toBeLessThanOrEqual(0.05 * options.tolerance);
  expect(Math.abs(model.fit.objective - truth.objective)).toBeLessThanOrEqual(
    1e-5 * Math.abs(truth.objective),
  );
  expect(truth.biasError).toBeLessThanOrEqual(0.1 * options.tolerance);
  expect(truth.imbalance).toBeLessThan(1e-10);
  expect(truth.largest).toBeLessThanOrEqual(options.c);
  return model;
}

describe('the optimality conditions, recomputed in plain float64, hold', () => {
  const anyOf = fc.constantFrom;

  it('on random RBF problems with duplicate rows, far from the origin, and on any scale', async () => {
    const data = fc.record({
      seed: fc.nat(),
      count: anyOf(1, 2, 3, 17, 60, 150, 301),
      features: fc.integer({ min: 1, max: 100 }),
      shift: anyOf(0, 1e3, 1e7),
      copies: anyOf(1, 3, 50),
      noise: anyOf(0, 0.1, 1),
    });
    const settings = [anyOf(0.01, 1, 30, 1e5), anyOf(0.001, 1, 100), anyOf(0, 0.1, 5), anyOf(1e-3, 1e-7)];
    const property = fc.asyncProperty(
      data,
      anyOf(1, 1e-30, 1e30),
      ...settings,
      (shape, scale, width, ...rest) => {
        const { rows, targets } = wave(shape);
        const [c, epsilon, tolerance] = rest.map((value) => value * scale);
        const scaled = { rows, targets: targets.map((target) => target * scale) };
        return expectOptimal(scaled, { kernel: rbf(width / shape.features), c, epsilon, tolerance }).then(
          () => true,
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 120 });
  });

  it.each([1, 2, 5, 100])('at large C and a tolerance beyond float32, with %i features', async (features) => {
    const options = { kernel: rbf(1 / features), c: 1000, epsilon: 0.05, tolerance: 1e-8 };
    await expectOptimal(wave({ count: 200, features, shift: 1e4, copies: 2 }), options);
  });

  it.each([1e-3, 1e-5])('on rows of 4,000 equal columns, to a tolerance of %d', async (tolerance) => {
    const { rows, targets } = wave({ count: 200, features: 2 });
    const wide = rows.map(([a, b]) => Float64Array.of(20 * b, ...Array(4000).fill(Math.sign(a) * 0.9)));
    const options = { kernel: rbf(1 / 4000), c: 0.3, epsilon: 0.1, tolerance };
    await expectOptimal({ rows: wide, targets }, options);
  });

  it.each([30, 300, 1e9])('with two close rows %d deviations away from the rest', async (distance) => {
    const data = wave({ count: 900, features: 3 });
    data.rows.splice(0, 2, [distance, 0, 0], [distance + 0.3, 0, 0]);
    await expectOptimal(data, { kernel: rbf(1), c: 10, epsilon: 0.01, tolerance: 1e-5 });
  });

  it.each([linear(), polynomial({ gamma: 0.2, offset: 1 }), sigmoid({ gamma: 0.1 }), rbf(0.2)])(
    'with the $name kernel, on workers and with samples set aside',
    async (kernel) => {
      await expectOptimal(wave({ count: 1501, features: 5, shift: 0.5 }), {
        kernel,
        c: 1,
        epsilon: 0.1,
        tolerance: 1e-4,
      });
    },
  );
});

it('finds the flattest line within epsilon of two points', async () => {
  const options = { kernel: linear(), c: 10, epsilon: 0.25, tolerance: 1e-12 };
  const model = await trainSvr([[10], [12]], [1, 3], options);
  expect([...model.predictBatch([[10], [12], [14]])]).toEqual(
    [1.25, 2.75, 4.25].map((y) => expect.closeTo(y, 11)),
  );
});

it('predicts the middle, with no support vector, when every target fits in the tube', async () => {
  const model = await trainSvr([[0], [1]], [4, 5], { kernel: rbf(1), epsilon: 1 });
  expect(model.supportVectors).toEqual([]);
  expect(modelFromJSON(model.toJSON()).predictBatch([[7]])[0]).toBe(4.5);
});

describe('a fit that falls short says so, and gives its true gap', () => {
  const data = wave({ count: 400, features: 4 });

  it.each([0, 1, 250])('after %i steps', async (maxIterations) => {
    const options = { kernel: rbf(0.5), c: 100, epsilon: 0.01, maxIterations };
    const model = await trainSvr(data.rows, data.targets, options);
    expect(model.fit).toMatchObject({ converged: false, iterations: maxIterations });
    expect(model.fit.gap).toBeCloseTo(optimalityOf(model, data, options).gap, 9);
  });

  it('at a tolerance beyond float64, as close as it can get', async () => {
    const options = { kernel: rbf(0.5), c: 10, epsilon: 0.01, tolerance: 1e-30 };
    const model = await trainSvr(data.rows, data.targets, options);
    expect(model.fit.converged).toBe(false);
    expect(optimalityOf(model, data, options).gap).toBeLessThan(1e-11);
  });
});

describe('the model', async () => {
  const { rows, targets } = wave({ count: 120, features: 3 });
  const model = await trainSvr(rows, targets, { kernel: rbf(0.5) });

  it('lists the training rows that are its support vectors', () => {
    expect(model.supportIndices.length).toBeGreaterThan(10);
    expect(model.supportVectors).toEqual(model.supportIndices.map((index) => rows[index]));
  });

  it('comes back whole from JSON', () => {
    const restored = modelFromJSON(JSON.parse(JSON.stringify(model)));
    expect(restored.predictBatch(rows)).toEqual(model.predictBatch(rows));
    expect(restored.toJSON()).toEqual(model.toJSON());
  });

  it('cannot be changed, directly or through the rows it was given', async () => {
    expect(() => (model.bias = 0)).toThrow(TypeError);
    expect(() => (model.coefficients[0] = 0)).toThrow(TypeError);
    expect(() => (model.supportVectors[0][0] = 0)).toThrow(TypeError);
    const typed = rows.map((row) => Float64Array.from(row));
    const fit = trainSvr(typed, targets, { kernel: rbf(0.5) });
    typed.forEach((row) => row.fill(0));
    expect((await fit).toJSON()).toEqual(model.toJSON());
  });
});

it.each([
  [
    [
      [1, 2],
      [3, NaN],
    ],
    [0, 1],
    {},
    /row 1, column 1 .* NaN/,
  ],
  [
    [
      [1, 2],
      [null, 4],
    ],
    [0, 1],
    {},
    /row 1, column 0 .* null/,
  ],
  [
    [
      [1, 2],
      ['3', 4],
    ],
    [0, 1],
    {},
    /row 1, column 0 .* "3"/,
  ],
  [[[1, 2], [3]], [0, 1], {}, /row 1 has 1 columns .* column 1 is missing/],
  [[[1], null], [0, 1], {}, /row 1 must be an array/],
  [[], [], {}, /rows is empty/],
  [[[1], [2]], [0], {}, /targets has 1 values for 2 rows/],
  [[[1], [2]], [0, Infinity], {}, /targets, row 1/],
  [[[1], [2]], [0, 1], { c: 0 }, /c must be .* above 0/],
  [[[1], [2]], [0, 1], { C: 1 }, /no option "C"/],
  [[[1], [2]], [0, 1], { threads: 1.5 }, /threads must be a whole number/],
  [[[1], [2]], [0, 1], { kernel: 'rbf' }, /kernel must be/],
  [[[1], [2]], [0, 1], { signal: {} }, /signal must be an AbortSignal/],
  [[[1], [2]], [0, 1], { onProgress: 1 }, /onProgress must be a function/],
  [[[1], [2]], [0, 1], { kernel: { compute: () => NaN } }, /returned NaN/],
  [[[1e200], [2]], [0, 1], { kernel: polynomial() }, /overflow/],
])('refuses rows %j and targets %j with %j', async (rows, targets, options, message) => {
  await expect(trainSvr(rows, targets, { kernel: rbf(1), ...options })).rejects.toThrow(message);
});

it('refuses more values than WebAssembly could hold, before it reads them', async () => {
  const rows = Array(300_000).fill(Array(1000).fill(NaN));
  await expect(trainSvr(rows, [], { kernel: rbf(1) })).rejects.toThrow(/limit is 250 million/);
});
