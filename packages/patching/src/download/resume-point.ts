import { candleStart, DAY, HOUR, type CandleSeries } from '@golddigger/candles';
import type { CandleProvider } from '@golddigger/providers';
import { holesWithin, unexplained } from '../holes.js';
import type { RollingFile } from '../rolling-file.js';
import type { TimeWindow } from '../window.js';
import { SideFile } from './side-file.js';

/** What tells one download from another. */
export interface Download extends RollingFile {
  provider: CandleProvider;
  from: number | 'last';
  to?: number;
}

/**
 * How far a download has come, in `<file>.resume`. The rows cannot say that: asking for stored days again is how
 * they are repaired, so only the very same download may skip them.
 */
export class ResumePoint {
  private readonly file: SideFile<{ download: string; reached: number }>;
  private readonly key: string;

  constructor(private readonly download: Download) {
    const { provider, from, to } = download;
    this.file = new SideFile(download, 'resume');
    this.key = `${provider.name} ${from} ${to ?? 'now'}`;
  }

  async reached(): Promise<number | undefined> {
    const { download, reached } = await this.file.read();
    return download === this.key && Number.isFinite(reached) ? reached : undefined;
  }

  move(reached: number): Promise<void> {
    return this.file.write({ download: this.key, reached });
  }

  async remove(): Promise<void> {
    if ((await this.reached()) !== undefined) await this.file.remove();
  }

  /** What is left of a window: the days with long holes before `reached`, and all that follows it. */
  remaining(window: TimeWindow, reached: number, rows: CandleSeries): TimeWindow[] {
    const done = { from: window.from, to: Math.min(reached, window.to) };
    const holes = unexplained(holesWithin(rows, done, this.download));
    // A day that was not served leaves a hole that touches midnight. Others are the market's or the vendor's own.
    const lostDays = holes.filter(({ from, to }) => to - from >= HOUR && candleStart(to, 'd1') > from - 1);
    const windows: TimeWindow[] = [];
    for (const { from, to } of [...lostDays, { from: Math.max(window.from, done.to), to: window.to }]) {
      const last = windows.at(-1);
      if (last && from - last.to < DAY) last.to = to;
      else if (from < to) windows.push({ from, to });
    }
    return windows;
  }
}

/** Ends a download that `patchCandles` made with `resume`, so that the same one starts afresh next time. */
export function finishDownload(download: Download): Promise<void> {
  return new ResumePoint(download).remove();
}
