import { meanAboveZero } from './mean-test.js';

/** How many of the latest values measure the clustering. It bounds the memory and the time of a run of years. */
const REMEMBERED = 10_000;
/** The normal quantile of a two-sided 95% interval. */
const Z = 1.96;
/**
 * The log likelihood ratio at which a shortfall counts. One look passes it by chance once in 5,000, which is strict
 * because a running score is looked at after every candle.
 */
const SHORT_BEYOND = 6.26;

/** The period that a forecast speaks of, in candles since the epoch, and how many candles it holds. */
export interface Period {
  from: number;
  to: number;
  candles: number;
}

export interface ShareEstimate {
  share: number;
  /** The margin of error: a 95% interval. */
  interval: [low: number, high: number];
  /** How many independent trials the forecasts are worth. */
  trials: number;
}

/**
 * The share of forecasts that came true, where forecasts overlap.
 *
 * A run of forecasts is counted as the separate periods that would fit into it, so six-candle forecasts made at each
 * candle count a sixth each. Where the results cluster more than that explains, as when a model fails for days on
 * end, their long-run variance lowers the count further. The interval is Wilson's, on that count.
 */
export class ShareTally {
  count = 0;
  private sum = 0;
  private periods = 0;
  private last: Period | undefined;
  private readonly latest = new Float32Array(REMEMBERED);

  /** `sides` is how many trials one forecast holds. */
  constructor(private readonly sides: number) {}

  /** Takes the share of one forecast's trials that came true. Periods must come in order. */
  add(share: number, period: Period): void {
    const { last } = this;
    // A weekend lengthens the step at one end of the period, and hardly ever at both.
    const step =
      last && period.from < last.to ? Math.min(period.from - last.from, period.to - last.to) : Infinity;
    this.periods += Math.min(1, Math.max(1, step) / period.candles);
    this.last = period;
    this.latest[this.count++ % REMEMBERED] = share;
    this.sum += share;
  }

  /** Requires a count above 0. */
  estimate(): ShareEstimate {
    const share = this.sum / this.count;
    const trials = Math.min(this.sides * this.periods, this.trialsByClustering());
    const shrinkage = (Z * Z) / trials;
    const centre = (share + shrinkage / 2) / (1 + shrinkage);
    const halfWidth = Math.sqrt(shrinkage * (share * (1 - share) + shrinkage / 4)) / (1 + shrinkage);
    return { share, interval: [Math.max(0, centre - halfWidth), Math.min(1, centre + halfWidth)], trials };
  }

  private trialsByClustering(): number {
    const length = Math.min(this.count, REMEMBERED);
    const oldest = this.count - length;
    const values = Float64Array.from({ length }, (_, i) => this.latest[(oldest + i) % REMEMBERED]);
    const { mean, standardError } = meanAboveZero(values, { overlap: this.count / this.periods });
    if (!(standardError > 0 && standardError < Infinity)) return Infinity;
    return ((mean * (1 - mean)) / standardError ** 2) * (this.count / length);
  }
}

/** Whether a share is below its promise by more than luck explains. */
export function isShort({ share, trials }: ShareEstimate, promised: number): boolean {
  const term = (seen: number, expected: number): number => seen && seen * Math.log(seen / expected);
  return share < promised && trials * (term(share, promised) + term(1 - share, 1 - promised)) > SHORT_BEYOND;
}
