import { DAY, HOUR } from '../../time-units.js';
import { showSpan, showTime } from '../../time.js';
import { commonestStep, timeframeDuration, timeframeOfSpacing, type Timeframe } from '../../timeframe.js';
import type { Rows } from '../rows.js';

/** The share of a file's rows that may be dropped for being of another spacing. */
const STRAY_SHARE = 0.005;
const CURE = 'Keep the rows of one timeframe.';

/** Lets a moved grid pass, and drops rare rows between candles and longer bars. Any other mixture is refused. */
export function checkSpacing(rows: Rows, timeframe: Timeframe): void {
  checkShortSteps(rows, timeframeDuration(timeframe));
  checkLongSteps(rows, timeframe);
}

function checkShortSteps(rows: Rows, duration: number): void {
  const { times, lines } = rows;
  // A change of clocks takes an hour off a long candle.
  const shortest = duration > HOUR ? duration * 0.75 : duration;
  const inStep = (i: number, j: number): boolean => (times[j] - times[i]) % duration === 0;
  const [strays, shifts]: number[][] = [[], []];
  for (let i = 1, last = 0; i < times.length; i++) {
    const step = times[i] - times[last];
    const isShort = step < shortest;
    const staysMoved =
      isShort && duration >= HOUR && i > 2 && inStep(i - 2, i - 1) && inStep(i, i + 1) && inStep(i, i + 2);
    if (staysMoved) shifts.push(i);
    else if (isShort) {
      // Of two rows too close together, the stray is the one out of step with the candles before them.
      strays.push(last > 0 && !inStep(last - 1, last) && inStep(last - 1, i) ? last : i);
      if (strays.length > STRAY_SHARE * times.length) {
        const first = strays[0];
        const found = `this candle starts ${showSpan(times[first] - times[first - 1])} after that of line ${lines[first - 1]}, but most are ${showSpan(duration)} apart`;
        throw rows.errorAt(first, `mixed spacing: ${found}. ${CURE}`);
      }
      if (strays.at(-1) === i) continue;
    }
    last = i;
  }
  rows.note(
    shifts,
    "The candles' starts shift, as when a broker moves its clock, so the candle before is a short one",
  );
  rows.drop(strays, 'Dropped stray rows that start between two candles');
}

/** MetaTrader fills in with longer bars where it lacks short ones: at the start of an export, and in an outage. */
function checkLongSteps(rows: Rows, timeframe: Timeframe): void {
  const { times } = rows;
  const duration = timeframeDuration(timeframe);
  const fillers: number[] = [];
  let [leading, whole] = [0, 0];
  for (let i = 1, start = 0; i <= times.length; i++) {
    if (times[i] - times[i - 1] > duration) continue;
    if (i - start > 2 && isCoarser(times.subarray(start, i), start === 0 || i === times.length)) {
      const apart = showSpan(commonestStep(times.subarray(start, i)));
      const found = `candles are ${apart} apart from ${showTime(times[start])} to ${showTime(times[i - 1])}, but ${showSpan(duration)} apart elsewhere`;
      if (start === 0) {
        leading = i - 1;
        rows.source.notes.push(`Mixed spacing: ${found}.`);
      } else {
        const inside = fillersOf(rows, start, i);
        whole += inside.whole;
        if (whole > STRAY_SHARE * times.length) throw rows.errorAt(start, `mixed spacing: ${found}. ${CURE}`);
        for (const index of inside.indices) fillers.push(index);
      }
    }
    start = i;
  }
  rows.drop(fillers, 'Dropped the few rows that stand in for candles during an outage, which leaves a hole');
  const first = Array.from({ length: leading }, (_, i) => i);
  rows.drop(first, `Dropped the longer bars before the ${timeframe} candles begin`);
}

/** The rows of a stretch of long steps that are no candles of the file, and how many of them are whole longer bars. */
function fillersOf(rows: Rows, start: number, end: number): { indices: number[]; whole: number } {
  const { high, low } = rows.columns;
  const before = Array.from(
    { length: Math.min(start, 20) },
    (_, k) => high[start - 1 - k] - low[start - 1 - k],
  );
  const usual = before.sort((a, b) => a - b)[before.length >> 1];
  const isTick = (i: number): boolean => high[i] - low[i] <= usual / 5;
  const all = Array.from({ length: end - start }, (_, k) => start + k);
  const inner = all.slice(1, end === rows.length ? undefined : -1);
  const whole = inner.filter((i) => !isTick(i)).length;
  // The stretch begins with the last true candle, unless that is like the rows after it.
  return {
    indices: whole > inner.length / 2 || high[start] === low[start] ? [start, ...inner] : inner,
    whole,
  };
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
