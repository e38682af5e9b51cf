import { builtInCalendar } from '@golddigger/calendar';
import {
  CandleSeries,
  HOUR,
  MINUTE,
  resample,
  syntheticCandles,
  timeframeDuration,
  timeZoneOffset,
} from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  deadlineOf,
  forecastRange,
  rangeOutlook,
  rangeUntil,
  scoreOutcomes,
  touchProbability,
  tradeOdds,
} from '../index.js';
import { realCandles } from '../reference.fixture.js';
import { legsOf, outcomesOf, stopCameFirst } from './walk-forward.fixture.js';

const YEAR = 365 * 86_400_000;
/** The most that each level's coverage may miss by. */
const SLACK = { 0.5: 0.03, 0.8: 0.025, 0.95: 0.01 };
const scoreOf = (outcomes) => scoreOutcomes(outcomes, { horizon: 1 }).range;

/** Scores answers against the candles that came, and a buy and a sell on each at a tenth to twice its range. */
class Tally {
  count = 0;
  held = { 0.5: 0, 0.8: 0, 0.95: 0 };
  tenths = Array.from({ length: 10 }, () => ({ count: 0, excess: 0 }));
  random = seededRandom(1);

  add(answer, candles) {
    const [from, to] = [answer.from, answer.deadline].map((time) => candles.countBefore(time));
    if (to === from || to === candles.length) return;
    const [high, low] = [
      Math.max(...candles.high.subarray(from, to)),
      Math.min(...candles.low.subarray(from, to)),
    ];
    this.count++;
    for (const key in this.held)
      this.held[key] += ((high <= answer.range.up[key]) + (low >= answer.range.down[key])) / 2;
    for (const side of [1, -1, 1, -1]) {
      const away = () => Math.exp(side * answer.expectedRange * 0.1 * 20 ** this.random.uniform());
      const trade = { stop: answer.price / away(), target: answer.price * away() };
      const { stopFirst } = tradeOdds(answer, trade);
      const tenth = this.tenths[Math.min(9, Math.floor(10 * stopFirst))];
      tenth.count++;
      tenth.excess += stopCameFirst(candles, from, to, trade) - stopFirst;
    }
  }

  coverage(key) {
    return this.held[key] / this.count;
  }

  expectOdds(name) {
    const errors = this.tenths
      .filter(({ count }) => count >= 200)
      .map(({ count, excess }) => Math.abs(excess / count));
    const [mean, worst] = [errors.reduce((sum, error) => sum + error) / errors.length, Math.max(...errors)];
    console.log(
      `${name}: held ${this}, odds off by ${(100 * mean).toFixed(1)} and at worst ${(100 * worst).toFixed(1)}`,
    );
    expect.soft(errors.length, name).toBeGreaterThan(7);
    expect.soft(mean, name).toBeLessThanOrEqual(0.015);
    expect.soft(worst, name).toBeLessThanOrEqual(0.05);
  }

  toString() {
    return ['0.5', '0.8', '0.95'].map((key) => (100 * this.coverage(key)).toFixed(1)).join(' / ');
  }
}

