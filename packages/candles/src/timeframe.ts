import { DAY, HOUR, MINUTE } from './time-units.js';

/** Every timeframe, shortest first. */
export const TIMEFRAMES = ['m1', 'm5', 'm15', 'm30', 'h1', 'h4', 'd1'] as const;
export type Timeframe = (typeof TIMEFRAMES)[number];

const DURATIONS: Record<Timeframe, number> = {
  m1: MINUTE,
  m5: 5 * MINUTE,
  m15: 15 * MINUTE,
  m30: 30 * MINUTE,
  h1: HOUR,
  h4: 4 * HOUR,
  d1: DAY,
};

/** The length of one candle, in milliseconds. */
export function timeframeDuration(timeframe: Timeframe): number {
  const duration = DURATIONS[timeframe];
  if (typeof duration !== 'number') throw unknownTimeframe(timeframe);
  return duration;
}

/** The start of the candle that holds `time`, on the UTC grid. */
export function candleStart(time: number, timeframe: Timeframe): number {
  const duration = timeframeDuration(timeframe);
  return Math.floor(time / duration) * duration;
}

/** Reads `m15`, `15m`, `15min`, `H1`, `1h`, `60min`, `1d`, `daily` and the like. Throws a RangeError otherwise. */
export function parseTimeframe(text: string): Timeframe {
  const name = text.trim().toLowerCase().replace('hourly', 'h1').replace('daily', 'd1');
  const match = /^(?:([mhd])(\d+)|(\d+) ?(m|min|h|hour|d|day))$/.exec(name);
  const unit = (match?.[1] ?? match?.[4])?.[0];
  const count = Number(match?.[2] ?? match?.[3]);
  const timeframe = timeframeOfSpacing(count * (unit === 'm' ? MINUTE : unit === 'h' ? HOUR : DAY));
  if (!timeframe) throw unknownTimeframe(text);
  return timeframe;
}

/** The timeframe whose length is the commonest step between rising timestamps, if there is one. */
export function detectTimeframe(timestamps: ArrayLike<number>): Timeframe | undefined {
  return timeframeOfSpacing(commonestStep(timestamps));
}

export function timeframeOfSpacing(spacing: number): Timeframe | undefined {
  return TIMEFRAMES.find((timeframe) => DURATIONS[timeframe] === spacing);
}

/** The shorter step wins a tie. NaN for fewer than two timestamps. */
export function commonestStep(timestamps: ArrayLike<number>): number {
  const counts = new Map<number, number>();
  // Counting whole runs of one step keeps the map out of the hot loop.
  for (let i = 1, runStart = 0; i < timestamps.length; i++) {
    const step = timestamps[i] - timestamps[i - 1];
    if (i + 1 < timestamps.length && timestamps[i + 1] - timestamps[i] === step) continue;
    counts.set(step, (counts.get(step) ?? 0) + i - runStart);
    runStart = i;
  }
  let [best, bestCount] = [NaN, 0];
  for (const [step, count] of counts) {
    if (count > bestCount || (count === bestCount && step < best)) [best, bestCount] = [step, count];
  }
  return best;
}

function unknownTimeframe(text: string): RangeError {
  return new RangeError(`"${text}" is not a timeframe. Use one of ${TIMEFRAMES.join(', ')}.`);
}
