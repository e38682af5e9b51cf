import { HOUR, type MarketHours } from '@golddigger/candles';
import type { Reporter } from './notice.js';

/** Says why the stream is silent: once for each closure, and once an hour while candles are late. */
export class WaitNotices {
  private announcedOpening = NaN;
  private lateNoticeAt = -Infinity;

  constructor(
    private readonly providerName: string,
    private readonly hours: MarketHours,
    private readonly reporter: Reporter,
  ) {}

  onTime(now: number): void {
    this.lateNoticeAt = -Infinity;
    const opening = this.hours.nextOpen(now);
    if (opening === now || opening === this.announcedOpening) return;
    this.announcedOpening = opening;
    this.reporter.notify('closed', `The market is closed until ${this.reporter.formatTime(opening)}.`);
  }

  late(awaited: number, isPublished: boolean, waited: number): void {
    if (waited - this.lateNoticeAt < HOUR) return;
    this.lateNoticeAt = waited;
    const candle = `the candle of ${this.reporter.formatTime(awaited)}`;
    const state = isPublished ? `show that ${candle} is complete` : `publish ${candle}`;
    this.reporter.notify('late', `Waiting for ${this.providerName} to ${state}.`);
  }
}
