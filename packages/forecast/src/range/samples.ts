import type { Calendar } from '@golddigger/calendar';
import { DAY, gridCalendar, type CandleGrid, type CandleSeries } from '@golddigger/candles';
import { WARM_UP } from '../direction/features.js';
import { inBatches } from '../regression/in-batches.js';
import { spacedIndices } from '../regression/indices.js';
import type { FitControl } from '../regression/regressor.js';
import { clockOf, type Slot } from './clock.js';
import { excursionsAfter, logRangeOf, type Excursions } from './excursions.js';
import { exposureAfter, heedsCalendar, situationOf, type Horizon, type Situation } from './exposure.js';
import { atrAt, pacesAt } from './range-inputs.js';

/** The latest so many keep the work bounded however long the history is: four years of m15. */
const MOST_SAMPLES = 100_000;

export interface RangeJob extends Horizon {
  candles: CandleSeries;
  grid: CandleGrid;
  instrument: string;
  calendar: Calendar;
}

/** One candle, and what followed it. */
export interface Sample {
  index: number;
  /** In days since 1970. */
  day: number;
  slot: Slot;
  situation: Situation;
  /** The log of the candle's own range against the last 96 candles'. Undefined if a major release fell in it. */
  own?: number;
  atr: number;
  moves: Excursions;
  logRange: number;
}

export function collectSamples(job: RangeJob, control: FitControl): Promise<Sample[]> {
  const { candles, grid, horizon, instrument, calendar } = job;
  const [clock, hours] = [clockOf(grid), gridCalendar(grid, instrument)];
  const end = candles.length - horizon;
  const holdsMajor = (start: number): boolean =>
    heedsCalendar(job) &&
    calendar
      .between(hours.trueTime(start), hours.trueTime(hours.end(start)))
      .some(({ kind }) => kind !== 'other');

  return inBatches(spacedIndices(Math.max(WARM_UP, end - MOST_SAMPLES), end), control, (batch) =>
    pacesAt(candles, batch, clock).map(({ slot, windows }, i) => {
      const [index, start] = [batch[i], candles.timestamp[batch[i]]];
      const moves = excursionsAfter(candles, index, horizon);
      return {
        index,
        day: start / DAY,
        slot,
        situation: heedsCalendar(job)
          ? situationOf(exposureAfter(start, job, hours, calendar), job)
          : 'quiet',
        own: holdsMajor(start) ? undefined : windows[0] - windows[4],
        atr: atrAt(candles, index),
        moves,
        logRange: logRangeOf(moves),
      };
    }),
  );
}
