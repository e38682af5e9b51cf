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
const held = (a, b, c) => ({ 0.5: a, 0.8: b, 0.95: c });
const firstLine = (text) => text.split('\n')[0];

test('the verdict comes first, and without an edge it calls the signals unproven', () => {
  expect(describeRecord(record(0.2)).split('\n')).toEqual([
    'The levels held about as often as promised; the direction showed no edge, so buy and sell signals are unproven.',
    'Tested on 1,200 unseen candles, 2024-01-02 to 2024-03-05:',
    '',
    '  Promised to hold     50%     80%     95%',
    '  Held               50.0%   80.0%   95.0%',
    '  The levels had 10.0% less error than ones drawn from ATR, the average range of the last 14 candles.',
    '',
    '  Direction right (a coin gets 50%)                           53.4%',
    '  Error, against predicting no move                      1.23% less',
    '  How often luck does as well (an edge needs under 5%)        20.0%',
  ]);
});

test.each([
  [0.001, / {3}0\.1%$/],
  [0.0009, / under 0\.1%$/],
])('an edge at %d is said to be before costs', (pValue, chance) => {
  const text = describeRecord(record(pValue));
  expect(firstLine(text)).toMatch(/the direction showed an edge before costs\.$/);
  expect(text).toMatch(chance);
});

test('an edge on damaged candles is not to be trusted', () => {
  expect(describeRecord(record(0.01, { damage: ['Spikes.', 'Repeats.'] }))).toMatch(
    /but do not trust it.\nThe candles look damaged, which can fake an edge. Spikes. Repeats. Mend the file.* 1\.0%$/s,
  );
});

const weekends = { samples: 400, occasions: 100, coverage: held(0.5, 0.8, 0.8) };

test.each([
  [{ coverage: held(0.52, 0.78, 0.93) }, 'The levels held about as often as promised.'],
  [{ coverage: held(0.55, 0.8, 0.93) }, 'No level fell far short of its promise.'],
  [{ coverage: held(0.55, 0.8, 0.91) }, 'The 95% level held less often than promised.'],
  [{ groups: { weekends } }, 'The levels were clearly too tight across weekends.'],
  [
    { coverage: held(0.5, 0.7, 0.9), groups: { weekends } },
    'The 80% and 95% levels held less often than promised (clearly too tight across weekends).',
  ],
])('the verdict on %j gives the worst news', (changes, verdict) => {
  expect(firstLine(describeLevels({ ...range, ...changes }))).toBe(verdict);
});

test('the levels show each group with its count, and admit where ATR did better', () => {
  const beaten = { ...range, groups: { weekends }, seasonalPinballRatio: 1.02, r2: 0.3 };
  expect(describeLevels(beaten)).toMatch(
    /across weekends \(100 of them\) +50.0% +80.0% +80.0%.*2.0% more than ones from an ATR that knows.*ATR foretold/s,
  );
});

test('a record that the tuner may have seen says so', () => {
  expect(describeRecord(record(0.01, { tunedOnPeriod: true }))).toContain(
    'The tuner may have seen those candles',
  );
});
