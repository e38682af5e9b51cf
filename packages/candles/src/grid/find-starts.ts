import { clockOf } from '../clock.js';
import { MINUTE } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { followsClock, type CandleGrid } from './grid.js';

/** The likeliest first, since a series that spans no change of clocks fits several. */
const CLOCKS = [
  ...['UTC', 'broker', 'Europe/Athens', 'Europe/London', 'Europe/Berlin'],
  ...['America/New_York', 'America/Chicago', 'Australia/Sydney'],
];
/** This many candles in a row that start elsewhere are an earlier grid, not strays. */
const STRAYS = 3;

/** Where the latest candles start, and the index from which they have done so. */
export function findStarts(
  times: Readonly<Float64Array>,
  timeframe: Timeframe,
  hint?: string,
): { grid: CandleGrid; from: number } {
  const duration = timeframeDuration(timeframe);
  const zones = followsClock(timeframe) ? CLOCKS : ['UTC'];
  const trial = (zone: string): { grid: CandleGrid; from: number; fits: number } => {
    const clock = clockOf(zone);
    const phaseOf = (time: number): number => (((time + clock(time)) % duration) + duration) % duration;
    const phase = times
      .slice(-2 * STRAYS + 1)
      .map(phaseOf)
      .sort()[Math.min(times.length, 2 * STRAYS - 1) >> 1];
    let [from, fits] = [times.length, 0];
    for (let i = times.length - 1; i >= 0 && from - i <= STRAYS; i--)
      if (phaseOf(times[i]) === phase) [from, fits] = [i, fits + 1];
    return { grid: { timeframe, clock: zone, offset: phase / MINUTE }, from, fits };
  };

  const utc = trial('UTC');
  if (utc.grid.offset === 0 && utc.fits === times.length && !hint) return utc;
  const trials = zones.map((zone) => (zone === 'UTC' ? utc : trial(zone)));
  const hinted = hint && followsClock(timeframe) ? [trial(hint)] : [];
  const round = [...hinted, ...trials].filter(({ grid }) => grid.offset === 0);
  const { grid, from } = [...round, ...hinted, ...trials].reduce((a, b) => (b.fits > a.fits ? b : a));
  return { grid, from };
}
