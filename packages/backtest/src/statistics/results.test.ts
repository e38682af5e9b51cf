import { describe, expect, it } from 'vitest';
import { HOUR, marketFrom, TUESDAY } from '../candles.fixture.js';
import { curveIndices, curveOf } from './curves.js';
import { performanceOf } from './performance.js';
import { randomBaseline } from './random-baseline.js';
import { sideCoverage } from './side-coverage.js';
import { strategyResult } from './strategy.js';

const flat = (hour, price = 100) => [hour, price, price, price, price];
const listOf = (length, value) => Array.from({ length }, (_, i) => value(i));

describe('performance', () => {
  it("takes each day's gain at its last candle, over the price when the day began", () => {
    // Gains of 2, -6, -0.5, 4 and 3 on prices of 100, 200, 50, 100 and 100 are 2, -3, -1, 4 and 3%: a mean of 1% and
    // a sample variance of 8.5. The five days are spread over ten, so a year holds 365.25 / 2 of them.
    const rows = [
      [23, 100, 0],
      [24, 7, 9],
      [47, 200, 2],
      [48, 50, -4],
      [72, 9, 30],
      [73, 100, -4.5],
      [96, 100, -0.5],
      [240, 1, 2.5],
    ];
    const market = marketFrom(rows.map(([hour, price]) => flat(hour, price)));
    expect(
      performanceOf(
        market,
        Float64Array.from(rows, (row) => row[2]),
      ),
    ).toEqual({
      net: 2.5,
      maxDrawdown: 34.5,
      sharpe: expect.closeTo(Math.sqrt(365.25 / 2 / 8.5), 9),
    });
  });

  it('counts a fall from the starting zero, and gives no Sharpe ratio for four days', () => {
    const market = marketFrom(listOf(5, (day) => flat(24 * day)));
    expect(performanceOf(market, Float64Array.of(-1, -3, -2, -1, -2))).toEqual({
      net: -2,
      maxDrawdown: 3,
      sharpe: null,
    });
  });
});

describe('a curve', () => {
  it('of a short test has every candle', () => {
    expect(curveOf(Float64Array.of(-1, 4, 1, 3))).toEqual({ equity: [-1, 4, 1, 3], drawdown: [1, 0, 3, 1] });
  });

  it('of a long one gives each fall to the next point alone', () => {
    expect(curveIndices(2998)).toEqual(listOf(1000, (point) => 3 * point));
    const equity = Object.assign(new Float64Array(2998), { 1: -2, 6: -5, 10: -1 });
    expect(curveOf(equity).drawdown.slice(0, 6)).toEqual([0, 2, 5, 0, 1, 0]);
  });
});

describe("a strategy's result", () => {
  it('counts only a gain as a win, and one spread for each trade', () => {
    const [market, equity] = [marketFrom([flat(0), flat(1)], 0.5), new Float64Array(2)];
    const trades = [3, 0, -1, 2, -4].map((net) => ({ net }));
    expect(strategyResult(market, equity, trades, 1)).toMatchObject({ winRate: 0.4, spreadPaid: 2.5 });
    expect(strategyResult(market, equity, [], 1)).toMatchObject({ winRate: null, spreadPaid: 0 });
  });

  it("tests each candle's gain as a share of the close before it", () => {
    const prices = listOf(101, (i) => 100 + 50 * (i % 3));
    const equity = new Float64Array(101);
    for (let i = 0; i < 100; i++) equity[i + 1] = equity[i] + (prices[i] * (((i * i) % 17) - 7.5)) / 1000;
    const market = marketFrom(prices.map((price, hour) => flat(hour, price)));
    // From SciPy: Student's t on the returns' four slowest cosines.
    expect(strategyResult(market, equity, [], 4).pValue).toBeCloseTo(0.027528336049334644, 9);
  });
});

it('the highs are judged by the upper levels and the lows by the lower, and a touch is no break', () => {
  const range = { up: { 0.5: 101, 0.8: 102, 0.95: 103 }, down: { 0.5: 96, 0.8: 92, 0.95: 88 } };
  const extremes = [
    [101, 92],
    [102, 88],
    [102.5, 87],
    [100, 91],
  ];
  expect(sideCoverage(extremes.map(([high, low]) => ({ forecast: { range }, high, low })))).toEqual({
    up: { 0.5: 0.5, 0.8: 0.75, 0.95: 1 },
    down: { 0.5: 0, 0.8: 0.25, 0.95: 0.75 },
  });
});

