import { timeframeDuration, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { dataOrigin } from '@golddigger/forecast';
import { SettingsError } from '@golddigger/providers';
import type { Reporter } from '../run/context.js';

/** Refuses a file of another timeframe than the one asked for, and says so if its candles are synthetic. */
export function introduceFile(
  path: string,
  held: Timeframe,
  wanted: Timeframe | undefined,
  reporter: Reporter,
): void {
  if (wanted && wanted !== held)
    throw new SettingsError(
      `${path} holds ${held} candles, not the ${wanted} of --timeframe. Drop the flag, or name another file.`,
    );
  if (dataOrigin(path).synthetic) reporter.print(`${path} holds synthetic candles, not a real market's.`);
}

export function withoutForming(candles: CandleSeries, timeframe: Timeframe, now: number): CandleSeries {
  const age = now - candles.timestamp[candles.length - 1];
  return age >= 0 && age < timeframeDuration(timeframe) ? candles.slice(0, -1) : candles;
}
