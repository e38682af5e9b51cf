import { describe, expect, test } from 'vitest';
import { coverageOf, failingGroups, scoreGroups } from './score-groups.js';
import { scoreOutcomes } from './score-outcomes.js';

const levels = (a, b, c) => ({ 0.5: a, 0.8: b, 0.95: c });
/** Around a close of 100, from log distances. */
const range = (up, down) => ({
  up: levels(...up.map((move) => 100 * Math.exp(move))),
  down: levels(...down.map((move) => 100 * Math.exp(-move))),
});
const SKEWED = range([1, 2, 3], [2, 4, 6]);

function outcome({ up = 0.5, down = 0.5, timestamp = 0, label = 0, seasonal, ...forecast } = {}) {
  return {
    forecast: {
      ...{ timestamp, deadline: timestamp + 4, close: 100, logReturn: 0, expectedRange: 1, range: SKEWED },
      ...forecast,
    },
    ...{ label, closeReturn: label, high: 100 * Math.exp(up), low: 100 * Math.exp(-down) },
    baseline: { range: range([1, 1, 1], [1, 1, 1]), expectedRange: Math.E },
    seasonal,
  };
}

describe('a record', () => {
  const calls = (truth) =>
    Array.from({ length: 60 }, (_, i) => {
      const logReturn = ((i * i) % 7) - 2;
      return outcome({ timestamp: 10 + i, logReturn, label: truth * logReturn });
    });

  test('shows an edge for calls that come true, and none for their opposites', () => {
    expect(scoreOutcomes(calls(1), { horizon: 1 })).toMatchObject({ edge: true, direction: { skill: 1 } });
    expect(scoreOutcomes(calls(-1), { horizon: 1 })).toMatchObject({ edge: false, direction: { skill: -3 } });
  });

  test('shows an edge only below a p-value of 0.05', () => {
    const wave = (i, factor, modulus) => (((i * i * factor + i) % modulus) - (modulus - 1) / 2) / modulus;
    const recordAt = (truth) => {
      const outcomes = Array.from({ length: 120 }, (_, i) =>
        outcome({ logReturn: wave(i, 3, 11), label: truth * wave(i, 3, 11) + wave(i, 5, 13) }),
      );
      return scoreOutcomes(outcomes, { horizon: 2 });
    };
    // The p-values are SciPy's.
    expect(recordAt(0.55)).toMatchObject({ edge: true, direction: { pValue: expect.closeTo(0.04685, 4) } });
    expect(recordAt(0.545)).toMatchObject({ edge: false, direction: { pValue: expect.closeTo(0.05049, 4) } });
  });

  test('shows none where the horizon leaves too few separate periods', () => {
    expect(scoreOutcomes(calls(1), { horizon: 6 }).edge).toBe(false);
  });

  test('spans its candles, and names damage only where there is some', () => {
    const record = scoreOutcomes(calls(1), { horizon: 1 });
    expect(record).toMatchObject({ samples: 60, span: { from: 10, to: 69 } });
    expect(record).not.toHaveProperty('damage');
    expect(scoreOutcomes(calls(1), { horizon: 1, damage: ['Spikes.'] }).damage).toEqual(['Spikes.']);
  });

  test('is refused without outcomes, or without levels', () => {
    expect(() => scoreOutcomes([], { horizon: 1 })).toThrow('no outcomes');
    const lacking = [{ range: undefined }, { expectedRange: undefined }].map((forecast) => outcome(forecast));
    for (const one of [...lacking, { ...outcome(), baseline: undefined }])
      expect(() => scoreOutcomes([one], { horizon: 1 })).toThrow('Only forecasts with range levels');
  });
});