// The ratios are those of format 2, trained for the default horizon, on the same walk.
describe.each([
  ['m15', 0.8976, 7],
  ['h1', 0.8776, 3],
])('walking forward on %s', (timeframe, format2, stride) => {
  const oneCandle = `${timeframeDuration(timeframe) / MINUTE}m`;
  let candles, legs, outcomes;
  beforeAll(async () => {
    candles = await realCandles(timeframe);
    legs = await legsOf(candles, { timeframe });
    outcomes = outcomesOf(legs, candles);
  });
  const eachCandle = (visit) => {
    for (const { model, from, to } of legs) for (let index = from; index < to; index++) visit(model, index);
  };

  test("the loss is within 0.5% of format 2's, beats both rivals, and beats ATR over the last year too", () => {
    const { pinballRatio, seasonalPinballRatio } = scoreOf(outcomes);
    const since = outcomes.at(-1).forecast.timestamp - YEAR;
    const lastYear = scoreOf(outcomes.filter(({ forecast }) => forecast.timestamp > since)).pinballRatio;
    console.log(
      `${timeframe}: loss over ATR's ${pinballRatio.toFixed(4)}, in the last year ${lastYear.toFixed(3)}`,
    );
    expect(pinballRatio).toBeLessThanOrEqual(1.005 * format2);
    expect(seasonalPinballRatio).toBeLessThan(0.98);
    expect(lastYear).toBeLessThan(0.985);
  });

  test('the levels keep their promises overall, across releases and across weekends', () => {
    const { coverage, groups } = scoreOf(outcomes);
    for (const [promised, held] of Object.entries(coverage))
      expect(Math.abs(held - promised)).toBeLessThan(0.01);
    for (const group of [groups.releases, groups.weekends])
      expect(Math.abs(group.coverage['0.95'] - 0.95)).toBeLessThanOrEqual(0.03);
    expect(groups.fomc.coverage['0.95']).toBeGreaterThanOrEqual(0.9);
  });

  test('the levels and the odds hold from one candle to five days, and to the close of the day and the week', () => {
    const tallies = new Map(
      [oneCandle, '2h', '4h', '8h', 'day', '1d', '2d', 'week', '5d'].map((until) => [until, new Tally()]),
    );
    eachCandle((model, index) => {
      // The longer deadlines overlap so much that a sample of the candles tells all there is.
      const isSampled = index % stride === 0;
      const outlook = rangeOutlook(model, candles, {
        index,
        until: isSampled ? '6d' : oneCandle,
        anyPrice: true,
      });
      for (const [until, tally] of [...tallies].slice(0, isSampled ? undefined : 1))
        tally.add(rangeUntil(outlook, deadlineOf(model, until, { from: outlook.from })), candles);
    });
    for (const [until, tally] of tallies) {
      for (const key in SLACK)
        expect.soft(Math.abs(tally.coverage(key) - key), `${until} ${key}`).toBeLessThanOrEqual(SLACK[key]);
      tally.expectOdds(`${timeframe} until ${until}`);
    }
  });

  test.each([oneCandle, '2h', '4h', '8h'])(
    'until %s, the widest level holds across weekends, releases and the FOMC',
    (until) => {
      const [weekends, releases, fomc] = [new Tally(), new Tally(), new Tally()];
      eachCandle((model, index) => {
        const [start, later] = [0, 33].map((ahead) => candles.timestamp[index + ahead]);
        if (later - start < 40 * HOUR && builtInCalendar().between(start, later).length === 0) return;
        const answer = forecastRange(model, candles, { index, until, anyPrice: true });
        if (answer.weekends.length > 0) weekends.add(answer, candles);
        if (answer.releases.length > 0) releases.add(answer, candles);
        if (answer.releases.some(({ kind }) => kind === 'fomc')) fomc.add(answer, candles);
      });
      console.log(`${timeframe} until ${until}: weekends ${weekends}, releases ${releases}, FOMC ${fomc}`);
      for (const tally of [weekends, releases])
        expect.soft(Math.abs(tally.coverage('0.95') - 0.95)).toBeLessThanOrEqual(0.03);
      expect(fomc.coverage('0.95')).toBeGreaterThanOrEqual(0.9);
    },
  );

  test("a weekend's gap stays within its 95% level 92 to 98% of the time", () => {
    const held = [];
    eachCandle((model, index) => {
      if (!(candles.timestamp[index + 1] - candles.timestamp[index] > 40 * HOUR)) return;
      const [weekend] = forecastRange(model, candles, { index, until: '1d', anyPrice: true }).weekends;
      if (weekend) held.push(Math.abs(candles.open[index + 1] - candles.close[index]) <= weekend.gap['0.95']);
    });
    const share = held.filter(Boolean).length / held.length;
    console.log(`${timeframe}: ${(100 * share).toFixed(1)}% of ${held.length} gaps within their 95% level`);
    expect(Math.abs(share - 0.95)).toBeLessThanOrEqual(0.03);
  });

  test.runIf(timeframe === 'h1')(
    'the odds hold when asked inside a candle, as the m15 candles show',
    async () => {
      const finer = await realCandles('m15');
      const tallies = new Map(['the close', '2h', '8h'].map((until) => [until, new Tally()]));
      eachCandle((model, index) => {
        const start = candles.timestamp[index + 1];
        const now = start + 15 * MINUTE * (1 + (index % 3));
        if (finer.indexOf(now) < 1) return;
        const present = { index, now, price: finer.close[finer.indexOf(now) - 1], anyPrice: true };
        for (const [until, tally] of tallies)
          tally.add(
            forecastRange(model, candles, {
              ...present,
              until: until === 'the close' ? start + HOUR : until,
            }),
            finer,
          );
      });
      for (const [until, tally] of tallies) tally.expectOdds(`inside an h1 candle until ${until}`);
    },
  );

  test('in each tenth, prices were touched within two points of their chance', () => {
    const { uniform } = seededRandom(1);
    const tenths = Array.from({ length: 10 }, () => ({ count: 0, excess: 0 }));
    for (const { forecast, baseline, high, low } of outcomes) {
      for (const side of [1, -1, 1, -1, 1, -1]) {
        const price = forecast.close * Math.exp(side * 1.5 * uniform() * baseline.expectedRange);
        const chance = touchProbability(forecast.reach, price);
        const tenth = tenths[Math.floor(10 * chance)];
        tenth.count++;
        tenth.excess += Number(side > 0 ? high >= price : low <= price) - chance;
      }
    }
    for (const { count, excess } of tenths) expect(Math.abs(excess / count)).toBeLessThan(0.02);
  });
});

