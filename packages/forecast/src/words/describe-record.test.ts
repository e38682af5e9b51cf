import { expect, test } from 'vitest';
import { describeLevels } from './describe-levels.js';
import { describeRecord } from './describe-record.js';

const range = { r2: 0.4, atrR2: 0.3, pinballRatio: 0.9, coverage: { 0.5: 0.5, 0.8: 0.8, 0.95: 0.95 } };
const record = (pValue, changes) => ({
  edge: pValue < 0.05,
  direction: { skill: 0.0123, hitRate: 0.534, pValue },
  ...{ range, samples: 1200, span: { from: Date.UTC(2024, 0, 2), to: Date.UTC(2024, 2, 5) } },
  ...changes,
});
const OPENING = 'On 1,200 held-out candles, 2024-01-02 to 2024-03-05, the direction forecast showed';
const FIGURES = '53.4% of signs right, skill +1.23% against predicting zero';

test('without an edge, the signals are called unproven', () => {
  expect(describeRecord(record(0.2))).toBe(
    `${OPENING} no edge (${FIGURES}, p = 0.200), so buy and sell signals are unproven. ${describeLevels(range)}`,
  );
});

test.each([
  [0.001, 'p = 0.001'],
  [0.0009, 'p < 0.001'],
])('an edge at %d is said to be before costs', (pValue, chance) => {
  expect(describeRecord(record(pValue))).toContain(
    `${OPENING} an edge before costs (${FIGURES}, ${chance}). The 50`,
  );
});

test('an edge on damaged candles is not to be trusted', () => {
  expect(describeRecord(record(0.01, { damage: ['Spikes.', 'Repeats.'] }))).toContain(
    'p = 0.010), but do not trust it. The candles look damaged, which can fake an edge. Spikes. Repeats. Mend the file',
  );
});

test('a record that the tuner may have seen says so', () => {
  expect(describeRecord(record(0.01, { tunedOnPeriod: true }))).toContain(
    'The tuner may have seen those candles',
  );
});
