import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { referencePath } from '@golddigger/testing';
import { expect, it } from 'vitest';
import {
  linear,
  parseLibsvmData,
  rbf,
  regressionScores,
  trainClassifier,
  trainSvc,
  trainSvr,
} from '../index.js';

const read = (name) =>
  parseLibsvmData(gunzipSync(readFileSync(referencePath(`datasets/${name}.gz`))).toString());

// The objective, summed over pairs, and the test accuracy or R² are those of Debian's LIBSVM 3.24.
it.each([
  ['heart_scale', { kernel: linear(), c: 1024 }, -79026.12, 0.9265],
  ['svmguide1_scale', { kernel: rbf(2), c: 2 }, -595.5956, 0.9688],
  ['a1a', { kernel: rbf(0.05), c: 1 }, -425.214, 0.8234],
  ['mushrooms', { kernel: rbf(0.009), c: 1 }, -267.1932, 0.9975],
  ['pendigits_scale', { kernel: rbf(0.25), c: 10 }, -1110.075, 0.9963],
  ['usps', { kernel: rbf(0.01), c: 10 }, -1326.677, 0.9522],
  ['usps', { kernel: linear(), c: 1 }, -21.02398, 0.9183],
  ['sms', { kernel: linear(), c: 1 }, -238.5589, 0.9857],
  ['sms', { kernel: rbf(1), c: 10 }, -353.2721, 0.9799],
  ['news20', { kernel: linear(), c: 1 }, -12388.08, 0.8008],
  ['abalone', { kernel: linear(), c: 100, epsilon: 0.1 }, -445262.2, 0.505],
  ['cadata_scale', { kernel: rbf(1), c: 1, epsilon: 0.1 }, -4082.884, 0.744],
])("reaches LIBSVM's optimum on %s with %j", async (name, options, objective, score) => {
  const [training, test] = [read(`${name}.train`), read(`${name}.test`)];
  const isRegression = 'epsilon' in options;
  const model = await (isRegression ? trainSvr : trainClassifier)(training.rows, training.targets, options);
  expect(model.fit.converged).toBe(true);
  expect(Math.abs(model.fit.objective / objective - 1)).toBeLessThan(1e-4);
  const predictions = model.predictBatch(test.rows);
  const right = predictions.filter((label, row) => label === test.targets[row]).length / predictions.length;
  // LIBSVM gives a tied vote to the class that it met first.
  expect(isRegression ? regressionScores(test.targets, predictions).r2 : right).toBeCloseTo(score, 2);
});

// LIBSVM keeps kernel values in float32, which cannot hold these, so weak duality is the check.
it('closes the duality gap on wdbc, whose columns are not scaled', async () => {
  const { rows, targets } = read('wdbc.train');
  const signs = targets.map((target) => (target > 0 ? 1 : -1));
  const model = await trainSvc(rows, signs, { kernel: linear(), c: 100 });
  const values = model.predictBatch(rows);
  const norm = model.supportIndices.reduce(
    (sum, row, at) => sum + model.coefficients[at] * (values[row] - model.bias),
    0,
  );
  const primal = signs.reduce((sum, sign, row) => sum + 100 * Math.max(0, 1 - sign * values[row]), norm / 2);
  expect(model.fit.converged).toBe(true);
  expect(-primal / model.fit.objective).toBeCloseTo(1, 4);
});

it('gives the same classifier on one thread and on several that share its pairs', async () => {
  const { rows, targets } = read('news20.train');
  const train = (threads) => trainClassifier(rows, targets, { kernel: linear(), threads });
  expect((await train(3)).toJSON().pairs).toEqual((await train(1)).toJSON().pairs);
});
