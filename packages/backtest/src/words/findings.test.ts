import { describe, expect, it } from 'vitest';
import { verdictOf } from './verdict.js';

const levels = (a, b, c) => ({ 0.5: a, 0.8: b, 0.95: c });

/** A backtest that passes every test, but for the changes. It is so long that luck explains no miss of a level. */
function backtestWith({ record, range, strategy, ...changes } = {}) {
  return {
    ...{ candles: { close: [2000] }, spread: 0.3, horizon: 4, trades: [{}, {}] },
    strategy: { net: 12.5, spreadPaid: 0.6, pValue: 0.049, ...strategy },
    buyAndHold: { net: -7 },
    random: { runs: 200, runsAsGood: 3 },
    record: {
      ...{
        edge: true,
        samples: 1_000_000,
        direction: { hitRate: 0.55, skill: 0.02, pValue: 0.01 },
        ...record,
      },
      range: { coverage: levels(0.5, 0.8, 0.95), pinballRatio: 0.99, r2: 0.4, atrR2: 0.3, ...range },
    },
    ...changes,
  };
}
const findingsOf = (changes) => verdictOf(backtestWith(changes)).findings;
const [NO_EDGE, DAMAGED] = [{ record: { edge: false } }, { record: { damage: ['Spikes.'] } }];

it.each([
  [{}, 'good', 'An edge in direction, and a profit after the spread, in this test.'],
  [{ strategy: { pValue: 0.05 } }, 'mixed', 'An edge in direction, but no proven profit after the spread.'],
  [{ strategy: { net: -1 } }, 'mixed', 'An edge in direction, but no proven profit after the spread.'],
  [DAMAGED, 'bad', 'An apparent edge, on damaged candles. Mend the file before you trust it.'],
  [NO_EDGE, 'bad', 'No edge. Do not trade the buy and sell signals.'],
  [
    { record: { edge: false, damage: ['Spikes.'] } },
    'bad',
    'No edge. Do not trade the buy and sell signals.',
  ],
])('the headline for %j is %s', (changes, tone, headline) => {
  expect(verdictOf(backtestWith(changes))).toMatchObject({ tone, headline });
});

describe('direction', () => {
  it.each([
    [{}, 'good', 'Better than chance'],
    [DAMAGED, 'mixed', 'It seems to, but the candles are damaged'],
    [NO_EDGE, 'bad', 'No proven skill'],
  ])('with %j is %s', (changes, tone, answer) => {
    expect(findingsOf(changes)[0]).toEqual({
      ...{ question: expect.stringContaining('which way'), tone, answer },
      evidence: [
        'It had the direction right in 55.0% of 1,000,000 forecasts.',
        'Its error was 2.00% less than that of predicting no move.',
        'Luck alone does as well 1.0% of the time, and an edge needs under 5%.',
      ],
    });
  });
});

describe('trading', () => {
  it.each([
    [{}, 'good', 'Yes, by more than luck'],
    [{ strategy: { pValue: 0.05 } }, 'mixed', 'A gain that may be luck'],
    [NO_EDGE, 'mixed', 'A gain that may be luck'],
    [DAMAGED, 'mixed', 'A gain that may be luck'],
    [{ strategy: { net: 0 } }, 'bad', 'No, it lost money'],
    [{ trades: [] }, 'mixed', 'It never traded'],
  ])('with %j is %s: %s', (changes, tone, answer) => {
    expect(findingsOf(changes)[1]).toMatchObject({ question: expect.stringContaining('pay'), tone, answer });
  });

  it('is set beside holding and chance, with the chance of luck only for a gain', () => {
    const rivals = 'Buying and holding gave -7.00. Random signals did at least as well in 3 of 200 runs.';
    expect(
      [{}, { strategy: { net: 0 } }, { trades: [] }].map((changes) =>
        findingsOf(changes)[1].evidence.join(' '),
      ),
    ).toEqual([
      `2 trades of one unit gave +12.50, after 0.60 in spreads. Luck alone does as well 4.9% of the time. ${rivals}`,
      `2 trades of one unit gave 0.00, after 0.60 in spreads. ${rivals}`,
      'No trade was completed. A signal needs a target more than the spread, 0.3, from the close. Buying and holding gave -7.00.',
    ]);
  });
});

describe('the range', () => {
  const failingIn = (...names) => {
    const group = { samples: 4000, occasions: 1000, coverage: levels(0.3, 0.5, 0.7) };
    return { groups: Object.fromEntries(names.map((name) => [name, group])) };
  };

  it.each([
    [{}, 'good', 'Yes, its levels held'],
    [{ coverage: levels(0.481, 0.819, 0.931), seasonalPinballRatio: 0.99 }, 'good', 'Yes, its levels held'],
    [{ coverage: levels(0.5, 0.8, 0.929) }, 'bad', 'Its levels were too tight'],
    [{ coverage: levels(0.479, 0.9, 0.95) }, 'bad', 'Its levels were too tight'],
    [{ coverage: levels(0.5, 0.821, 0.95) }, 'mixed', 'Its levels were too wide'],
    [failingIn('releases'), 'bad', 'Its levels were too tight across releases'],
    [failingIn('fomc', 'weekends'), 'bad', 'Its levels were too tight across releases and weekends'],
    [failingIn('rest'), 'bad', 'Its levels were too tight at ordinary times'],
    [{ pinballRatio: 1 }, 'mixed', 'Its levels held, but ATR did as well'],
    [{ r2: 0.3 }, 'mixed', 'Its levels held, but ATR did as well'],
    [{ seasonalPinballRatio: 1 }, 'mixed', 'Its levels held, but a seasonal ATR did as well'],
  ])('with %j is %s: %s', (range, tone, answer) => {
    const evidence = expect.arrayContaining([expect.stringMatching(/^The 50, 80 and 95% levels held /)]);
    expect(findingsOf({ range })[2]).toEqual({
      question: expect.stringContaining('how far'),
      tone,
      answer,
      evidence,
    });
  });

  it('gives how often the levels held, and their error beside both rivals', () => {
    const range = { coverage: levels(0.5, 0.76, 0.95), seasonalPinballRatio: 1.02, r2: 0.3 };
    expect(findingsOf({ range })[2].evidence).toEqual([
      'The 50, 80 and 95% levels held 50.0%, 76.0% and 95.0% of the time, less than promised.',
      'They had 1.0% less error than levels drawn from ATR, the average range of the last 14 candles.',
      'They had 2.0% more than those of a seasonal ATR, which knows the time of week.',
      'ATR foretold the size of each move at least as well.',
    ]);
    expect(findingsOf()[2].evidence.join()).not.toMatch(/promised|seasonal|foretold/);
  });

  // 200 forecasts of four candles are 100 trials, so 2.5 standard errors are 0.125 at 50% and 0.0545 at 95%.
  it.each([
    [levels(0.38, 0.8, 0.9), 'Yes, its levels held'],
    [levels(0.62, 0.8, 1), 'Yes, its levels held'],
    [levels(0.37, 0.8, 0.95), 'Its levels were too tight'],
    [levels(0.5, 0.8, 0.89), 'Its levels were too tight'],
    [levels(0.63, 0.8, 0.95), 'Its levels were too wide'],
  ])('in a short test, %j gives "%s"', (coverage, answer) => {
    expect(findingsOf({ record: { samples: 200 }, range: { coverage } })[2].answer).toBe(answer);
  });
});
