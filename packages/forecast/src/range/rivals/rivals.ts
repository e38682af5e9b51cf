import { DAY, type CandleSeries } from '@golddigger/candles';
import type { Clock, Slot } from '../clock.js';
import { excursionsAfter, logRangeOf, trueRangeAt, type Excursions } from '../excursions.js';
import { quantileLevels, type RangeLevels } from '../levels.js';
import { fitProfile, profileAt, type Profile } from './profile.js';

/** The latest share of the samples, on which the rivals' levels are measured. */
const CALIBRATION_SHARE = 1 / 3;

/** The plain rival: its range is `scale` times ATR, and its levels are multiples of ATR. */
export interface AtrRival {
  scale: number;
  levels: RangeLevels;
}

/** What the model is scored against, at the horizon that it was trained with. */
export interface Rivals {
  atr: AtrRival;
  /** The fair rival: its range is ATR times what is usual at this time of week, and its levels are multiples of that. */
  seasonal: { profile: Profile; levels: RangeLevels };
}

/** One candle, and what followed it. */
export interface RivalSample {
  /** In days since 1970. */
  day: number;
  slot: Slot;
  atr: number;
  moves: Excursions;
}

/** The plain mean true range of the last 14 candles, as a log return. */
export function atrAt(candles: CandleSeries, index: number): number {
  let sum = 0;
  for (let i = index - 13; i <= index; i++) sum += trueRangeAt(candles, i);
  return sum / 14;
}

export function seasonalRange(profile: Profile, { atr, slot }: { atr: number; slot: Slot }): number {
  return atr * Math.exp(profileAt(profile, slot));
}

export function rivalSample(
  candles: CandleSeries,
  index: number,
  horizon: number,
  clock: Clock,
): RivalSample {
  const start = candles.timestamp[index];
  const moves = excursionsAfter(candles, index, horizon);
  return { day: start / DAY, slot: clock.slotOf(start), atr: atrAt(candles, index), moves };
}

/** Both are fitted on the same candles as the model. Their levels are measured on the latest, by a fit without those. */
export function fitRivals(all: readonly RivalSample[], horizon: number, clock: Clock): Rivals {
  const split = all.length - Math.ceil(all.length * CALIBRATION_SHARE);
  const [earlier, unseen] = [all.slice(0, Math.max(1, split - horizon)), all.slice(split)];
  const overAtr = ({ moves, atr }: RivalSample): number => logRangeOf(moves) - Math.log(atr);
  const levelsIn = (unit: (sample: RivalSample) => number): RangeLevels => ({
    up: quantileLevels(unseen.map((sample) => sample.moves.up / unit(sample))),
    down: quantileLevels(unseen.map((sample) => sample.moves.down / unit(sample))),
  });
  const earlierProfile = fitProfile(clock, earlier, overAtr);
  return {
    atr: {
      scale: Math.exp(all.reduce((sum, sample) => sum + overAtr(sample), 0) / all.length),
      levels: levelsIn(({ atr }) => atr),
    },
    seasonal: {
      profile: fitProfile(clock, all, overAtr),
      levels: levelsIn((sample) => seasonalRange(earlierProfile, sample)),
    },
  };
}
