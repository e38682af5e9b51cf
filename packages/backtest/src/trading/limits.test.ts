import { CandleSeries } from '@golddigger/candles';
import { describe, expect, it } from 'vitest';
import { HOUR, marketFrom, TUESDAY } from '../candles.fixture.js';
import { marketOf } from './market.js';
import { takePositions } from './positions.js';
import { randomSignals } from './random-signals.js';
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
  return { trades: closedTrades(market, positions), open: openProfit(market, positions) };
}

describe('an open', () => {
  it.each([
    [buy(105, 5), 105, { exitTime: at(2), exitPrice: 105, exitReason: 'target' }],
    [buy(105, 3), 104.5, { exitTime: at(3), exitPrice: 104.5, exitReason: 'deadline' }],
    [sell(95, 5), 94, { exitTime: at(2), exitPrice: 95, exitReason: 'target' }],
    [sell(95, 5), 90, { exitTime: at(2), exitPrice: 91, exitReason: 'target' }],
    [sell(95, 3), 94.5, { exitTime: at(3), exitPrice: 95.5, exitReason: 'deadline' }],
  ])('closes %j at a bid of %d only if the dealing price has reached the target', (signal, open, exit) => {
    expect(trade([flat(0), flat(1), flat(2, open)], signal).trades).toMatchObject([exit]);
  });

  it('at the deadline itself closes a trade before that candle can reach the target', () => {
    expect(trade([flat(0), flat(1), [5, 98, 130, 98, 120]], buy(105, 5)).trades).toMatchObject([
      { exitTime: at(5), exitPrice: 98, exitReason: 'deadline' },
    ]);
  });

  it('past the target, after a hole before the entry, is not a fill at the target', () => {
    expect(trade([flat(0), flat(2, 110)], buy(105, 5)).trades).toMatchObject([
      { signalTime: at(0), entryTime: at(2), entryPrice: 111, exitPrice: 110, net: -1 },
    ]);
  });
});

describe('the last position', () => {
  it('is worth its closing price at the last close while it is open', () => {
    const rows = [flat(0), [1, 100, 104, 96, 97]];
    expect([trade(rows, buy(105, 9)), trade(rows, sell(90, 9))]).toEqual([
      { trades: [], open: -4 },
      { trades: [], open: 2 },
    ]);
  });

  it('is the only one left open, and has no open worth once closed', () => {
    const rows = [flat(0), flat(1), flat(2), flat(3, 102)];
    expect(trade(rows, buy(105, 9), sell(90, 9), sell(90, 9)).open).toBe(1);
    expect(trade(rows, buy(105, 2)).open).toBeUndefined();
  });
});

describe('a hole', () => {
  const holesOf = (hours, terms) => {
    const candles = hours.map((hour) => ({
      timestamp: at(hour),
      open: 1,
      high: 1,
      low: 1,
      close: 1,
      volume: 1,
    }));
    const market = marketOf(CandleSeries.from(candles), { timeframe: 'h1', spread: 0, ...terms });
    return hours.filter((_, index) => index > 0 && market.followsHole(index));
  };

  it("is a missing candle of the instrument's trading hours", () => {
    expect(holesOf([18, 19, 21, 23, 24])).toEqual([21]);
    expect(holesOf([18, 19, 21, 23, 24], { instrument: 'eurusd' })).toEqual([21, 23]);
  });

  it('is not found between candles that start a little off the grid', () => {
    expect(holesOf([0, 0.9, 2.1, 2.9, 4.9])).toEqual([4.9]);
  });
});

describe('random signals', () => {
  /** The runs of forecasts that share a coin. Over 64 tosses, two coins agree throughout once in 2⁶⁴. */
  function stretchesOf(letters, horizon) {
    const actions = { B: 'STRONG BUY', S: 'STRONG SELL', '-': 'HOLD' };
    const forecasts = [...letters].map((letter) => ({
      action: actions[letter],
      close: 100,
      targetPrice: 103,
    }));
    const runs = Array.from({ length: 64 }, (_, run) => randomSignals(forecasts, { seed: 1, horizon })(run));
    const tosses = forecasts.map((_, i) => runs.map((signalAt) => signalAt(i).targetPrice).join());
    expect(tosses.filter((toss) => !(toss.includes('103') && toss.includes('97')))).toEqual([]);
    return [...letters]
      .map((letter, i) => (i > 0 && tosses[i] !== tosses[i - 1] ? ` ${letter}` : letter))
      .join('');
  }

  it('toss again when the model changes sides, but not when it holds', () => {
    expect(stretchesOf('BB-BSS--SB', 5)).toBe('BB-B SS--S B');
  });

  it('toss again after four horizons', () => {
    expect(stretchesOf(`SSS${'B'.repeat(19)}`, 2)).toBe('SSS BBBBBBBB BBBBBBBB BBB');
  });

  it('mirror a sell about its close, and keep its deadline', () => {
    const forecast = { action: 'STRONG SELL', close: 100, targetPrice: 96, deadline: 7 };
    const signalsOf = randomSignals([forecast], { seed: 1, horizon: 1 });
    const signals = Array.from({ length: 64 }, (_, run) => signalsOf(run)(0));
    expect(signals.find((signal) => signal !== forecast)).toEqual({
      action: 'STRONG BUY',
      targetPrice: 104,
      deadline: 7,
    });
  });
});
