import { describe, expect, it } from 'vitest';
import * as svm from '../index.js';
import { samples } from '../methods/samples.fixture.js';

const { rows, targets, labels } = samples(200, 1);
const drowned = rows.map((row, at) => [...row, 1e5 * Math.sin(7 * at)]);
const stamped = rows.map((row, at) => [...row, 1.7e9 + 60 * at]);
const trend = rows.map(([a], at) => a / 2 + at / 50);

describe.each([
  ['trainSvr', svm.trainSvr, targets],
  ['trainNuSvr', svm.trainNuSvr, targets],
  ['trainSvc', svm.trainSvc, labels],
  ['trainClassifier', svm.trainClassifier, labels],
] as [string, (x, y, options?) => Promise<svm.SvmModel>, number[]][])('%s', (_name, train, given) => {
  it('says nothing of a good fit', async () => {
    expect((await train(rows, given)).fit).not.toHaveProperty('advice');
  });

  it('names the column that drowns the others, also after JSON', async () => {
    const { fit } = svm.modelFromJSON<svm.SvmModel>((await train(drowned, given)).toJSON());
    expect(fit.advice).toMatch(/Column 2 runs from .* need scaling/);
  });

  it('notices a gamma at which it only memorizes', async () => {
    expect((await train(rows, given, { kernel: svm.rbf(1e6) })).fit.advice).toMatch(/Lower gamma/);
  });
});

it('says when one class is predicted for every row', async () => {
  const rare = targets.map((target) => Number(target > 1));
  expect((await svm.trainClassifier(rows, rare, { c: 1e-3 })).fit.advice).toMatch(/one class.*raise c/);
});

it('names a timestamp that a linear model cannot use as it is', async () => {
  expect((await svm.trainLinearSvr(stamped, trend)).fit.advice).toMatch(
    /R² of 0\.\d\d.*Column 2.*far from 0/,
  );
  const { fit } = await svm.trainSvr(stamped, trend, { kernel: svm.linear() });
  expect(fit.advice).toMatch(/Rounding.*Column 2/);
  const scaled = svm.fitNormalizer(stamped).transformBatch(stamped);
  expect((await svm.trainLinearSvr(scaled, trend)).fit).not.toHaveProperty('advice');
});

it('does not fault a wide column in a line that fits', async () => {
  expect((await svm.trainLinearClassifier(drowned, labels)).fit).not.toHaveProperty('advice');
});
