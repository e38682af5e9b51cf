import { isDeepStrictEqual } from 'node:util';
import { CandleSeries, DAY } from '@golddigger/candles';

/** A date read in the wrong order leaps by a month. */
const LONGEST_LEAP = 14 * DAY;

/** The rows of a followed file. What is new is kept apart, so that taking it in does not copy the rest. */
export class KnownRows {
  /** The file's newest row, which may yet change. Each of the others has been seen with a later one. */
  newest = CandleSeries.from([]);
  private older = this.newest;
  private recent = this.newest;

  /** Without `newest`. */
  between(from: number, to: number): CandleSeries {
    const [older, recent] = [this.older.between(from, to), this.recent.between(from, to)];
    return recent.length === 0 ? older : older.merge(recent);
  }

  /** Takes in the whole file. One that ends earlier than before is being rewritten, and adds nothing. */
  replace(candles: CandleSeries): void {
    if (this.endsEarlier(candles)) return this.forgetNewest();
    const dropped = this.between(-Infinity, candles.timestamp[0]);
    const settled = candles.slice(0, -1);
    this.older = dropped.length === 0 ? settled : dropped.merge(settled);
    this.recent = CandleSeries.from([]);
    this.newest = CandleSeries.from(candles.slice(-1));
  }

  /** Takes in the file's two ends, if they prove to continue what is known. Otherwise the whole must be read. */
  extend(ends: CandleSeries): boolean {
    const { anchor } = this;
    const last = ends.timestamp[ends.length - 1];
    const known = [...ends.slice(0, -1)].filter(({ timestamp }) => timestamp <= anchor);
    const stored = known.map(({ timestamp }) => this.between(timestamp, timestamp + 1).at(0));
    const agrees = stored.length > 1 && stored.every((row, i) => isDeepStrictEqual(row, known[i]));
    if (agrees && this.endsEarlier(ends)) return (this.forgetNewest(), true);
    // With the anchor well inside the newer end, the seam between the two cannot lie after it.
    if (!agrees || ends.indexOf(anchor) < 0.6 * ends.length || last - anchor > LONGEST_LEAP) return false;
    this.recent = this.recent.merge(ends.between(anchor + 1, last));
    this.newest = CandleSeries.from(ends.slice(-1));
    return true;
  }

  forgetNewest(): void {
    this.newest = CandleSeries.from([]);
  }

  /** The start of the last row before `newest`. */
  private get anchor(): number {
    return (this.recent.at(-1) ?? this.older.at(-1))?.timestamp ?? -Infinity;
  }

  private endsEarlier({ timestamp, length }: CandleSeries): boolean {
    return timestamp[length - 1] <= this.anchor;
  }
}
