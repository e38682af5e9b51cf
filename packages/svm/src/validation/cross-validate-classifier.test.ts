import { overlappingClasses } from '@golddigger/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classificationScores, crossValidateClassifier, rbf, stratifiedFolds, trainSvc } from '../index.js';

describe('stratifiedFolds', () => {
  it('tests each sample once, spreads each class evenly, and always trains on every class', () => {
    const sizes = fc.array(fc.integer({ min: 2, max: 30 }), { minLength: 2, maxLength: 5 });
    const property = fc.property(
      sizes,
      fc.integer({ min: 2, max: 4 }),
      fc.integer(),
      (counts, folds, seed) => {
        const labels = counts.flatMap((count, label) => Array(count).fill(label));
        const split = stratifiedFolds(labels, { folds, seed });
        const rising = (indices) => indices.toSorted((a, b) => a - b);
        expect(rising(split.flatMap(({ test }) => test))).toEqual([...labels.keys()]);
        for (const { train, test } of split) {
          expect(rising([...train, ...test])).toEqual([...labels.keys()]);
          expect(Math.abs(test.length - labels.length / folds)).toBeLessThan(1);
          expect(new Set(train.map((row) => labels[row])).size).toBe(counts.length);
          counts.forEach((count, label) => {
            expect(Math.abs(test.filter((row) => labels[row] === label).length - count / folds)).toBeLessThan(
              1,
            );
          });
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('depends on the seed alone', () => {
    const { labels } = overlappingClasses({ count: 40 });
    expect(stratifiedFolds(labels)).toEqual(stratifiedFolds(labels, { seed: 0 }));
    expect(stratifiedFolds(labels)).not.toEqual(stratifiedFolds(labels, { seed: 1 }));
  });

  it('refuses too few samples, and a class of one', () => {
    expect(() => stratifiedFolds([0, 0, 1, 1])).toThrow(/5 folds need at least 5/);
    expect(() => stratifiedFolds([0, 0, 0, 0, 7])).toThrow(/Class 7 has only one row/);
  });
});

describe('classificationScores', () => {
  it('counts by true class and predicted class', () => {
    expect(classificationScores([0, 0, 0, 2], [0, 0, 1, 0])).toEqual({
      accuracy: 0.5,
      classes: [0, 1, 2],
      classAccuracies: [2 / 3, NaN, 0],
      confusion: [
        [2, 1, 0],
        [0, 0, 0],
        [1, 0, 0],
      ],
    });
  });

  it('takes decision values only for labels of +1 and -1', () => {
    expect(classificationScores([-1, -1, 1, 1], [-0.2, 0, 2, -3]).classAccuracies).toEqual([1, 0.5]);
    expect(() => classificationScores([0, 1], [0, 0.7])).toThrow(/row 1 must be a label/);
  });

  it('never counts a predicted class of 0 as -1', () => {
    expect(classificationScores([-1, 1], [0, 1]).accuracy).toBe(0.5);
  });
});

describe('crossValidateClassifier', () => {
  const { rows, labels } = overlappingClasses({ count: 200 });
  const svc = (x, y, controls) => trainSvc(x, y, { kernel: rbf(0.3), ...controls });
  const constant = { predictBatch: (x) => new Float64Array(x.length).fill(1) };

  it('predicts each row by a model that never saw it, whatever the threads', async () => {
    const result = await crossValidateClassifier(rows, labels, svc, { folds: 3, seed: 4, threads: 1 });
    for (const { train, test } of stratifiedFolds(labels, { folds: 3, seed: 4 })) {
      const model = await svc(
        train.map((row) => rows[row]),
        train.map((row) => labels[row]),
        {},
      );
      for (const row of test) expect(result.predictions[row]).toBeCloseTo(model.predict(rows[row]), 10);
    }
    expect(result).toMatchObject(classificationScores(labels, result.predictions));
    expect(await crossValidateClassifier(rows, labels, svc, { folds: 3, seed: 4, threads: 2 })).toEqual(
      result,
    );
  });

  it.each([1, 2, 7])('keeps %i threads busy with folds, and no more', async (threads) => {
    let [busy, most] = [0, 0];
    const fractions = [];
    const train = async (_x, _y, controls) => {
      most = Math.max(most, (busy += controls.threads));
      await new Promise(setImmediate);
      busy -= controls.threads;
      return constant;
    };
    const onProgress = ({ fraction }) => fractions.push(fraction);
    const { classAccuracies } = await crossValidateClassifier(rows, labels, train, { threads, onProgress });
    expect([most, classAccuracies, fractions]).toEqual([threads, [0, 1], [0.2, 0.4, 0.6, 0.8, 1]]);
  });

  it('aborts the other folds when one fails, and starts no more', async () => {
    const signals = [];
    const train = async (_x, _y, { signal }) => {
      if (signals.push(signal) === 2) throw new Error('Broken');
      await new Promise(setImmediate);
      return constant;
    };
    await expect(crossValidateClassifier(rows, labels, train, { threads: 2 })).rejects.toThrow('Broken');
    await new Promise(setImmediate);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  it('can be aborted, even if the trainer ignores its signal', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('Enough')) };
    await expect(crossValidateClassifier(rows, labels, () => constant, options)).rejects.toThrow('Enough');
  });

  it('refuses what is not a trainer', async () => {
    await expect(crossValidateClassifier(rows, labels, { c: 1 })).rejects.toThrow(/train must be a function/);
    await expect(crossValidateClassifier(rows, labels, () => {})).rejects.toThrow(/must return a model/);
  });
});
