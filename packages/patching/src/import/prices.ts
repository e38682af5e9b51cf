import { DAY, type Candle, type CandleSeries } from '@golddigger/candles';
import { showTime } from '../time.js';
import { median } from './median.js';

// Limits on |ln(ratio)|. Vendors of one instrument differ by hundredths of a percent, and gold's futures from
// spot by one or two percent.
const typicalLimit = 0.03;
const singleLimit = 0.1;

/** How far apart two prices may be after a time. Gold's wildest day, year and decade all stay well inside. */
const driftLimit = (elapsed: number): number => 0.2 + 0.8 * Math.sqrt(elapsed / (365 * DAY));

const prices = ['close', 'open', 'high', 'low'] as const;
const distance = (a: number, b: number): number => Math.abs(Math.log(a / b));

/** Says how candles of one timeframe contradict the stored ones with the same timestamps, if they do. */
export function priceConflict(imported: CandleSeries, stored: CandleSeries): string | undefined {
  const closes: number[] = [];
  for (const [i, time] of imported.timestamp.entries()) {
    const j = stored.indexOf(time);
    if (j < 0) continue;
    const outlier = prices.find((price) => distance(imported[price][i], stored[price][j]) > singleLimit);
    if (outlier)
      return `its ${outlier} at ${showTime(time)} UTC is ${imported[outlier][i]} against ${stored[outlier][j]}`;
    closes.push(distance(imported.close[i], stored.close[j]));
  }
  const typical = median(closes);
  if (!(typical > typicalLimit)) return undefined;
  return `its closes typically differ by ${(100 * Math.expm1(typical)).toFixed(1)}% over ${closes.length} shared candles`;
}

/** Says how the imported prices are out of reach of the stored ones nearest in time, if they are. Needs no overlap. */
export function levelConflict(imported: CandleSeries, stored: CandleSeries): string | undefined {
  const around = (series: CandleSeries, time: number): Candle[] => {
    const index = series.countBefore(time);
    return [...series.slice(Math.max(0, index - 1), index + 1)];
  };
  const ends = (series: CandleSeries): Candle[] => [...series.slice(0, 1), ...series.slice(-1)];
  const pairs = [
    ...ends(imported).flatMap((ours) => around(stored, ours.timestamp).map((theirs) => [ours, theirs])),
    ...ends(stored).flatMap((theirs) => around(imported, theirs.timestamp).map((ours) => [ours, theirs])),
  ];
  const outlier = pairs.find(
    ([a, b]) => distance(a.close, b.close) > driftLimit(Math.abs(a.timestamp - b.timestamp)),
  );
  const show = ({ close, timestamp }: Candle): string => `${close} (${showTime(timestamp)} UTC)`;
  return outlier && `it closes at ${show(outlier[0])} against ${show(outlier[1])}`;
}

/** The typical imported volume over the typical stored one, near in time. Not finite if either has none. */
export function volumeRatio(imported: CandleSeries, stored: CandleSeries): number {
  const near = (series: CandleSeries, time: number): CandleSeries => {
    const index = series.countBefore(time);
    return series.slice(Math.max(0, index - 500), index + 500);
  };
  const theirs = near(stored, imported.timestamp[imported.length >> 1]);
  return median(near(imported, theirs.timestamp[theirs.length >> 1]).volume) / median(theirs.volume);
}
