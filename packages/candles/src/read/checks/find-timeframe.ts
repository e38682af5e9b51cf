import { CandleFileError } from '../../file-error.js';
import { DAY } from '../../time-units.js';
import { showSpan } from '../../time.js';
import { commonestStep, timeframeOfSpacing, TIMEFRAMES, type Timeframe } from '../../timeframe.js';
import type { Rows } from '../rows.js';

/** The timeframe of sorted, unique rows. `expected` decides only where there are too few rows to tell. */
export function findTimeframe(rows: Rows, expected?: Timeframe): Timeframe {
  const { times, source } = rows;
  const step = commonestStep(times);
  const found = timeframeOfSpacing(step);
  if (found) return found;
  if (times.length <= 3 && expected) return expected;
  if (times.length <= 3 && step % DAY === 0 && step < 5 * DAY) return 'd1';
  const problem =
    times.length < 2
      ? 'the file has only one candle, too few to tell its timeframe. Export a longer period.'
      : `the candles are mostly ${showSpan(step)} apart, which is not a supported timeframe. Export one of ${TIMEFRAMES.join(', ')}.`;
  throw new CandleFileError(source.path, problem);
}
