import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HOUR, marketFrom, TUESDAY } from '../candles.fixture.js';
import { buyAndHoldEquity, equityOf } from './equity.js';
import { takePositions } from './positions.js';
import { closedTrades, openProfit } from './trades.js';

const at = (hour) => TUESDAY + hour * HOUR;
const buy = (targetPrice, hour) => ({ action: 'STRONG BUY', targetPrice, deadline: at(hour) });
const sell = (targetPrice, hour) => ({ action: 'STRONG SELL', targetPrice, deadline: at(hour) });
const HOLD = { action: 'HOLD', targetPrice: 100, deadline: Infinity };
const flat = (hour, price = 100) => [hour, price, price, price, price];

/** The spread is 1 throughout, and every expected figure is worked out by hand. */
function trade(rows, ...signals) {
  const market = marketFrom(rows);
  const positions = takePositions(market, (index) => signals[index] ?? HOLD);
  const equity = [...equityOf(market, positions)];
  return { trades: closedTrades(market, positions), open: openProfit(market, positions), equity };
}

describe('a buy', () => {
  it('enters on the ask at the next open, and reaches its target on the bid', () => {
    expect(trade([flat(0), [1, 101, 104.9, 100, 103], [2, 103, 105, 102, 102]], buy(105, 5)).trades).toEqual([
      {
        ...{ signalTime: at(0), side: 'buy', entryTime: at(1), entryPrice: 102, targetPrice: 105 },
        ...{ deadline: at(5), exitTime: at(3), exitPrice: 105, exitReason: 'target', net: 3 },
      },
    ]);
  });

  it("is not helped by the signal candle's own high, or by one after the deadline", () => {
    const rows = [[0, 100, 120, 100, 100], flat(1), [2, 100, 101, 96, 97], [3, 97, 120, 97, 120]];
    expect(trade(rows, buy(105, 3)).trades).toMatchObject([
      { exitTime: at(3), exitPrice: 97, exitReason: 'deadline', net: -4 },
    ]);
  });
});

describe('a sell', () => {
  it('enters on the bid, and reaches its target only when the ask does', () => {
    const rows = [flat(0), [1, 100, 100, 94.5, 96], [2, 96, 96, 94, 95]];
    expect(trade(rows, sell(95, 5)).trades).toMatchObject([
      { side: 'sell', entryPrice: 100, exitTime: at(3), exitPrice: 95, exitReason: 'target', net: 5 },
    ]);
  });

  it('buys back on the ask at the deadline', () => {
    expect(trade([flat(0), [1, 100, 103, 99, 102]], sell(95, 2)).trades).toMatchObject([
      { exitPrice: 103, exitReason: 'deadline', net: -3 },
    ]);
  });
});

describe('gaps', () => {
  it.each([
    [buy(105, 5), 110],
    [sell(95, 5), 90],
  ])('a target passed before the entry gains nothing, and costs the spread', (signal, open) => {
    expect(trade([flat(0), flat(1, open)], signal).trades).toMatchObject([{ exitTime: at(1), net: -1 }]);
  });

  it('a jump over the target across the daily break fills at the open', () => {
    expect(trade([flat(20), flat(21), flat(23, 110)], buy(105, 26)).trades).toMatchObject([
      { exitTime: at(23), exitPrice: 110, exitReason: 'target', net: 9 },
    ]);
  });

  it('the same jump across missing candles fills at the target', () => {
    expect(trade([flat(0), flat(1), flat(3, 110)], buy(105, 5)).trades).toMatchObject([{ exitPrice: 105 }]);
  });

  it('a trade held over the weekend bears the gap, and leaves at its deadline', () => {
    const rows = [flat(92), flat(93), flat(143, 80), flat(144, 82), flat(145, 200)];
    expect(trade(rows, buy(105, 145)).trades).toMatchObject([{ exitTime: at(145), net: -19 }]);
  });

  it.each([
    [90, 90],
    [110, 105],
  ])('a deadline in a hole is met at the next open, %d, and never above the target', (open, exitPrice) => {
    expect(trade([flat(0), flat(1), [9, open, 130, 70, 100]], buy(105, 5)).trades).toMatchObject([
      { exitTime: at(9), exitPrice, exitReason: 'deadline' },
    ]);
  });

  it('a signal whose deadline has passed by the next candle is not traded', () => {
    expect(trade([flat(0), flat(5), flat(6)], buy(105, 5))).toMatchObject({ trades: [], open: undefined });
  });
});

describe('positions', () => {
  it('ignore signals while one is open, and take the one at the close where it ended', () => {
    const signals = [buy(105, 3), sell(95, 4), sell(95, 5), buy(105, 6)];
    const { trades } = trade(
      [0, 1, 2, 3, 4].map((hour) => flat(hour)),
      ...signals,
    );
    expect(trades.map(({ side, entryTime, exitTime }) => [side, entryTime, exitTime])).toEqual([
      ['buy', at(1), at(3)],
      ['sell', at(3), at(5)],
    ]);
  });

  it('are valued at each close, and left out while still open at the end', () => {
    const rows = [flat(0), [1, 100, 108, 100, 108], [2, 108, 108, 97, 97], [3, 97, 97, 90, 90]];
    const { trades, open, equity } = trade(rows, sell(95, 3), HOLD, buy(105, 9));
    expect([trades.length, open, equity]).toEqual([1, -8, [0, -9, 2, 2]]);
    expect([...buyAndHoldEquity(marketFrom(rows))]).toEqual([0, 7, -4, -11]);
  });

  it('lose exactly the spread on average, over every path of a fair coin', () => {
    // Optional stopping: no rule for leaving changes the mean of a fair game that moves in whole steps.
    for (const signal of [buy(102, 4), sell(98, 4)]) {
      let total = 0;
      for (let path = 0; path < 2 ** 9; path++) {
        let price = 100;
        const rows = [1, 2, 3].map((hour) => {
          const ticks = [
            price,
            ...[1, 2, 3].map((step) => (price += (path >> (3 * hour - step)) & 1 ? 1 : -1)),
          ];
          return [hour, ticks[0], Math.max(...ticks), Math.min(...ticks), price];
        });
        total += trade([flat(0), ...rows], signal).trades[0].net;
      }
      expect(total / 2 ** 9).toBe(-1);
    }
  });

  it('never overlap, add up to the equity, and do not change when later candles go', () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 60 }), (seed, cut) => {
      const { normal, uniform } = seededRandom(seed);
      let [hour, close] = [0, 100];
      const rows = Array.from({ length: 60 }, () => {
        const open = close + normal();
        close = open + 2 * normal();
        hour += uniform() < 0.1 ? 5 : 1;
        return [hour, open, Math.max(open, close) + uniform(), Math.min(open, close) - uniform(), close];
      });
      const signals = rows.map(([start, , , , price]) =>
        [buy(price + 2, start + 4), sell(price - 2, start + 4), HOLD].at(3 * uniform()),
      );
      const { trades, equity } = trade(rows, ...signals);
      trades
        .slice(1)
        .forEach(({ entryTime }, i) => expect(entryTime).toBeGreaterThanOrEqual(trades[i].exitTime));
      expect(equity.at(-1)).toBeCloseTo(
        trades.reduce((sum, { net }) => sum + net, 0),
        9,
      );
      const earlier = trade(rows.slice(0, cut), ...signals).trades;
      expect(earlier).toEqual(trades.slice(0, earlier.length));
      expect(trades[earlier.length]?.exitTime ?? Infinity).toBeGreaterThan(at(rows[cut - 1][0]));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
