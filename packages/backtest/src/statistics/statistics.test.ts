import { describe, expect, it } from 'vitest';
import { marketFrom } from '../candles.fixture.js';
import { randomSignals } from '../trading/random-signals.js';
import { curveOf } from './curves.js';
import { performanceOf } from './performance.js';

const days = (count) => marketFrom(Array.from({ length: count }, (_, day) => [24 * day, 100, 100, 100, 100]));

describe('performance', () => {
  it('matches figures worked out by hand', () => {
    // Daily returns of 2, -3, -1, 4 and 3%: mean 1%, sample variance 8.5, with 365.25 such days in a year.
    expect(performanceOf(days(6), Float64Array.of(0, 2, -1, -2, 2, 5))).toEqual({
      net: 5,
      maxDrawdown: 4,
      sharpe: expect.closeTo(Math.sqrt(365.25 / 8.5), 9),
    });
  });

  it('gives no Sharpe ratio for a few days, or when nothing moved', () => {
    expect(performanceOf(days(3), Float64Array.of(0, 1, 3)).sharpe).toBeNull();
    expect(performanceOf(days(9), new Float64Array(9))).toEqual({ net: 0, maxDrawdown: 0, sharpe: null });
  });
});

it('a thinned curve keeps the last value and the deepest drawdown', () => {
  const equity = Float64Array.from({ length: 50_000 }, (_, i) => (i === 12_345 ? 0 : i));
  const curve = curveOf(equity);
  expect([curve.equity.length, curve.equity.at(-1), Math.max(...curve.drawdown)]).toEqual([
    1000, 49_999, 12_344,
  ]);
});

describe('random signals', () => {
  const forecasts = Array.from({ length: 4000 }, (_, i) => ({
    ...{ close: 100, targetPrice: 103, deadline: i },
    action: i % 5 === 0 ? 'HOLD' : 'STRONG BUY',
  }));
  const draw = (seed, run) => {
    const signalAt = randomSignals(forecasts, { seed, horizon: 1 })(run);
    return forecasts.map((_, i) => signalAt(i));
  };

  it('keep the moments and distances, and buy half the time even if the model always does', () => {
    const signals = draw(1, 0);
    expect(signals.map(({ action }) => action === 'HOLD')).toEqual(forecasts.map((_, i) => i % 5 === 0));
    const trading = signals.filter(({ action }) => action !== 'HOLD');
    expect(new Set(trading.map(({ action, targetPrice }) => `${action} ${targetPrice}`))).toEqual(
      new Set(['STRONG BUY 103', 'STRONG SELL 97']),
    );
    expect(trading.filter(({ action }) => action === 'STRONG BUY').length / trading.length).toBeCloseTo(
      0.5,
      1,
    );
  });

  it('depend on the seed and the run, and on nothing else', () => {
    expect(draw(1, 0)).toEqual(draw(1, 0));
    expect(draw(1, 0)).not.toEqual(draw(2, 0));
    expect(draw(1, 0)).not.toEqual(draw(1, 1));
  });
});
