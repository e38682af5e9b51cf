import { predictRows, type Regressor } from '../../regression/regressor.js';
import type { Clock } from '../clock.js';
import type { RangeLevels } from '../levels.js';
import { profileAt, type Profile } from '../rivals/profile.js';
import { paceRatios, type Pace } from './paces.js';
import type { AtrRival } from '../rivals/rivals.js';

export const FORMAT_1_FEATURE_COUNT = 13;

/** The range model in files of format 1, which knows no calendar. */
export interface Format1Range {
  usual: Profile;
  ahead: Profile;
  regressor: Regressor;
  /** The excursions' quantiles, in multiples of the predicted range. */
  levels: RangeLevels;
  atr: AtrRival;
}

/** The pace of the last 14 and 96 candles, plus what this time of week adds, plus an SVR's correction. */
export function format1LogRanges(
  { ahead, regressor }: Format1Range,
  paces: readonly Pace[],
  { slotsPerDay }: Clock,
  threads?: number,
): number[] {
  const rows = paces.map((pace) => {
    const day = pace.slot.utc / slotsPerDay;
    const turns = [day, 2 * day, 3 * day, pace.slot.week / (7 * slotsPerDay)];
    const harmonics = turns.flatMap((turn) => [Math.sin(2 * Math.PI * turn), Math.cos(2 * Math.PI * turn)]);
    return Float64Array.of(...paceRatios(pace), profileAt(ahead, pace.slot), ...harmonics);
  });
  const corrections = predictRows(regressor, rows, threads);
  return paces.map(
    ({ windows, slot }, i) => (windows[2] + windows[4]) / 2 + profileAt(ahead, slot) + corrections[i],
  );
}
