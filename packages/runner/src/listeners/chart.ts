import { timeframeDuration } from '@golddigger/candles';
import type { Forecast } from '@golddigger/forecast';
import type { ChartLevels } from '@golddigger/providers';
import type { Listener } from '../run/listener.js';

const SIDES = [
  ['up', 'high stays below'],
  ['down', 'low stays above'],
] as const;

/** Draws the levels on the chart of a feed that has one, as MetaTrader does. */
export function chartListener(): Listener {
  let couldDraw = true;
  return {
    async forecast({ forecast }, { draw, timeframe, reporter }) {
      const failure = await draw?.(levelsOf(forecast, timeframeDuration(timeframe))).catch((error) => error);
      if (failure && couldDraw) reporter.warn(`The chart's levels cannot be written: ${failure.message}`);
      couldDraw = !failure;
    },
  };
}

/** A chart shows no warnings, so an unproven signal is not drawn at all. */
function levelsOf(forecast: Forecast, durationMs: number): ChartLevels {
  const { timestamp, deadline, exitBy, range, action, targetPrice, unproven, synthetic, stale } = forecast;
  const mark = synthetic ? ' [synthetic]' : '';
  const lines: ChartLevels['lines'] = SIDES.flatMap(([kind, words]) =>
    Object.entries(range?.[kind] ?? {}).map(([chance, price]) => ({
      kind,
      price,
      label: `${100 * Number(chance)}%: ${words}${mark}`,
    })),
  );
  if (action !== 'HOLD' && !unproven)
    lines.push({ kind: 'target', price: targetPrice, label: `${action} target${mark}` });
  return { from: timestamp + durationMs, deadline, staleAt: exitBy, lines: stale ? [] : lines };
}
