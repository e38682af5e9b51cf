import { expect, it } from 'vitest';
import { comparison, summarize } from './compare.js';
import { dlibRunner } from './dlib.js';
import { METHODS } from './settings.js';

const compare = comparison(dlibRunner());

it.each(METHODS)(
  '%s reaches a published minimum wherever dlib does, in at most 1.2 times its calls, and checks it cheaply',
  (method) => {
    const { oursReached, dlibReached, missed, ratios } = summarize(compare(method));
    expect(dlibReached).toBeGreaterThanOrEqual(12);
    expect(oursReached).toBeGreaterThanOrEqual(33);
    expect(missed).toEqual([]);
    expect(ratios.callsToArrive).toBeLessThanOrEqual(1.2);
    // The check takes one gradient for each variable, which weighs most where the descent itself takes few.
    const [calls, gradients] = /^l?bfgs(-backtracking)?$/.test(method) ? [1.3, 1.4] : [1.2, 1.2];
    expect(ratios.callsToStop).toBeLessThanOrEqual(calls);
    if (!/numerical|bobyqa/.test(method)) expect(ratios.gradientCallsToStop).toBeLessThanOrEqual(gradients);
  },
);
