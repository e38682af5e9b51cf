import type { CandleSeries } from '@golddigger/candles';
import { LONGEST_DELAY } from '../time.js';
import type { Reporter } from './notice.js';
import type { Gap } from './schedule.js';

const FEWEST_ASKS = 3;
/** A quiet minute has no candle and never will, so a short gap is given only this many times its own length. */
const PATIENCE_PER_CANDLE = 5;

export interface Blockage {
  gap: Gap;
  /** False for an old gap, which is asked for again without a wait. */
  patient: boolean;
}

/** Holds the stream back at a gap until the gap is filled, or has had its chance. */
export class GapWatch {
  private passedUpTo = -Infinity;
  private hold: { upTo: number; since: number; asks: number } | undefined;

  constructor(
    private readonly duration: number,
    /** Gaps that end after this time may be only late. */
    private readonly freshAfter: number,
    private readonly reporter: Reporter,
  ) {}

  /** Call once for each reply. Gives the first gap that still blocks the way. */
  blocking(allGaps: Gap[], reply: CandleSeries, waited: number): Blockage | undefined {
    const gaps = allGaps.filter(({ to }) => to > this.passedUpTo);
    if (gaps.length === 0) return (this.hold = undefined);
    // Gaps found together are waited for together.
    if (!this.hold || gaps[0].from >= this.hold.upTo)
      this.hold = { upTo: gaps[gaps.length - 1].to, since: waited, asks: 0 };
    const { upTo, since } = this.hold;
    const held = gaps.filter(({ from }) => from < upTo);
    const fresh = held.filter(({ certain, to }) => certain && to > this.freshAfter);
    const missing = fresh.reduce((most, gap) => Math.max(most, gap.missing), 0);
    // A reply that also lacks a candle sent before shows a faulty feed, not a quiet market.
    const isFaulty = fresh.some(({ before }) => reply.indexOf(before) < 0);
    const patienceMs = Math.min(
      LONGEST_DELAY,
      isFaulty ? Infinity : PATIENCE_PER_CANDLE * missing * this.duration,
    );

    if (++this.hold.asks === 1 && fresh.length > 0)
      this.reporter.notify(
        'hole',
        `${this.describe(fresh)} Later candles are held back while it is asked again.`,
      );
    if (this.hold.asks < FEWEST_ASKS || waited - since < patienceMs)
      return { gap: gaps[0], patient: patienceMs > 0 };

    const certain = held.filter((gap) => gap.certain);
    if (certain.length > 0)
      this.reporter.notify(
        'hole',
        `${this.describe(certain)} Asking again did not help, so what follows is computed across the hole.`,
      );
    this.passedUpTo = held[held.length - 1].to;
    return this.blocking(gaps, reply, waited);
  }

  private describe(gaps: Gap[]): string {
    const missing = gaps.reduce((sum, gap) => sum + gap.missing, 0);
    const [from, to] = [gaps[0].from, gaps[gaps.length - 1].to].map((time) => this.reporter.formatTime(time));
    return `The provider lacks ${missing} ${missing === 1 ? 'candle' : 'candles'} between ${from} and ${to}.`;
  }
}
