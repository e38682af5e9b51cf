import { createHash } from 'node:crypto';
import type { Forecast } from '@golddigger/forecast';
import type { Signal } from './positions.js';

/** Without a limit, a model that always buys would leave one toss for the whole test. */
const LONGEST_STRETCH_HORIZONS = 4;

/**
 * Returns a maker of signals that know nothing of direction. They keep the forecasts' moments and target distances,
 * so they pay about the same spreads. A coin is tossed for each stretch of like signals, not for each signal, so
 * that they also hold an opinion for about as long as the model does.
 */
export function randomSignals(
  forecasts: readonly Forecast[],
  { seed, horizon }: { seed: number; horizon: number },
): (run: number) => (index: number) => Signal {
  const reversed = forecasts.map(reverse);
  const stretchOf = new Uint32Array(forecasts.length);
  let [stretch, start] = [0, 0];
  let lastAction: Signal['action'] | undefined;
  forecasts.forEach(({ action }, index) => {
    const isNew = action !== lastAction || index - start >= LONGEST_STRETCH_HORIZONS * horizon;
    if (action !== 'HOLD' && isNew) [stretch, start, lastAction] = [stretch + 1, index, action];
    stretchOf[index] = stretch;
  });

  return (run) => {
    const coins = createHash('shake128', { outputLength: stretch + 1 })
      .update(`${seed} ${run}`)
      .digest();
    return (index) => (coins[stretchOf[index]] & 1 ? reversed : forecasts)[index];
  };
}

function reverse({ action, close, targetPrice, deadline }: Forecast): Signal {
  const opposite = { 'STRONG BUY': 'STRONG SELL', 'STRONG SELL': 'STRONG BUY', HOLD: 'HOLD' } as const;
  return { action: opposite[action], targetPrice: 2 * close - targetPrice, deadline };
}
