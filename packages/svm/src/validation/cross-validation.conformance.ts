import { dlibClassify, libsvmClassify, overlappingClasses } from '@golddigger/testing';
import { expect, it } from 'vitest';
import { crossValidateClassifier, rbf, stratifiedFolds, trainSvc } from '../index.js';

const kernel = rbf(0.2);
const data = overlappingClasses({ count: 6000, classes: [-1, -1, 1], seed: 5 });
const validate = () =>
  crossValidateClassifier(data.rows, data.labels, (rows, labels, controls) =>
    trainSvc(rows, labels, { kernel, tolerance: 1e-6, ...controls }),
  );

it('predicts what LIBSVM does on the same folds', async () => {
  const { predictions } = await validate();
  for (const { train, test } of stratifiedFolds(data.labels)) {
    const pick = (indices) => indices.map((row) => data.rows[row]);
    const task = { rows: pick(train), labels: train.map((row) => data.labels[row]), queries: pick(test) };
    const { values } = libsvmClassify(task, { kernel, tolerance: 1e-6 });
    test.forEach((row, at) => expect(predictions[row]).toBeCloseTo(values[at][0], 2));
  }
});

it("finds each class's error within 5% of what dlib does on its own folds", async () => {
  const { classAccuracies } = await validate();
  const theirs = dlibClassify('cross-validation', data, { kernel }).values[0].toReversed();
  for (const k of [0, 1]) expect((1 - classAccuracies[k]) / (1 - theirs[k])).toBeCloseTo(1, 1);
});
