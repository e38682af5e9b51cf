import { expect, test } from 'vitest';
import { scoreDirection } from './score-direction.js';

const wave = (i, factor, modulus) => (((i * i * factor + i) % modulus) - (modulus - 1) / 2) / modulus;

/** `row` makes `[call, label, closeReturn]` from a signal and a noise. */
function score(row) {
  const outcomes = Array.from({ length: 120 }, (_, i) => {
    const [logReturn, label, closeReturn] = row(wave(i, 3, 11), wave(i, 5, 13));
    return { forecast: { logReturn }, label, closeReturn };
  });
  return scoreDirection(outcomes, 2);
}

// The p-values are NumPy's and SciPy's. In each case another of the three tests has the largest.
test('calls that are too large are held back by their skill', () => {
  expect(score((signal, noise) => [signal, 0.6 * signal + noise, signal + noise])).toEqual({
    skill: expect.closeTo(0.394563618939918, 12),
    hitRate: 97 / 120,
    pValue: expect.closeTo(0.021871649372043268, 9),
  });
});

test('calls that miss a falling close are held back by what they earn', () => {
  const { pValue } = score((signal, noise) => [signal + 0.5, signal + noise + 0.5, signal + noise - 0.1]);
  expect(pValue).toBeCloseTo(0.9541108889746773, 9);
});

test('calls that ride a rising market are held back by their timing', () => {
  const { pValue } = score((signal, noise) => [signal + 1, signal + noise + 1, 0.1 * signal + noise + 1]);
  expect(pValue).toBeCloseTo(0.08923110183720365, 9);
});

test('a constant call proves nothing, however much it earns', () => {
  expect(score((_, noise) => [0.7, 1 + noise, 1 + noise])).toMatchObject({ hitRate: 1, pValue: 1 });
});

test('a call of zero is never a hit, and a market that stands still leaves no skill', () => {
  expect(score((_, noise) => [0, noise, noise])).toEqual({ skill: 0, hitRate: 0, pValue: 1 });
  expect(score((signal) => [signal, 0, 0])).toEqual({ skill: 0, hitRate: 0, pValue: 1 });
});
