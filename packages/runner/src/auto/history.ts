import { resolve } from 'node:path';
import {
  CandleSeries,
  candleStart,
  DAY,
  findHoles,
  HOUR,
  readNativeCandles,
  timeframeDuration,
  utcGrid,
  WEEK,
} from '@golddigger/candles';
import { patchCandles, rollingPath, type PatchOptions, type RollingFile } from '@golddigger/patching';
import { ProviderError } from '@golddigger/providers';
import type { RunContext } from '../run/context.js';
import type { Progress } from '../run/listener.js';
import type { SourceFeed } from '../run/source.js';

/** A download that was stopped leaves a long hole. Shorter ones are the market's or the vendor's own. */
const LEAST_HOLE_MS = 6 * HOUR;

/** The candles to train on: the rolling file, which the feed extends under the patcher's rules and lock. */
export class History {
  readonly path: string;
  /** Why the feed's candles cannot go into the rolling file, if they cannot. The feed's own history then serves. */
  readonly whyNotStored: string | undefined;

  constructor(
    private readonly file: RollingFile,
    private readonly feed: SourceFeed,
    { path, synthetic }: { path?: string; synthetic?: boolean },
    private readonly context: RunContext,
  ) {
    this.path = rollingPath(file);
    const { clock, offset, stampedIn } = feed.provider.grid?.() ?? utcGrid(file.timeframe);
    const isOffGrid =
      offset !== 0 || (clock !== 'UTC' && timeframeDuration(file.timeframe) > timeframeDuration('h1'));
    if (synthetic) this.whyNotStored = 'they are synthetic';
    else if (isOffGrid || stampedIn) this.whyNotStored = "they are not on UTC's grid";
    else if (path && resolve(path) === resolve(this.path))
      this.whyNotStored = 'that is the file being followed';
  }

  /** The rolling file's rows. Rejects if one is damaged. Like `store`, it works after the run has been stopped. */
  async rows(): Promise<CandleSeries> {
    if (this.whyNotStored) return CandleSeries.from([]);
    return readNativeCandles(this.path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return CandleSeries.from([]);
      throw error;
    });
  }

  /** Stores closed candles that the feed has given. */
  async store(candles: CandleSeries): Promise<void> {
    const [from, to] = [candles.timestamp[0], candles.timestamp[candles.length - 1] + 1];
    const provider = { name: this.feed.provider.name, onlyWhole: true, fetchCandles: async () => candles };
    const now = Math.max(this.context.clock.now(), to + timeframeDuration(this.file.timeframe));
    // It has no signal: it is short, and is also how a run that has been stopped saves its last candles.
    await patchCandles({ ...this.file, provider, from, to, now, otherVendor: 'add' });
  }

  /** Gets what the feed has since the rolling file's last row. */
  async catchUp(): Promise<void> {
    if (this.feed.history) await this.store(await this.feed.history());
    else await this.download({ from: 'last' });
  }

  /** All the candles at hand, once the feed has been asked for what the last `days` lack. */
  async gather(days: number, onProgress: (progress: Progress) => void): Promise<CandleSeries> {
    const { feed, context } = this;
    if (feed.history) {
      const own = await feed.history();
      if (this.whyNotStored) return own;
      await this.store(own);
      return this.rows();
    }
    const from = candleStart(context.clock.now() - days * DAY, 'd1');
    const rows = await this.rows();
    const [first] = rows.timestamp;
    await this.download({ from: first === undefined ? from : 'last' }, onProgress);
    const holes = longHoles(rows, this.file).filter(({ to }) => to > from);
    // The feed may have nothing for these, and then what there is must do.
    for (const hole of first - from > WEEK ? [{ from, to: first }, ...holes] : holes)
      await this.download({ from: Math.max(from, hole.from), to: hole.to }, onProgress).catch((error) => {
        context.signal?.throwIfAborted();
        if (error instanceof ProviderError && error.kind !== 'blocked') throw error;
      });
    return this.rows();
  }

  private async download(
    span: Pick<PatchOptions, 'from' | 'to'>,
    onProgress?: (progress: Progress) => void,
  ): Promise<void> {
    const { provider } = this.feed;
    const { clock, signal, reporter } = this.context;
    const task = `Downloading ${this.file.timeframe} candles from ${provider.name}`;
    onProgress?.({ task, fraction: 0 });
    const { notes = [], missingDays } = await patchCandles({
      ...{ ...this.file, ...span, provider, clock, signal, now: clock.now(), otherVendor: 'add' },
      onProgress: ({ fraction }) => onProgress?.({ task, fraction }),
      onPause: ({ reason, leftMs, totalMs }) => leftMs === totalMs && reporter.note(`${reason} Waiting.`),
    });
    for (const note of notes) reporter.warn(note);
    if (missingDays > 0)
      reporter.note(`${provider.name} lacks ${missingDays} of the trading days that were asked for.`);
  }
}

/** From row to row, since a holiday may divide a hole. */
function longHoles(
  rows: CandleSeries,
  { instrument, timeframe }: RollingFile,
): { from: number; to: number }[] {
  const duration = timeframeDuration(timeframe);
  const rowsAfter = findHoles(rows, { instrument, timeframe, grid: utcGrid(timeframe) })
    .filter(({ missing, holiday }) => !holiday && missing * duration >= LEAST_HOLE_MS)
    .map(({ from }) => rows.countBefore(from));
  return [...new Set(rowsAfter)].map((i) => ({
    from: rows.timestamp[i - 1] + duration,
    to: rows.timestamp[i],
  }));
}