/** Gold in the hours of New York's exchange, whose nights then are gaps, as a fund's are. */
async function inExchangeHours() {
  const minuteOf = (time) => ((time + timeZoneOffset('America/New_York', time)) / MINUTE) % 1440;
  const rows = [...(await realCandles('m15'))];
  return CandleSeries.from(
    rows.filter(({ timestamp }) => minuteOf(timestamp) >= 570 && minuteOf(timestamp) < 960),
  );
}

/** A synthetic coin, which moves little more than half as much on Saturday and Sunday. */
function allWeek() {
  let open = 2000;
  const rows = Array.from(
    syntheticCandles({ count: 15_000, timeframe: 'h1', instrument: 'btcusd' }),
    (row) => {
      const pace = [0, 6].includes(new Date(row.timestamp).getUTCDay()) ? 0.55 : 1;
      const [high, low, close] = [row.high, row.low, row.close].map(
        (price) => open * (price / row.open) ** pace,
      );
      const candle = { ...row, open, high, low, close };
      open = close;
      return candle;
    },
  );
  return CandleSeries.from(rows);
}

// Format 2 had 0.9605 and 93.7% on d1, by following the rise of these years with wider levels above than below.
// With its sides pooled, as they are now, it had 0.9697 and 93.4%.
test.each([
  [
    'h4',
    'h4',
    'xauusd',
    async () => resample(await realCandles('h1'), { from: 'h1', to: 'h4' }),
    0.9631,
    0.01,
  ],
  ['d1', 'd1', 'xauusd', () => realCandles('d1'), 0.9697, 0.02],
  ["an exchange's hours", 'm15', 'gld', inExchangeHours, 0.7585, 0.01],
  ['a synthetic market that trades all week', 'h1', 'btcusd', allWeek, 0.8502, 0.01],
])(
  "on %s the loss is within half a percent of format 2's, and the levels hold",
  async (name, timeframe, instrument, candlesOf, format2, slack) => {
    const candles = await candlesOf();
    const { pinballRatio, coverage } = scoreOf(
      outcomesOf(await legsOf(candles, { timeframe, instrument }), candles),
    );
    console.log(
      `${name}: loss over ATR's ${pinballRatio.toFixed(4)}, held ${Object.values(coverage).map((held) => held.toFixed(3))}`,
    );
    expect(pinballRatio).toBeLessThanOrEqual(1.005 * format2);
    for (const [promised, held] of Object.entries(coverage))
      expect(Math.abs(held - promised)).toBeLessThan(slack);
  },
);
