import { DAY, HOUR, MINUTE } from '@golddigger/candles';
import { ProviderError } from '../provider.js';

const UNSPACED_REQUESTS = 6;
const LONGEST_GAP_MS = 2 * HOUR;

/**
 * Keeps polling within a free key's 25 requests a day. After the first six, the gap doubles from two minutes
 * to two hours, which allows at most 24 in any 24 hours.
 */
export class DailyBudget {
  private times: number[] = [];

  /** Throws a `ProviderError` that says how long to wait, if a request now would be too soon. */
  check(now: number): void {
    this.times = this.times.filter((time) => time > now - DAY && time <= now);
    const beyond = this.times.length - UNSPACED_REQUESTS;
    if (beyond < 0) return;
    const retryAfterMs = Math.max(...this.times) + Math.min(LONGEST_GAP_MS, 2 * MINUTE * 2 ** beyond) - now;
    if (retryAfterMs <= 0) return;
    const message = "Asking Alpha Vantage less often, to stay within a free key's 25 requests a day.";
    throw new ProviderError('rate-limited', message, { retryAfterMs });
  }

  spend(now: number): void {
    this.times.push(now);
  }
}
