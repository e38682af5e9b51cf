import { gridCalendar, HOUR, marketHours, MINUTE } from '@golddigger/candles';
import type { Notice } from '@golddigger/providers';
import type { ForecastEvent, RunBasics } from '../run/listener.js';
import { iso, type News } from './alert.js';
import type { AlertState } from './memory.js';

/** A feed has stopped once it has failed for this long, or a candle is this much later than usual. */
const GRACE_MS = 10 * MINUTE;
/** A feed that comes and goes is said to have stopped at most this often. */
const QUIET_MS = HOUR;
const NEWS_MS = 6 * HOUR;

/** Tells when the feed has stopped while the market is open, and when it is back. */
export class FeedWatch {
  private troubleSince: number | undefined;
  private lastCandleAt = -Infinity;

  constructor(private readonly state: AlertState) {}

  notice(kind: Notice['kind'], now: number): void {
    if (kind === 'failure' || (kind === 'late' && this.lastCandleAt === -Infinity)) this.troubleSince ??= now;
    if (kind === 'recovered') this.troubleSince = undefined;
  }

  candleCame(now: number): void {
    [this.troubleSince, this.lastCandleAt] = [undefined, now];
  }

  news(now: number, run: RunBasics, latest?: ForecastEvent): News[] {
    const { instrument, source, formatTime } = run;
    const { stoppedAt = -Infinity, isStopped = false } = this.state.feed ?? {};
    const isOverdue = latest !== undefined && now > overdueAt(latest, run);
    const last = latest ? ` Its last candle is that of ${formatTime(latest.forecast.timestamp)}.` : '';
    const tell = (state: string, text: string): News[] => [
      {
        kind: 'feed',
        id: `feed ${state} ${iso(now)}`,
        text: text + last,
        expires: now + NEWS_MS,
        details: { state },
      },
    ];
    if (isStopped) {
      if (!latest || isOverdue || this.troubleSince !== undefined) return [];
      this.state.feed = { stoppedAt, isStopped: false };
      return tell('back', `The feed, ${source.name}, is back.`);
    }
    const isFailing =
      now - (this.troubleSince ?? now) >= GRACE_MS && marketHours(instrument).nextOpen(now) === now;
    // While it catches up, the candles are old but keep coming.
    const isSilent = isOverdue && now - this.lastCandleAt >= GRACE_MS;
    if (!(isSilent || isFailing) || Math.abs(now - stoppedAt) < QUIET_MS) return [];
    this.state.feed = { stoppedAt: now, isStopped: true };
    return tell(
      'stopped',
      `The feed, ${source.name}, has stopped, so the levels are out of date and no touch is seen.`,
    );
  }
}

/** A session's last candle is often known to be whole only when the next session opens. Holidays are uncertain. */
function overdueAt({ forecast, grid }: ForecastEvent, { instrument, source }: RunBasics): number {
  const calendar = gridCalendar(grid, instrument);
  let awaited = calendar.next(forecast.timestamp);
  while (calendar.holiday(awaited)) awaited = calendar.next(awaited);
  return calendar.trueTime(calendar.next(awaited)) + (source.lateAfterMs ?? 0) + GRACE_MS;
}
