import { openForecastLog, type Forecast, type ForecastLog } from '@golddigger/forecast';
import type { Listener } from '../run/listener.js';

/** Appends each forecast to a CSV log. A live run outlasts a failed write, and adds those rows when it can. */
export function logListener(path: string): Listener {
  let log: ForecastLog;
  const waiting: Forecast[] = [];
  return {
    async start({ instrument, timeframe, converted }) {
      log = await openForecastLog(path, { instrument, timeframe }, converted);
    },
    async forecast({ forecast, more }, { source, reporter }) {
      waiting.push(forecast);
      if (more) return;
      await log.append(waiting.splice(0)).catch((error) => {
        if (source.kind !== 'live') throw error;
        reporter.fail(error);
      });
    },
  };
}
