import type { Calendar, MajorKind, Release } from '@golddigger/calendar';
import { HOUR, timeframeDuration, type CandleCalendar, type Timeframe } from '@golddigger/candles';

/** Longer than an exchange's night, and shorter than a Saturday. */
const SHORTEST_WEEKEND = 20 * HOUR;

/** What is known to lie between a candle's close and its deadline. A field is absent where there is none of it. */
export interface Exposure {
  /** The scheduled releases, in order of time. */
  releases?: Release[];
  /** The kinds of release of which the calendar cannot say whether one is due. */
  uncovered?: MajorKind[];
  /** The market shuts: for a weekend or a holiday as long, or for less. */
  closure?: 'weekend' | 'break';
}

export interface Horizon {
  timeframe: Timeframe;
  horizon: number;
}

/** Needs no later candle. `time` is any moment in the candle, as its timestamps count. */
export function exposureAfter(
  time: number,
  { timeframe, horizon }: Horizon,
  hours: CandleCalendar,
  calendar: Calendar,
): Exposure & { deadline: number } {
  const deadline = hours.deadline(time, horizon);
  const [from, to] = [hours.trueTime(hours.end(time)), hours.trueTime(deadline)];
  const [releases, uncovered] = [calendar.between(from, to), calendar.uncovered(from, to)];
  const shut = to - from - horizon * timeframeDuration(timeframe);
  return {
    deadline,
    ...(releases.length > 0 && { releases }),
    ...(uncovered.length > 0 && { uncovered }),
    ...(shut > 0 && { closure: closureOf(shut) }),
  };
}

/** What a pause of this many milliseconds is. */
export function closureOf(pause: number): NonNullable<Exposure['closure']> {
  return pause >= SHORTEST_WEEKEND ? 'weekend' : 'break';
}