describe('the random baseline', () => {
  /** Candles that each rise by 10, with a spread of 1: a buy for one candle gains 9, and a sell loses 11. */
  function baselineOf(actions, options) {
    const rows = actions.map((_, i) => [24 * i, 100 + 10 * i, 110 + 10 * i, 100 + 10 * i, 110 + 10 * i]);
    const forecasts = actions.map((action, i) => ({
      ...{ action, close: rows[i][4], deadline: TUESDAY + (24 * (i + 1) + 1) * HOUR },
      targetPrice: rows[i][4] + (action === 'STRONG SELL' ? -50 : 50),
    }));
    return randomBaseline(marketFrom(rows), forecasts, { seed: 3, horizon: 1, modelNet: 0, ...options });
  }
  const TWO_TOSSES = ['STRONG BUY', 'STRONG SELL', 'HOLD'];

  it('gives the median and the extremes of two fair tosses', async () => {
    // A quarter of the runs end at 18, half at -2 after a fall of 11, and a quarter at -22.
    expect(await baselineOf(TWO_TOSSES)).toMatchObject({
      ...{ runs: 200, seed: 3, net: -2, maxDrawdown: 11, trades: 2, winRate: 0.5, sharpe: null },
      curve: {
        equity: [0, expect.toBeOneOf([9, -11]), -2],
        drawdown: [0, expect.toBeOneOf([0, 11]), expect.toBeOneOf([2, 11])],
      },
      band: { low: [0, -11, -22], high: [0, 9, 18] },
    });
  });

  it.each([
    [18.01, 0, 0],
    [18, 50, 19],
    [-2, 150, 19],
    [-22, 200, 0],
  ])(
    'beside a net result of %d, %d runs do as well, within three deviations',
    async (modelNet, runs, slack) => {
      const { runsAsGood } = await baselineOf(TWO_TOSSES, { modelNet });
      expect(Math.abs(runsAsGood - runs)).toBeLessThanOrEqual(slack);
    },
  );

  it('tosses other coins for another seed', async () => {
    const baselines = await Promise.all([1, 2, 3, 4].map((seed) => baselineOf(TWO_TOSSES, { seed })));
    expect(new Set(baselines.map(({ runsAsGood }) => runsAsGood)).size).toBeGreaterThan(1);
  });

  it('does not count a trade that breaks even as won', async () => {
    const forecasts = [{ action: 'STRONG BUY', close: 100, targetPrice: 150, deadline: TUESDAY + 2 * HOUR }];
    const baseline = await randomBaseline(marketFrom([flat(0), flat(1)], 0), forecasts, {
      seed: 1,
      horizon: 1,
      modelNet: 0,
    });
    expect(baseline).toMatchObject({ trades: 1, winRate: 0 });
  });

  it('takes its band from the outer twentieths of the runs', async () => {
    // Of three tosses, each extreme comes up in an eighth of the runs: more than 5%, and less than 20%.
    const { band } = await baselineOf(['STRONG BUY', 'STRONG SELL', 'STRONG BUY', 'HOLD']);
    expect([band.low.at(-1), band.high.at(-1)]).toEqual([-33, 27]);
  });

  it('has a Sharpe ratio after five days, and leaves out a trade that is still open', async () => {
    const market = marketFrom(listOf(7, (day) => flat(24 * day)));
    const deadlines = [TUESDAY + 25 * HOUR, Infinity];
    const forecasts = listOf(7, (i) => ({
      action: 'STRONG BUY',
      close: 100,
      targetPrice: 150,
      deadline: deadlines[i],
    }));
    // One loss among six days has a mean of -1/6 and a sample variance of 1/6, in units of that loss.
    expect(await randomBaseline(market, forecasts, { seed: 1, horizon: 1, modelNet: 0 })).toMatchObject({
      ...{ net: -1, trades: 1, winRate: 0 },
      sharpe: expect.closeTo(-Math.sqrt(365.25 / 6), 9),
    });
  });

  it('has no win rate without trades, and stops when aborted', async () => {
    expect(await baselineOf(['HOLD', 'HOLD'])).toMatchObject({ net: 0, trades: 0, winRate: null });
    await expect(baselineOf(TWO_TOSSES, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });
});
