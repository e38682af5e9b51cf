import { expect, it } from 'vitest';
import * as svm from '../index.js';

// The expected values are those of scikit-learn 1.2.1. metrics.conformance.ts compares random cases.
const labels = ['a', 'b', 'b', 'a', 'b', 'a', 'a'];
const predictions = ['a', 'b', 'a', 'b', 'b', 'b', 'a'];
const chances = [0.1, 0.8, 0.4, 0.6, 0.6, 0.7, 0.4];
const sampleWeights = [1, 2, 0.5, 3, 1, 1, 2];

it.each([
  ['precisionScore', predictions, [0.5, 0.4285714286]],
  ['recallScore', predictions, [0.6666666667, 0.8571428571]],
  ['f1Score', predictions, [0.5714285714, 0.5714285714]],
  ['balancedAccuracy', predictions, [0.5833333333, 0.6428571429]],
  ['rocAuc', chances, [0.6666666667, 0.7959183673]],
  ['logLoss', chances, [0.6266727975, 0.6185823672]],
])('gives the %s of two classes, without and with weights', (name, given, expected) => {
  const found = [svm[name](labels, given), svm[name](labels, given, { sampleWeights })];
  expect(found).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

it('scores the class that is named, and 0 for one that is never predicted', () => {
  expect(svm.precisionScore(labels, predictions, { positive: 'a' })).toBe(2 / 3);
  expect(svm.precisionScore([0, 1], [0, 0])).toBe(0);
});

it.each([
  [() => svm.f1Score(labels, predictions, { positive: 'c' }), /positive is "c"/],
  [() => svm.f1Score([0, 0], [0, 0]), /needs the option positive/],
  [() => svm.rocAuc([1, 1], [0.2, 0.3], { classes: [0, 1] }), /rows of every class/],
  [() => svm.logLoss([0, 1], [-2, 3]), /row 0 must lie from 0 to 1/],
  [() => svm.logLoss([0], [[0.2, 0.3, 0.5]]), /for 3 classes.*model.classes/],
])('refuses %s', (score, message) => {
  expect(score).toThrow(message);
});
