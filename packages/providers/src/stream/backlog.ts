import { isDeepStrictEqual } from 'node:util';
import { CandleSeries, HOUR } from '@golddigger/candles';
import type { Reporter } from './notice.js';
import type { Gap, Schedule } from './schedule.js';

const MOST_WIDENINGS = 4;

export interface BacklogStart {
  history: number;
  known: CandleSeries | undefined;
  after: number | undefined;
  closedBy: number;
}

/** The whole candles in hand: those not yet given out, and the history behind them. It decides what to ask for. */
export class Backlog {
  /** Everything that starts at or before this time has been given out or skipped. Unset until a start is found. */
  cursor: number | undefined;
  hasGivenOut = false;
  private candles: CandleSeries;
  private readonly history: number;
  /** Set while older history is wanted: where it should begin. */
  private reachBack: number | undefined;
  private reached: number;
  private widenings = 0;
  private oldGapsAskedAt = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly reporter: Reporter,
    { history, known, after, closedBy }: BacklogStart,
  ) {
    this.history = history;
    this.cursor = after;
    // The margin covers a feed that is a little late, without a second request.
    this.reached = schedule.back(after ?? closedBy, Math.ceil(history * 1.05) + 5);
    this.candles = (known ?? CandleSeries.from([])).between(this.reached, closedBy - schedule.duration + 1);
    if (this.candles.timestamp[0] !== this.reached) this.reachBack = this.reached;
  }

  /** Where the next request starts. It overlaps a candle in hand, which shows up revisions and empty replies. */
  askFrom(blocking: Gap | undefined, waited: number): number {
    if (this.reachBack !== undefined) return this.reachBack;
    const last = this.candles.at(-1)?.timestamp ?? this.reached;
    if (this.hasGivenOut && waited - this.oldGapsAskedAt < HOUR) return blocking?.before ?? last;
    this.oldGapsAskedAt = waited;
    const gaps = this.gaps().filter(({ certain }) => certain);
    return Math.min(gaps[0]?.before ?? last, blocking?.before ?? last);
  }

  /** Starts at the reply's latest closed candle, or at the last known one if nothing later is due. */
  findStart(reply: CandleSeries, closedBy: number): void {
    if (this.cursor !== undefined) return;
    const published = reply.between(-Infinity, closedBy - this.schedule.duration + 1).at(-1);
    const known = this.candles.at(-1);
    const first = known?.timestamp === this.schedule.back(closedBy, 1) ? known : published;
    if (first) this.cursor = first.timestamp - 1;
  }

  /** Takes in the whole candles of a reply. Before the first step, it reaches further back while history is short. */
  add(whole: CandleSeries): void {
    if (this.hasGivenOut) this.reportRevisions(whole);
    const oldest = this.candles.timestamp[0] ?? Infinity;
    this.candles = this.candles.merge(whole);
    if (this.hasGivenOut || this.cursor === undefined) return;

    const lacking = this.history - 1 - this.candles.countBefore(this.cursor + 1);
    const mayHaveMore = this.widenings === 0 || this.candles.timestamp[0] < oldest;
    this.reachBack = undefined;
    if (lacking > 0 && mayHaveMore && this.widenings < MOST_WIDENINGS)
      this.reachBack = this.reached = this.schedule.back(this.reached, lacking * 2 ** ++this.widenings);
    this.trim();
  }

  get wantsOlderHistory(): boolean {
    return this.reachBack !== undefined;
  }

  gaps(): Gap[] {
    return this.schedule.gaps(this.candles);
  }

  /** Gives out each waiting candle that starts before `limit`, as the last of its history. */
  *take(limit: number): Generator<CandleSeries> {
    const { candles, history } = this;
    for (let i = candles.countBefore((this.cursor ?? Infinity) + 1); candles.timestamp[i] < limit; i++) {
      this.cursor = candles.timestamp[i];
      this.hasGivenOut = true;
      yield candles.slice(Math.max(0, i + 1 - history), i + 1);
    }
    this.trim();
  }

  private trim(): void {
    const passed = this.candles.countBefore((this.cursor ?? -Infinity) + 1);
    this.candles = this.candles.slice(Math.max(0, passed - Math.max(1, this.history - 1)));
  }

  private reportRevisions(whole: CandleSeries): void {
    const passed = whole.between(this.candles.timestamp[0], (this.cursor ?? -Infinity) + 1);
    const differing = [...passed].filter((candle) => {
      const index = this.candles.indexOf(candle.timestamp);
      return index < 0 || !isDeepStrictEqual(this.candles.at(index), candle);
    });
    if (differing.length === 0) return;
    const which = differing.length === 1 ? 'the candle of' : `${differing.length} candles from`;
    this.reporter.notify(
      'revised',
      `The provider has now changed or added ${which} ${this.reporter.formatTime(differing[0].timestamp)}. ` +
        'What was already computed stands; what follows uses the new values.',
    );
  }
}