describe('the range score', () => {
  const scoreOf = (...outcomes) => scoreOutcomes(outcomes, { horizon: 1 }).range;
  const seasonal = { range: range([2, 2, 2], [0, 0, 0]), expectedRange: Math.exp(3) };

  test("weighs each side's miss by its own level", () => {
    // For a rise of 2.5 and a fall of 1, the model loses 0.75 + 0.4 + 0.025 above and 0.5 + 0.6 + 0.25 below.
    // ATR loses 1.5 × 2.25 above, and the seasonal rival 0.5 × 2.25 above and 2.25 below.
    expect(scoreOf(outcome({ up: 2.5, down: 1, seasonal }))).toMatchObject({
      pinballRatio: expect.closeTo(2.525 / 3.375, 12),
      seasonalPinballRatio: expect.closeTo(2.525 / 3.375, 12),
    });
    // With no fall, the model loses 1 + 0.8 + 0.3 below, ATR 0.75, and the seasonal rival nothing.
    expect(scoreOf(outcome({ up: 2.5, down: 0, seasonal }))).toMatchObject({
      pinballRatio: expect.closeTo(3.275 / 4.125, 12),
      seasonalPinballRatio: expect.closeTo(3.275 / 1.125, 12),
    });
  });

  test('gives each rival its own R²', () => {
    // Log ranges of 0, 0 and 3 have a variance of 2. The model says 0, ATR 1 and the seasonal rival 3.
    const outcomes = [1, 1, Math.exp(3)].map((up) => outcome({ up, down: 0, seasonal }));
    expect(scoreOf(...outcomes)).toMatchObject({
      r2: expect.closeTo(1 - 3 / 2, 12),
      atrR2: expect.closeTo(0, 12),
      seasonalR2: expect.closeTo(1 - 6 / 2, 12),
    });
  });

  test('explains nothing of ranges that are all equal', () => {
    expect(scoreOf(...new Array(10).fill(outcome({ up: 0.6 })))).toMatchObject({ r2: 0, atrR2: 0 });
  });

  test('leaves the seasonal rival out unless every outcome has it', () => {
    expect(scoreOf(outcome({ seasonal }), outcome())).not.toHaveProperty('seasonalR2');
  });
});

describe('coverage', () => {
  test.each([
    { up: 1.5, down: 0, held: [0.5, 1, 1] },
    { up: 0, down: 5, held: [0.5, 0.5, 1] },
    { up: 4, down: 3, held: [0, 0.5, 0.5] },
    { up: 2, down: 4, held: [0, 1, 1] },
  ])('of a rise of $up and a fall of $down is $held, since a touch is no break', ({ held, ...moves }) => {
    expect(coverageOf([outcome(moves)])).toEqual(levels(...held));
  });

  test.each([
    [{}, ['rest']],
    [{ closure: 'holiday' }, ['rest']],
    [{ uncovered: ['cpi'] }, ['uncovered']],
    [{ closure: 'weekend' }, ['weekends']],
    [{ closure: 'weekend', uncovered: ['cpi'] }, ['weekends']],
    [{ releases: [{ kind: 'cpi' }], uncovered: ['fomc'] }, ['releases']],
    [{ releases: [{ kind: 'cpi' }, { kind: 'fomc' }] }, ['releases', 'fomc']],
    [{ releases: [{ kind: 'cpi' }], closure: 'weekend' }, ['releases', 'weekends']],
  ])('a horizon with %j counts under %j', (exposure, groups) => {
    expect(Object.keys(scoreGroups([outcome(exposure)]))).toEqual(groups);
  });

  test('of a group is its own, and a new occasion starts at the deadline of the last', () => {
    const weekends = [0, 3, 4, 7, 8, 20].map((timestamp) =>
      outcome({ timestamp, closure: 'weekend', up: 9 }),
    );
    expect(scoreGroups([...weekends, outcome({ timestamp: 30 })])).toEqual({
      weekends: { samples: 6, occasions: 4, coverage: levels(0.5, 0.5, 0.5) },
      rest: { samples: 1, occasions: 1, coverage: levels(1, 1, 1) },
    });
  });

  // 50 occasions are 100 trials, so 2.5 standard errors are 0.125 at 50%, 0.1 at 80% and 0.0545 at 95%.
  test.each([
    [50, [0.38, 0.71, 0.9], false],
    [50, [0.37, 0.8, 0.95], true],
    [50, [0.5, 0.69, 0.95], true],
    [50, [0.5, 0.8, 0.89], true],
    [50, [1, 1, 1], false],
    [1e6, [0.481, 0.781, 0.931], false],
    [1e6, [0.5, 0.779, 0.95], true],
    [2, [0, 0, 0], false],
    [3, [0, 0, 0], true],
  ])('over %d occasions, %j clearly fails: %s', (occasions, held, fails) => {
    const fomc = { samples: 1e7, occasions, coverage: levels(...held) };
    expect(failingGroups({ groups: { fomc } })).toEqual(fails ? ['fomc'] : []);
  });
});
