import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import {
  CandleFileError,
  DAY,
  findGrid,
  readCandles,
  SECOND,
  type Candle,
  type CandleFile,
  type CandleGrid,
  type CandleSeries,
  type DateOrder,
  type ReadOptions,
} from '@golddigger/candles';
import type { Clock } from '../clock.js';
import { KnownRows } from './known-rows.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';

/** A last line without a line break must stand this long before it is believed. */
const QUIET_MS = 5 * SECOND;

/** A candle file that another program extends or rewrites. While it is unchanged, a look costs one `stat`. */
export class FollowedFile {
  readonly rows = new KnownRows();
  /** What the last reading of the whole file said about it. */
  facts: (Omit<CandleFile, 'candles'> & { grid: CandleGrid }) | undefined;
  /** When its newest row was written, at the latest. */
  savedAt = -Infinity;
  /** That row, and since when it has had these values. */
  standing: { row?: Candle; since: number } = { since: -Infinity };
  /** Changes whenever the file does. */
  version = '';
  private changedAt = 0;
  private outcome: { ending?: Snapshot['ending']; wasQuiet: boolean; error?: unknown } | undefined;
  private endsItsLines = false;
  /** What follows the last line break, and since when. A rewrite that repeats it does not start the wait again. */
  private rest: { text?: string; since: number } = { since: 0 };
  private dateOrders: (DateOrder | undefined)[];

  constructor(
    readonly path: string,
    private readonly options: ReadOptions,
    private readonly clock: Clock,
  ) {
    // The two ends alone may not settle the order. The one that agrees with the known rows is the file's.
    this.dateOrders = options.dateOrder ? [options.dateOrder] : [undefined, 'dmy', 'mdy'];
  }

  /** Takes in what has changed. If the file cannot be read now, it rejects and keeps the rows that it had. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const { version, size, mtimeMs } = await this.look();
    if (version !== this.version)
      [this.version, this.changedAt, this.outcome] = [
        version,
        Math.min(mtimeMs, this.clock.now()),
        undefined,
      ];
    const now = this.clock.now();
    let wasQuiet = now - this.rest.since >= QUIET_MS;
    const { outcome } = this;
    this.endsItsLines ||= outcome?.ending === 'line break' && !outcome.error;
    if (outcome && (outcome.ending !== 'plausible' || outcome.wasQuiet === wasQuiet)) {
      if (outcome.error) throw outcome.error;
      return;
    }

    const snapshot = await takeSnapshot(this.path, size, (text) => {
      if (text !== this.rest.text) this.rest = { text, since: this.changedAt };
      wasQuiet = now - this.rest.since >= QUIET_MS;
      return wasQuiet && !this.endsItsLines;
    });
    // It changed under the snapshot, which may be torn. The next look will see to it.
    if ((await this.look()).version !== version) return;
    const { ending } = snapshot;
    const before = [...this.rows.newest];
    try {
      if (!(await this.readNews(snapshot, signal))) await this.readAll(snapshot, signal);
      if (!isDeepStrictEqual([...this.rows.newest], before) || ending === 'line break')
        this.savedAt = this.changedAt;
      const row = this.rows.newest.at(0);
      if (row && !isDeepStrictEqual(row, this.standing.row)) this.standing = { row, since: this.changedAt };
      this.outcome = { ending, wasQuiet };
    } catch (error) {
      // A lock can go while the file stays the same. A bad row cannot.
      if (error instanceof CandleFileError && !error.code) this.outcome = { ending, wasQuiet, error };
      throw error;
    }
  }

  private async look(): Promise<{ version: string; size: number; mtimeMs: number }> {
    const file = await stat(this.path).catch(() => undefined);
    if (file?.isFile()) return { ...file, version: [file.ino, file.size, file.mtimeMs, file.ctimeMs].join() };
    // The reader has the words for what is wrong.
    await readCandles(this.path, this.options);
    return this.look();
  }

  private async readNews({ readEnds }: Snapshot, signal?: AbortSignal): Promise<boolean> {
    if (!readEnds || !this.facts) return false;
    const { timeframe, foundTimeZone } = this.facts;
    const timeZone = this.options.timeZone ?? foundTimeZone;
    for (const dateOrder of this.dateOrders) {
      const ends = await readEnds({ ...this.options, timeZone, dateOrder, signal }).catch(() =>
        signal?.throwIfAborted(),
      );
      if (ends && foundTimeZone && this.passesWeekend(ends.candles)) return false;
      if (ends?.timeframe !== timeframe || !this.rows.extend(ends.candles)) continue;
      this.dateOrders = [...new Set([dateOrder, ...this.dateOrders])];
      return true;
    }
    return false;
  }

  /** Clocks change at weekends, and a zone that was found may then prove to be another that agreed with it until now. */
  private passesWeekend({ timestamp }: CandleSeries): boolean {
    return timestamp[timestamp.length - 1] - this.rows.newest.timestamp[0] > DAY;
  }

  /** More candles may show a better zone, but the times never switch between the file's own and true UTC. */
  private async readOnSameClock({ readAll }: Snapshot, signal?: AbortSignal): Promise<CandleFile> {
    const file = await readAll({ ...this.options, signal });
    const found = this.facts?.foundTimeZone;
    if (!this.facts || Boolean(found) === Boolean(file.foundTimeZone)) return file;
    const timeZone = found ? (file.suggestedTimeZone ?? found) : 'UTC';
    const again = await readAll({ ...this.options, timeZone, signal });
    return found ? { ...again, foundTimeZone: timeZone } : again;
  }

  private async readAll(snapshot: Snapshot, signal?: AbortSignal): Promise<void> {
    const { candles, ...facts } = await this.readOnSameClock(snapshot, signal);
    const { timeframe } = facts;
    if (this.facts && timeframe !== this.facts.timeframe)
      throw new CandleFileError(this.path, `it now holds ${timeframe} candles, not ${this.facts.timeframe}.`);
    // A long file's writer may never pause for a whole reading. Only the last row read is then in doubt.
    const hasChanged = (await this.look()).version !== this.version;
    this.rows.replace(candles);
    if (hasChanged) this.rows.forgetNewest();
    const { instrument = facts.instrument, timeZone = facts.foundTimeZone } = this.options;
    const grid = this.facts?.grid ?? findGrid(candles, { timeframe, instrument, timeZone });
    this.facts = { ...facts, grid };
  }
}
