import { clockOf, type Clock } from '../clock.js';
import { DAY, MINUTE } from '../time-units.js';
import { minuteOfWeek } from '../time.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { marketHours } from './market-hours.js';

/** Whether a market is open during any part of the candle that starts at a real moment. */
export type Hours = (start: number) => boolean;

/** How well a file's candles keep to a market's hours if its times were read off a given clock. */
export interface Fit {
  /** How many pauses in the candles are the market's own closures. */
  pauses: number;
  /** Whether each of the last ten is. */
  latest: boolean[];
  /** The share of candles that fall in closed hours. */
  closedShare(): number;
}

const MAX_PAUSES = 1000;
/** A zone that is an hour out for four weeks a year puts about eight of these in closed hours. */
const MAX_CANDLES = 2500;
const LATEST = 10;

/** What a file's own clock showed at its pauses and at a sample of its candles, ready to try clocks on. */
export class ClockEvidence {
  readonly pauses: [last: number, first: number][];
  readonly candles: number[];

  /** `times` rise, and leave out filler. */
  constructor(
    times: Readonly<Float64Array>,
    private readonly timeframe: Timeframe,
  ) {
    const shortestPause = timeframeDuration(timeframe) + 45 * MINUTE;
    const resumes = afterPauses(times, shortestPause);
    // A row between two pauses is a longer bar or a stray tick, and tells nothing of the hours.
    const alone = new Set(resumes.filter((i, k) => resumes[k + 1] === i + 1));
    const pauses = resumes.filter((i) => !alone.has(i - 1) && !alone.has(i));
    this.pauses = spread(pauses.length, MAX_PAUSES).map((k) => [times[pauses[k] - 1], times[pauses[k]]]);
    this.candles = spread(times.length, MAX_CANDLES)
      .filter((i) => !alone.has(i))
      .map((i) => times[i]);
  }

  fit(clock: Clock, trades: Hours): Fit {
    // Brokers stop a few minutes before the market and start a few after it.
    const slack = Math.max(timeframeDuration(this.timeframe), 15 * MINUTE);
    const isClosure = ([last, first]: number[]): boolean =>
      trades(last) && !trades(last + slack) && trades(first) && !trades(first - slack);
    const explained = this.pauses.map((pause) => isClosure(pause.map((wall) => onUtc(clock, wall))));
    return {
      pauses: explained.filter(Boolean).length,
      latest: explained.slice(-LATEST),
      closedShare: () =>
        this.candles.filter((wall) => !trades(onUtc(clock, wall))).length / this.candles.length,
    };
  }

  /** Whether two clocks turn these candles' times into the same moments. */
  agree(a: Clock, b: Clock): boolean {
    return [...this.pauses.flat(), ...this.candles].every((wall) => onUtc(a, wall) === onUtc(b, wall));
  }
}

function afterPauses(times: Readonly<Float64Array>, shortest: number): number[] {
  const indices: number[] = [];
  for (let i = 1; i < times.length; i++) if (times[i] - times[i - 1] >= shortest) indices.push(i);
  return indices;
}

/** Clocks change on weekends, a day or so before trading resumes, so one correction finds the offset. */
function onUtc(clock: Clock, wall: number): number {
  return wall - clock(wall - clock(wall - DAY));
}

export function regularHours(instrument: string, timeframe: Timeframe): Hours {
  const { trades } = marketHours(instrument, { holidays: false });
  return (start) => trades(start, timeframe);
}

/** New York's shares: 09:30 to 16:00, or 04:00 to 20:00, each with or without a candle for the closing print. */
export function shareHours(timeframe: Timeframe): Hours[] {
  const [clock, length] = [clockOf('America/New_York'), timeframeDuration(timeframe) / MINUTE];
  const session =
    (from: number, to: number): Hours =>
    (start) => {
      const minute = minuteOfWeek(start + clock(start));
      // Bombay's hourly candles, from 09:15 on its own clock, would pass too.
      if (minute % Math.min(length, 30) !== 0) return false;
      return minute >= 1440 && minute < 6 * 1440 && (minute % 1440) + length > from && minute % 1440 < to;
    };
  return [session(570, 960), session(570, 961), session(240, 1200), session(240, 1201)];
}

/** Up to `limit` rising indices below `count`. An even stride could land on the same hour every day, so they waver. */
function spread(count: number, limit: number): number[] {
  const taken = Math.min(count, limit);
  const indices: number[] = [];
  for (let k = 0; k < taken; k++) {
    const waver = count > limit ? k * Math.SQRT2 - Math.floor(k * Math.SQRT2) : 0;
    indices.push(Math.floor(((k + waver) * count) / taken));
  }
  return indices;
}

/** The likeliest first, since a short file fits several equally well. */
export const COMMON_ZONES = [
  ...['UTC', 'broker', 'America/New_York', 'Europe/London', 'Europe/Berlin', 'Europe/Athens'],
  ...['America/Chicago', 'America/Denver', 'America/Los_Angeles'],
];

export const USUAL_ZONES = [
  ...COMMON_ZONES,
  ...Array.from(
    { length: 26 },
    (_, k) => `${k < 12 ? '-' : '+'}${String(Math.abs(k - 12)).padStart(2, '0')}:00`,
  ).filter((offset) => offset !== '+00:00'),
  ...['+03:30', '+04:30', '+05:30', '+09:30', 'Australia/Sydney', 'Pacific/Auckland'],
];
