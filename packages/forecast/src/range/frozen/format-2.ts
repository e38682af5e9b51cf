import { timeframeDuration } from '@golddigger/candles';
import { predictRows, type Regressor } from '../../regression/regressor.js';
import type { Exposure, Horizon } from '../exposure.js';
import { profileAt, type Profile } from '../rivals/profile.js';
import type { Rivals } from '../rivals/rivals.js';
import { paceRatios, type Pace } from './paces.js';

export const FORMAT_2_FEATURE_COUNT = 4;
/** `data` is payrolls or CPI. */
export const RELEASE_SITUATIONS = ['fomc', 'data', 'other'] as const;
export const SITUATIONS = [...RELEASE_SITUATIONS, 'weekend', 'break', 'uncovered', 'quiet'] as const;
type Situation = (typeof SITUATIONS)[number];

/** The weights of the paces of 1, 4, 14, 48 and 96 candles. */
const PACE_WEIGHTS = [0.1, 0.25, 0.2, 0.1, 0.35];

/** The range model in files of format 2, which knows the calendar but only one horizon. */
export interface Format2Range extends Rivals {
  /** The log of a candle's usual range against the last 96 candles'. */
  usual: Profile;
  /** The log of the usual range of the following horizon against the recent pace, with no major release in it. */
  ahead: Profile;
  /** The log of the range that a release would span alone, against the pace of the last 96 candles. */
  releases: Partial<Record<Situation, number>>;
  /** The `QUANTILES` of the moves up and down, in multiples of the predicted range. */
  shapes: Record<Situation, Record<'up' | 'down', number[]>>;
  regressor?: Regressor;
}

/** Format 2 takes no notice of the calendar in a horizon of more than a day. */
export function heedsCalendar({ timeframe, horizon }: Horizon): boolean {
  return horizon * timeframeDuration(timeframe) <= timeframeDuration('d1');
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

/** A blend of the paces, plus what this time of week adds, with a release's variance and an SVR's correction. */
export function format2LogRanges(
  { ahead, releases, regressor }: Format2Range,
  paces: readonly Pace[],
  situations: readonly Situation[],
  threads?: number,
): number[] {
  const rowOf = (pace: Pace): Float64Array => Float64Array.from(paceRatios(pace));
  const corrections = regressor && predictRows(regressor, paces.map(rowOf), threads);
  return paces.map(({ windows, slot }, i) => {
    const ordinary =
      windows.reduce((sum, pace, k) => sum + PACE_WEIGHTS[k] * pace, 0) + profileAt(ahead, slot);
    const size = releases[situations[i]];
    const logRange =
      size === undefined ? ordinary : Math.log(Math.hypot(Math.exp(ordinary), Math.exp(windows[4] + size)));
    return logRange + (corrections?.[i] ?? 0);
  });
}
