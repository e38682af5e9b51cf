import { beforeAll, expect, it } from 'vitest';
import { unpack } from '../../page/unpack.js';
import { randomWalk } from '../candles.fixture.js';
import { renderReport, runBacktest } from '../index.js';
import { packPageData } from './pack-page-data.js';

let backtest;
beforeAll(async () => (backtest = await runBacktest(randomWalk(900), { timeframe: 'h1', spread: 0.4 })));

it('opens with the verdict, and gives the sections in order', () => {
  const page = renderReport(backtest);
  expect(page).toMatch(/<main>\s*<header id="verdict">\s*<h1[^>]*>No edge\./);
  const sections = [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
  expect(sections).toEqual(['prices', 'equity', 'coverage', 'horizons', 'periods', 'method']);
});

it('keeps a title as text', () => {
  const page = renderReport(backtest, { title: `</title><b a="$&'>.csv` });
  expect(page).not.toContain('<b a=');
  expect(page).toContain('&#60;/title&#62;&#60;b a=&#34;$&#38;&#39;&#62;.csv');
});

it('labels synthetic data in the title and over every result, and no other data', () => {
  const page = renderReport({ ...backtest, synthetic: true });
  expect([page.includes('<title>Synthetic'), page.match(/Synthetic data/g).length]).toEqual([true, 6]);
  expect(renderReport(backtest)).not.toMatch(/synthetic/i);
});

it.each([
  [{ '0.95': 0.92 }, 0.9, 'too tight', 20_000],
  [{ '0.5': 0.53 }, 0.9, 'too wide', 20_000],
  // 500 forecasts of four candles are 250 trials, with standard errors of 3.2 points at 50% and 1.4 at 95%.
  [{ '0.5': 0.57, '0.95': 0.92 }, 0.9, 'Yes, its levels held', 500],
  [{ '0.5': 0.59 }, 0.9, 'too wide', 500],
  [{ '0.95': 0.91 }, 0.9, 'too tight', 500],
  [{}, 1.01, 'ATR did as well', 500],
  [{}, 0.9, 'Yes, its levels held', 500],
])(
  'judges coverage %j with a loss ratio of %d as "%s" on %d forecasts',
  (changes, pinballRatio, answer, samples) => {
    const coverage = { '0.5': 0.5, '0.8': 0.8, '0.95': 0.95, ...changes };
    const record = { ...backtest.record, samples, range: { r2: 0.5, atrR2: 0.3, pinballRatio, coverage } };
    expect(renderReport({ ...backtest, record })).toMatch(new RegExp(`class="answer \\w+">[^<]*${answer}`));
  },
);

it.each([
  [
    { groups: { weekends: { occasions: 110, coverage: { 0.5: 0.5, 0.8: 0.8, 0.95: 0.84 } } } },
    'too tight across weekends',
  ],
  [
    { groups: { fomc: { occasions: 17, coverage: { 0.5: 0.5, 0.8: 0.8, 0.95: 0.61 } } } },
    'too tight across releases',
  ],
  [
    { groups: { fomc: { occasions: 4, coverage: { 0.5: 0.5, 0.8: 0.75, 0.95: 0.85 } } } },
    'Yes, its levels held',
  ],
  [{ seasonalPinballRatio: 1.01 }, 'a seasonal ATR did as well'],
])('judges levels that hold on average, but with %j', (changes, answer) => {
  const coverage = { 0.5: 0.5, 0.8: 0.8, 0.95: 0.95 };
  const range = { r2: 0.5, atrR2: 0.3, pinballRatio: 0.9, coverage, ...changes };
  const page = renderReport({ ...backtest, record: { ...backtest.record, range } });
  expect(page).toMatch(new RegExp(`class="answer \\w+">[^<]*${answer}`));
  expect(page.includes(': too tight</th>')).toBe(answer.includes('too tight'));
});

it('calls a gain without an edge luck', () => {
  const strategy = { ...backtest.strategy, net: 500, pValue: 0.001 };
  expect(renderReport({ ...backtest, strategy })).toContain('A gain that may be luck');
});

it('hands the charts every candle, level and trade, to the cent', () => {
  const { candles, trades } = unpack(packPageData(backtest));
  const cents = (price) => expect.closeTo(price, 1.6);
  const levels = (side) => ['0.5', '0.8', '0.95'].map((key) => cents(side[key]));
  expect(candles).toEqual(
    Array.from(backtest.candles, ({ timestamp, open, high, low, close }, i) => ({
      ...{
        time: timestamp / 1000,
        open: cents(open),
        high: cents(high),
        low: cents(low),
        close: cents(close),
      },
      up: levels(backtest.forecasts[i].range.up),
      down: levels(backtest.forecasts[i].range.down),
    })),
  );
  expect(
    trades.map((trade) => [1000 * candles[trade.entry].time, trade.entryPrice, trade.exitPrice]),
  ).toEqual(
    backtest.trades.map(({ entryTime, entryPrice, exitPrice }) => [
      entryTime,
      cents(entryPrice),
      cents(exitPrice),
    ]),
  );
});

it('charts only the latest 60,000 candles of a long test, and says so', () => {
  const candles = randomWalk(61_000);
  const forecasts = Array.from(candles.close, (close) => ({ close }));
  const long = { ...backtest, candles, forecasts };
  const charted = unpack(packPageData(long));
  expect([charted.candles.length, charted.trades.length]).toEqual([60_000, 0]);
  expect(1000 * charted.candles.at(-1).time).toBe(candles.timestamp[60_999]);
  expect(renderReport(long)).toContain('latest 60,000 candles; every figure covers all 61,000');
});
