import type { Calendar, MajorKind, Release } from '@golddigger/calendar';
import { HOUR, timeframeDuration, type CandleCalendar, type Timeframe } from '@golddigger/candles';

/** Longer than an exchange's night, and shorter than a Saturday. */
const SHORTEST_WEEKEND = 20 * HOUR;
/** Nearly every longer horizon holds a weekend or a release, and telling them apart only adds noise. */
const LONGEST_HEEDING = 24 * HOUR;

/** What is known to lie between a candle's close and its deadline. A field is absent where there is none of it. */
export interface Exposure {
  /** The scheduled releases, in order of time. */
  releases?: Release[];
  /** The kinds of release of which the calendar cannot say whether one is due. */
  uncovered?: MajorKind[];
  /** The market shuts: for a weekend or a holiday as long, or for less. */
  closure?: 'weekend' | 'break';
}

/** `data` is payrolls or CPI. */
export const RELEASE_SITUATIONS = ['fomc', 'data', 'other'] as const;
export const SITUATIONS = [...RELEASE_SITUATIONS, 'weekend', 'break', 'uncovered', 'quiet'] as const;
export type ReleaseSituation = (typeof RELEASE_SITUATIONS)[number];
export type Situation = (typeof SITUATIONS)[number];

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
    ...(shut > 0 && { closure: shut >= SHORTEST_WEEKEND ? 'weekend' : 'break' }),
  };
}

export function tradingHours({ timeframe, horizon }: Horizon): number {
  return (horizon * timeframeDuration(timeframe)) / HOUR;
}

export function heedsCalendar(horizon: Horizon): boolean {
  return tradingHours(horizon) * HOUR <= LONGEST_HEEDING;
}

/** The gravest thing in the horizon, which decides how the levels are drawn. */
export function situationOf({ releases = [], uncovered, closure }: Exposure, horizon: Horizon): Situation {
  if (!heedsCalendar(horizon)) return 'quiet';
  if (releases.some(({ kind }) => kind === 'fomc')) return 'fomc';
  if (releases.some(({ kind }) => kind !== 'other')) return 'data';
  if (closure === 'weekend') return closure;
  if (releases.length > 0) return 'other';
  return closure ?? (uncovered ? 'uncovered' : 'quiet');
}

export function isRelease(situation: Situation): situation is ReleaseSituation {
  return situation === 'other' || isMajor(situation);
}

export function isMajor(situation: Situation): boolean {
  return situation === 'fomc' || situation === 'data';
}
