import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  calibratedModel,
  kernelModel,
  linear,
  modelFromJSON,
  trainClassifier,
  trainLinearClassifier,
  trainMlp,
} from '../../index.js';
import { samples } from '../samples.fixture.js';
import { largestDifference } from '../classification/differences.fixture.js';
import { classPairs, couple } from './couple.js';

/** Its decision value is the row's only number. */
const identity = kernelModel({ kernel: linear(), supportVectors: [[1]], coefficients: [1], bias: 0 });
const calibrate = (decisions, labels) =>
  calibratedModel(
    identity,
    decisions.map((value) => [value]),
    labels,
  );

describe('calibratedModel', () => {
  it('recovers the sigmoid that the labels were drawn from', () => {
    const { normal, uniform } = seededRandom(1);
    const decisions = Array.from({ length: 20_000 }, normal);
    const labels = decisions.map((value) => (uniform() < 1 / (1 + Math.exp(-2 * value + 0.5)) ? 1 : -1));
    const { slope, intercept } = calibrate(decisions, labels).calibration;
    expect(largestDifference([slope, intercept], [2, -0.5])).toBeLessThan(0.08);
  });

  it.each([1e-9, 1, 1e9])(
    "gives separated classes Platt's targets, 1/(n+2) and (n+1)/(n+2), at scale %d",
    (scale) => {
      const model = calibrate([-scale, -scale, scale, scale, scale], [-1, -1, 1, 1, 1]);
      expect(largestDifference(model.predictBatch([[-scale], [scale]]), [1 / 4, 4 / 5])).toBeLessThan(1e-6);
      expect([model.predict([-1e300]), model.predict([1e300])]).toEqual([0, 1]);
    },
  );

  it('gives the mean target where the decisions tell nothing', () => {
    expect(calibrate([3, 3, 3, 3], [1, 1, 1, -1]).predict([9])).toBeCloseTo((3 * (4 / 5) + 1 / 3) / 4, 6);
  });

  it('comes back from JSON', () => {
    const model = calibrate([-2, -1, 0.5, 1], [-1, 1, -1, 1]);
    expect(modelFromJSON(JSON.parse(JSON.stringify(model))).predict([0.3])).toBe(model.predict([0.3]));
  });

  it('refuses one class, other labels, and a model that was not awaited', () => {
    expect(() => calibrate([1, 2], [1, 1])).toThrow(/only one class/);
    expect(() => calibrate([1, 2], [0, 1])).toThrow(/\+1 and -1/);
    expect(() => calibratedModel(Promise.resolve(identity), [[1], [2]], [1, -1])).toThrow(/await it/);
  });
});

describe('a classifier', () => {
  // The labels are drawn from a known sigmoid of the first column.
  const { uniform } = seededRandom(2);
  const rows = samples(1200, 1).rows.map(([a]) => [a]);
  const truth = (x) => 1 / (1 + Math.exp(-2 * x));
  const names = rows.map(([x]) => (uniform() < truth(x) ? 'yes' : 'no'));
  const points = [-1, -0.3, 0.3, 1];
  const queries = points.map((x) => [x]);
  const viaText = (model) => modelFromJSON<typeof model>(JSON.parse(JSON.stringify(model)));

  it.each([
    ['trainClassifier', (x, y) => trainClassifier(x, y, { kernel: linear() })],
    ['trainLinearClassifier', trainLinearClassifier],
    ['trainMlp', (x, y) => trainMlp(x, y, { hidden: [], epochs: 20 })],
  ])('from %s has its decision values calibrated, not its labels', async (_name, train) => {
    const inner = await train(rows.slice(0, 200), names.slice(0, 200));
    const model = calibratedModel(inner, rows.slice(200), names.slice(200));
    expect(largestDifference(model.predictBatch(queries), points.map(truth))).toBeLessThan(0.05);
    expect(viaText(model).predict([0.3])).toBe(model.predict([0.3]));
    expect(() => calibratedModel(inner, [[0], [1]], ['no', 'maybe'])).toThrow(/class "maybe"/);
  });

  it('of three classes is refused', async () => {
    const inner = await trainClassifier([[0], [1], [2]], [-1, 0, 1]);
    expect(() => calibratedModel(inner, [[0], [2]], [-1, 1])).toThrow(/two classes, but this has 3/);
  });

  it.each(['squared-hinge', 'hinge'] as const)(
    'that is linear learns probabilities, with the %s',
    async (loss) => {
      const model = await trainLinearClassifier(rows, names, { loss, probabilities: true });
      const plain = await trainLinearClassifier(rows, names, { loss });
      const found = viaText(model)
        .probabilitiesBatch(queries)
        .map(([, yes]) => yes);
      expect(largestDifference(found, points.map(truth))).toBeLessThan(0.05);
      expect(model.weights).toEqual(plain.weights);
      expect(() => plain.probabilities([0])).toThrow(/probabilities: true/);
    },
  );
});

describe('couple', () => {
  it('recovers any distribution from its own pairwise probabilities', () => {
    const weights = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2, maxLength: 12 });
    const property = fc.property(weights, (w) => {
      const total = w.reduce((sum, weight) => sum + weight);
      const pairwise = classPairs(w.length).map(([i, j]) => w[j] / (w[i] + w[j]));
      expect(
        largestDifference(
          couple(pairwise, w.length),
          w.map((weight) => weight / total),
        ),
      ).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 1 });
  });

  it('shares evenly among classes that beat each other in a circle', () => {
    expect(largestDifference(couple([1, 0, 1], 3), [1 / 3, 1 / 3, 1 / 3])).toBeLessThan(1e-9);
  });
});
