import { gridCalendar, marketHours, MINUTE, timeframeDuration } from '@golddigger/candles';
import { formatDuration, type Session } from '@golddigger/cli';
import { describeForecast } from '@golddigger/forecast';
import type { ForecastEvent, Listener, Run } from '@golddigger/runner';

/** Prints each forecast, as text or as JSON. */
export function terminalListener(session: Session): Listener {
  return {
    forecast(event, run) {
      const text = describeForecast(event.forecast, { formatTime: run.formatTime });
      session.result(event.json, `\n${text}${lateLine(event, run)}`);
    },
  };
}

function lateLine({ forecast, grid, now }: ForecastEvent, { instrument, timeframe }: Run): string {
  if (now === undefined || forecast.stale) return '';
  const duration = timeframeDuration(timeframe);
  const { next, trueTime } = gridCalendar(grid, instrument);
  const late = now - marketHours(instrument).nextOpen(trueTime(next(forecast.timestamp + duration / 2)));
  if (late <= Math.max(5 * MINUTE, duration / 3)) return '';
  return `\n  Late: the next candle opened ${formatDuration(late)} ago, so check where the price is now.`;
}
