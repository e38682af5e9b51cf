import { timeZoneOffset, type CandleSeries } from '@golddigger/candles';
import type { LoggedForecast } from '../../record/aftermath.js';

/** A file's candles, and the zone from which their times were turned into UTC. */
export interface ConvertedCandles {
  candles: CandleSeries;
  timeZone: string;
}

/**
 * A log that was made while a file's clock was taken for UTC bears that clock's times, and may go on in true UTC. Gives
 * the same rows, in the same order, all in true UTC. Each row's close tells its clock, or else its neighbour's does.
 */
export function loggedInTrueUtc(
  forecasts: readonly LoggedForecast[],
  { candles, timeZone }: ConvertedCandles,
): LoggedForecast[] {
  const toUtc = (time: number): number =>
    time - timeZoneOffset(timeZone, time - timeZoneOffset(timeZone, time));
  const isOnFileClock = forecasts.map(({ timestamp, close }) => {
    const [asLogged, converted] = [timestamp, toUtc(timestamp)].map(
      (time) => candles.close[candles.indexOf(time)] === close,
    );
    return asLogged === converted ? undefined : converted;
  });
  let latest = isOnFileClock.find((verdict) => verdict !== undefined);
  return forecasts.map((forecast, i) => {
    latest = isOnFileClock[i] ?? latest;
    return latest
      ? { ...forecast, timestamp: toUtc(forecast.timestamp), deadline: toUtc(forecast.deadline) }
      : forecast;
  });
}
