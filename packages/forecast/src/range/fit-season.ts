import { DAY, HOUR, type CandleSeries } from '@golddigger/candles';
import { trueRangeAt } from './excursions.js';
import { LONGEST_WINDOW } from './pace.js';
import { EVENTS, type Season } from './range-model.js';
import type { Place, Timeline } from './timeline.js';

/** A candle is measured against the mean of this many days before it. */
const BASE_DAYS = 5;
/** One bad tick or one shock counts as no more than this many times what was expected. */
const MOST_SURPRISE = 4;

/**
 * Until the candles show otherwise, an event adds what it has added on gold. In the hour that it begins, that is this
 * many times an ordinary hour's variance. Most comes at once, so the sum grows with the root of the time, for two hours.
 */
const ONSETS = { weekend: 3.3, fomc: 14, data: 3, other: 0.5 };
/** The candles after a release have this many times the ordinary variance added. */
const AFTERMATHS = { fomcHour: 12, fomcLater: 5, dataHour: 0.6, dataLater: 0.3 };

/** Means that forget, each drawn towards its prior by `weight` imagined observations. */
class Means {
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;
  private readonly times: Float64Array;

  constructor(
    private readonly priors: number[],
    private readonly weight: number,
    private readonly halfLife: number,
  ) {
    [this.sums, this.weights] = [new Float64Array(priors.length), new Float64Array(priors.length)];
    this.times = new Float64Array(priors.length).fill(-Infinity);
  }

  at(key: number): number {
    return (this.sums[key] + this.weight * this.priors[key]) / (this.weights[key] + this.weight);
  }

  /** Returns what the new mean leaves of the value. */
  add(key: number, value: number, time: number): number {
    const kept = 2 ** ((this.times[key] - time) / this.halfLife);
    this.sums[key] = kept * this.sums[key] + Math.min(value, MOST_SURPRISE * this.at(key));
    this.weights[key] = kept * this.weights[key] + 1;
    this.times[key] = time;
    return value / this.at(key);
  }
}

/** For each candle but the first, what was expected of it from those before it alone. */
export interface Expectations {
  usual: Float64Array;
  multiplier: Float64Array;
  /** Its true range over both. */
  adjusted: Float64Array;
}

/**
 * Learns the season one candle at a time, so that the levels can be measured on expectations that had not seen their
 * candle. The time of day is learnt first, and each later factor takes what those before it leave over.
 */
export function fitSeason(
  candles: CandleSeries,
  places: readonly Place[],
  { duration, hours, clock: { slotsPerDay } }: Timeline,
): Expectations & { season: Season } {
  const ones = (count: number): number[] => new Array<number>(count).fill(1);
  const timeOfDay = new Means(ones(slotsPerDay), 2, 60 * DAY);
  const weekday = new Means(ones(7), 10 * slotsPerDay, 365 * DAY);
  const timeOfWeek = new Means(ones(7 * slotsPerDay), 30, 365 * DAY);
  const utcTime = new Means(ones(slotsPerDay), 10, 60 * DAY);
  const inWeek = (slot: number): number =>
    timeOfDay.at(slot % slotsPerDay) * weekday.at(Math.floor(slot / slotsPerDay)) * timeOfWeek.at(slot);
  const events = new Means(priorMultipliers(duration / HOUR), 3, 180 * DAY);

  const [ranges, usual, multiplier, adjusted] = [0, 1, 2, 3].map(() => new Float64Array(places.length));
  const base = trailingMean(ranges, Math.max(LONGEST_WINDOW, (BASE_DAYS * DAY) / duration));
  const pace = trailingMean(adjusted, LONGEST_WINDOW);
  places.forEach(({ slot, event }, i) => {
    const [time, range] = [
      hours.wallTime(candles.timestamp[i + 1]),
      (ranges[i] = trueRangeAt(candles, i + 1)),
    ];
    usual[i] = inWeek(slot.week) * utcTime.at(slot.utc);
    multiplier[i] = event ? events.at(EVENTS.indexOf(event)) : 1;
    adjusted[i] = range / (usual[i] * multiplier[i]);
    if (i === 0) return;
    const [ratio, paced] = [range / base(i), range / pace(i)];
    if (event) events.add(EVENTS.indexOf(event), paced / usual[i], time);
    // Lesser releases stay in the season, so that the levels do not narrow when the file that lists them is left off.
    if (event && event !== 'other') return;
    let left = timeOfDay.add(slot.week % slotsPerDay, ratio, time);
    // A daily candle's time of week is its weekday.
    if (slotsPerDay > 1) left = weekday.add(Math.floor(slot.week / slotsPerDay), left, time);
    left = timeOfWeek.add(slot.week, left, time);
    utcTime.add(slot.utc, left, time);
  });

  const season = {
    week: ones(7 * slotsPerDay).map((_, slot) => inWeek(slot)),
    utc: ones(slotsPerDay).map((_, slot) => utcTime.at(slot)),
    events: Object.fromEntries(EVENTS.map((event, key) => [event, events.at(key)])) as Season['events'],
  };
  return { season, usual, multiplier, adjusted };
}

/** For candles this many hours long, in the order of `EVENTS`. */
function priorMultipliers(hours: number): number[] {
  const added = Object.fromEntries([
    ...Object.entries(ONSETS).map(([event, size]) => [event, (size * Math.sqrt(Math.min(hours, 2))) / hours]),
    ...Object.entries(AFTERMATHS).map(([event, size]) => [event, size / Math.max(hours, 1)]),
  ]) as Season['events'];
  return EVENTS.map((event) => Math.sqrt(1 + added[event]));
}

/** Gives the mean of up to `size` values before an index. It must be asked for each index in turn, from 1. */
function trailingMean(values: Float64Array, size: number): (index: number) => number {
  let sum = 0;
  return (index) => {
    sum += values[index - 1] - (index > size ? values[index - 1 - size] : 0);
    return sum / Math.min(index, size);
  };
}
