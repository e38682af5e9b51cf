// A model may have been trained on a file's own clock, taken for UTC. The reader now turns the same file into true
// UTC, unless it is told to keep its times. So such a model meets both kinds of candle, and their pauses tell which.
import {
  CandleSeries,
  gridCalendar,
  HOUR,
  MINUTE,
  timeframeDuration,
  timeZoneOffset,
  WEEK,
  type CandleGrid,
} from '@golddigger/candles';
import type { ForecastModel } from './model.js';

/** Where a grid has hours of its own, it does not say whether they are on another clock. These are tried. */
const ZONES = ['broker', 'America/New_York', 'America/Chicago', 'Europe/London', 'Europe/Berlin'];
const PAUSES = 10;

/** If these candles are in true UTC and the model's were not: the zone that its were in, and its grid in true UTC. */
export function convertedFrom(
  { grid, span, instrument = 'xauusd' }: ForecastModel,
  { timestamp }: CandleSeries,
): { zone: string; grid: CandleGrid } | undefined {
  if (!grid || !span) return undefined;
  const duration = timeframeDuration(grid.timeframe);
  const zones = grid.stampedIn ? [grid.stampedIn] : grid.week && duration <= HOUR ? ZONES : [];
  if (zones.length === 0) return undefined;

  const pauses: number[][] = [];
  for (let i = timestamp.length - 1; i > 0 && pauses.length < PAUSES; i--)
    if (timestamp[i] - timestamp[i - 1] >= duration + 45 * MINUTE)
      pauses.push([timestamp[i - 1], timestamp[i]]);
  const explainedBy = (candidate: CandleGrid): number => {
    const { start, trades } = gridCalendar(candidate, instrument, { holidays: false });
    const slack = Math.max(duration, 15 * MINUTE);
    return pauses.filter(
      ([last, first]) =>
        start(first) === first &&
        trades(last) &&
        trades(first) &&
        !trades(last + slack) &&
        !trades(first - slack),
    ).length;
  };
  const asTrained = explainedBy(grid);
  if (asTrained >= pauses.length / 2) return undefined;
  const best = zones
    .map((zone) => ({ zone, grid: inTrueUtc(grid, zone, span.to) }))
    .map((twin) => ({ ...twin, explained: explainedBy(twin.grid) }))
    .reduce((a, b) => (b.explained > a.explained ? b : a));
  return best.explained > asTrained && best.explained >= pauses.length / 2 ? best : undefined;
}

/** The candles that forecasts at these rising indices look at, stamped as the model's were, and the indices among them. */
export function asTrained(
  model: ForecastModel,
  candles: CandleSeries,
  indices: readonly number[],
): { candles: CandleSeries; indices: readonly number[] } {
  const zone = convertedFrom(model, candles)?.zone;
  if (!zone || indices.length === 0) return { candles, indices };
  const first = Math.max(0, indices[0] - model.history);
  const restamped = [...candles.slice(first, indices[indices.length - 1] + 1)].map((candle) => ({
    ...candle,
    timestamp: candle.timestamp + timeZoneOffset(zone, candle.timestamp),
  }));
  return { candles: CandleSeries.from(restamped), indices: indices.map((index) => index - first) };
}

/**
 * How many candles a stream should hand over. For such a model that is a week of them, to hold the pauses that show
 * their clock. `known` are those at hand before the stream starts.
 */
export function historyToStream(model: ForecastModel, known?: CandleSeries): number {
  const needsPauses = model.grid?.stampedIn || (known && convertedFrom(model, known));
  return Math.max(model.history, needsPauses ? WEEK / timeframeDuration(model.timeframe) : 0);
}

/** The grid of the same candles once their stamps are turned from `zone` into UTC. `time` is when it was learnt. */
function inTrueUtc(
  { timeframe, clock, offset, week, holidays }: CandleGrid,
  zone: string,
  time: number,
): CandleGrid {
  const length = timeframeDuration(timeframe) / MINUTE;
  const [weekAhead, zoneAhead] = [clock, zone].map((name) => timeZoneOffset(name, time) / MINUTE);
  return {
    timeframe,
    clock: zone,
    // Candles of up to an hour count their offset from UTC's divisions, and longer ones from their clock's.
    offset: length > 60 ? offset : (((offset - zoneAhead) % length) + length) % length,
    ...(week && { week: week.map(([from, to]): [number, number] => [from - weekAhead, to - weekAhead]) }),
    ...(holidays && { holidays }),
  };
}
