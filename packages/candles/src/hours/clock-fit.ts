import { clockOf, type Clock } from '../clock.js';
import { DAY, MINUTE } from '../time-units.js';
import { marketHours, type MarketHours } from './market-hours.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';

/** How well a file's candles keep to market hours if its times were read off a given clock. */
export interface Fit {
  /** How many pauses in the candles are the daily break or a weekend. */
  pauses: number;
  /** The share of candles that fall in closed hours. */
  closedShare(): number;
}

const MAX_PAUSES = 1000;
const MAX_CANDLES = 5000;

/** What a file's own clock showed at its pauses and at a sample of its candles, ready to try other clocks on. */
export class ClockEvidence {
  readonly pauses: [last: number, first: number][];
  private readonly candles: number[] = [];

  /** `rows` are sorted, and were turned into UTC as if they had been on the clock of `zone`. */
  constructor(
    rows: { times: Readonly<Float64Array>; isFlat(i: number): boolean },
    zone: string,
    private readonly timeframe: Timeframe,
  ) {
    const { times } = rows;
    const clock = clockOf(zone);
    const wall = (time: number): number => time + clock(time);
    const shortestPause = timeframeDuration(timeframe) + 45 * MINUTE;
    const pauses: [number, number][] = [];
    for (let i = 0, last = NaN; i < times.length; i++) {
      if (rows.isFlat(i)) continue;
      if (times[i] - last >= shortestPause) pauses.push([last, times[i]]);
      last = times[i];
    }
    this.pauses = spread(pauses.length, MAX_PAUSES).map((k) => [wall(pauses[k][0]), wall(pauses[k][1])]);
    for (const i of spread(times.length, MAX_CANDLES)) if (!rows.isFlat(i)) this.candles.push(wall(times[i]));
  }

  fit(clock: Clock, instrument: string): Fit {
    const hours: MarketHours = marketHours(instrument, { holidays: false });
    // Clocks change on weekends, a day or so before trading resumes, so one correction finds the offset.
    const utc = (wall: number): number => wall - clock(wall - clock(wall - DAY));
    const trades = (time: number): boolean => hours.trades(time, this.timeframe);
    // Brokers stop a few minutes before the market and start a few after it.
    const slack = Math.max(timeframeDuration(this.timeframe), 15 * MINUTE);
    const isClosure = ([last, first]: number[]): boolean =>
      trades(last) && !trades(last + slack) && trades(first) && !trades(first - slack);
    return {
      pauses: this.pauses.filter((pause) => isClosure(pause.map(utc))).length,
      closedShare: () => this.candles.filter((wall) => !trades(utc(wall))).length / this.candles.length,
    };
  }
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
export function usualZones(): string[] {
  const named =
    'UTC broker America/New_York Europe/London Europe/Berlin Europe/Athens America/Chicago America/Denver America/Los_Angeles';
  const whole = Array.from(
    { length: 26 },
    (_, k) => `${k < 12 ? '-' : '+'}${String(Math.abs(k - 12)).padStart(2, '0')}:00`,
  );
  return [
    ...named.split(' '),
    ...whole.filter((offset) => offset !== '+00:00'),
    '+03:30',
    '+04:30',
    '+05:30',
    '+09:30',
    'Australia/Sydney',
    'Pacific/Auckland',
  ];
}
