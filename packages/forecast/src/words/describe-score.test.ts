import { expect, test } from 'vitest';
import { describeScore, describeShortfall } from './describe-score.js';

const EMPTY = {
  ...{ scored: 0, pending: 0, missing: 0, mismatched: 0 },
  ...{ span: null, range: null, signals: null, synthetic: false },
};
const SCORED = { ...EMPTY, scored: 1200, span: { from: Date.UTC(2024, 0, 2), to: Date.UTC(2024, 2, 5) } };
const MARGINS =
  'The true share lies within its margin of error 19 times in 20. Margins allow for forecasts that overlap.';

const withLevels = (interval, short = []) => ({
  ...SCORED,
  range: {
    count: 1100,
    coverage: { 0.5: 0.49, 0.8: 0.78, 0.95: 0.94 },
    interval: { 0.5: [0.45, 0.53], 0.8: [0.74, 0.82], 0.95: [0.92, 0.96], ...interval },
    up: { 0.5: 0.47, 0.8: 0.75, 0.95: 0.93 },
    down: { 0.5: 0.51, 0.8: 0.81, 0.95: 0.95 },
    short,
  },
});

test('a score is a verdict, a table of the levels, and the signals beside a coin', () => {
  const signals = { count: 1000, hitRate: 0.52, interval: [0.46, 0.58] };
  expect(describeScore({ ...withLevels(), signals }).split('\n')).toEqual([
    'No level is clearly short of its promise.',
    'Scored 1,200 forecasts, 2024-01-02 to 2024-03-05.',
    '',
    '  Promised to hold               50%              80%              95%',
    '  Held                         49.0%            78.0%            94.0%',
    '    margin of error   45.0% to 53.0%   74.0% to 82.0%   92.0% to 96.0%',
    '    highs alone                47.0%            75.0%            93.0%',
    '    lows alone                 51.0%            81.0%            95.0%',
    '',
    'The price went the way of 52.0% of 1,000 buy and sell signals by their deadline, before costs.',
    'A coin gets 50%, and the margin of error is 46.0% to 58.0%.',
    'In a trend, always taking one side beats a coin too, so this does not show an edge.',
    MARGINS,
  ]);
});

test('an empty score claims nothing', () => {
  expect(describeScore(EMPTY)).toBe('No forecast can be scored yet.');
});

test('what was left out is counted by its cause, and synthetic data is named', () => {
  const score = { ...SCORED, scored: 1, pending: 2, missing: 3, mismatched: 4, synthetic: true };
  expect(describeScore(score).split('\n')).toEqual([
    'Scored 1 forecast, 2024-01-02 to 2024-03-05.',
    'They come from a model trained on synthetic data.',
    'Left out: 2 whose deadline is after the last candle.',
    'Left out: 3 for which candles are missing.',
    'Left out: 4 whose close is not that of their candle.',
    'They have no range levels.',
    MARGINS,
  ]);
});

test.each([
  [{ 0.95: [0.87, 0.98] }, 'too few forecasts to tell'],
  [{ 0.95: [0.89, 0.98] }, 'No level is clearly short'],
  [{ 0.8: [0.74, 0.8] }, 'No level is clearly short'],
  [{ 0.8: [0.74, 0.799] }, 'less often than promised, though luck could still explain it'],
  [{ 0.5: [0.51, 0.6] }, 'No level is clearly short'],
])('margins of %j give "%s"', (interval, verdict) => {
  expect(describeScore(withLevels(interval))).toContain(verdict);
});

test('a shortfall names each short level, and takes the place of the verdict', () => {
  const score = withLevels({}, ['0.8', '0.95']);
  const warning =
    'The levels are clearly too tight over 1,100 forecasts, so stops on them are hit more often than stated. ' +
    'The 80% level held 78.0% (margin of error 74.0% to 82.0%). ' +
    'The 95% level held 94.0% (margin of error 92.0% to 96.0%). Train the model on newer candles.';
  expect(describeShortfall(score)).toBe(warning);
  expect(describeScore(score).split('\n').slice(0, 2)).toEqual([warning, expect.stringMatching(/^Scored/)]);
  expect([describeShortfall(withLevels()), describeShortfall(EMPTY)]).toEqual([undefined, undefined]);
});

test('levels that are short only across weekends lead with that', () => {
  const { range } = withLevels();
  const weekends = { ...range, count: 40, short: ['0.95'] };
  expect(describeScore({ ...SCORED, range: { ...range, groups: { weekends } } })).toMatch(
    /^The levels are clearly too tight across weekends\..*\(40 forecasts\): too tight +49.0% +78.0% +94.0%/s,
  );
});
