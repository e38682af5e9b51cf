import { CandleFileError } from '../../file-error.js';
import { DAY, HOUR, MINUTE, showTime } from '../../time.js';
import {
  commonestStep,
  timeframeDuration,
  timeframeOfSpacing,
  TIMEFRAMES,
  type Timeframe,
} from '../../timeframe.js';
import type { Rows } from '../rows.js';
import { noteRows } from '../source.js';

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

/**
 * MetaTrader fills the start of an export with longer bars where it lacks short ones: those are dropped.
 * Any other mixture is refused, since there is no telling which part is wanted.
 */
export function checkSpacing(rows: Rows, timeframe: Timeframe): void {
  const { times, lines } = rows;
  const duration = timeframeDuration(timeframe);
  // A change of clocks takes an hour off a long candle.
  const shortest = duration > HOUR ? duration * 0.75 : duration;
  let leading = 0;
  for (let i = 1, start = 0; i <= times.length; i++) {
    const step = times[i] - times[i - 1];
    if (step < shortest) {
      const found = `this candle starts ${showSpan(step)} after that of line ${lines[i - 1]}, but most are ${showSpan(duration)} apart`;
      throw rows.errorAt(i, `mixed spacing: ${found}. Keep the rows of one timeframe.`);
    }
    if (step > duration) continue;
    if (i - start > 2 && isCoarser(times.subarray(start, i), start === 0 || i === times.length)) {
      const apart = showSpan(commonestStep(times.subarray(start, i)));
      const found = `candles are ${apart} apart from ${showTime(times[start])} to ${showTime(times[i - 1])}, but ${showSpan(duration)} apart elsewhere`;
      if (start > 0) throw rows.errorAt(start, `mixed spacing: ${found}. Keep the rows of one timeframe.`);
      leading = i - 1;
      rows.source.notes.push(`Mixed spacing: ${found}.`);
    }
    start = i;
  }
  if (leading > 0)
    noteRows(
      rows.source,
      rows.drop((i) => i < leading),
      `Dropped the longer bars before the ${timeframe} candles begin`,
    );
}

export function noteOffGrid(rows: Rows, timeframe: Timeframe): void {
  const { times, lines } = rows;
  const duration = timeframeDuration(timeframe);
  const off = { count: 0, firstLine: Infinity };
  for (let i = 0; i < times.length; i++) {
    if (Number.isInteger(times[i] / duration)) continue;
    off.count++;
    off.firstLine = Math.min(off.firstLine, lines[i]);
  }
  noteRows(
    rows.source,
    off,
    `Candles start off the UTC grid of ${timeframe}, so they will not line up with downloaded ones`,
  );
}

/** Whether a stretch of long steps is bars of a longer timeframe. A thin market's steps are long too, but uneven. */
function isCoarser(times: Float64Array, atEdge: boolean): boolean {
  let [regular, daily] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    const step = times[i] - times[i - 1];
    if (step === DAY || step === 7 * DAY) daily++;
    if (step === 7 * DAY || timeframeOfSpacing(step)) regular++;
  }
  const steps = times.length - 1;
  return (daily >= 2 && daily >= 0.4 * steps) || (regular >= (atEdge ? 4 : 12) && regular >= 0.7 * steps);
}

function showSpan(span: number): string {
  const units = { day: DAY, hour: HOUR, minute: MINUTE };
  const [name, size] = Object.entries(units).find(([, unit]) => span % unit === 0) ?? ['second', 1000];
  return `${span / size} ${name}${span === size ? '' : 's'}`;
}
