import { setTimeout } from 'node:timers/promises';
import { DAY, MINUTE, SECOND } from '@golddigger/candles';
import type { RunContext } from '../run/context.js';
import type { Alert } from './alert.js';
import type { Destination } from './destination.js';
import type { AlertMemory } from './memory.js';

/** Telegram and Slack take one message a second. */
const BETWEEN_MS = 1100;
const RETRY_MS = { first: 2 * SECOND, longest: 5 * MINUTE };
/** Node's timers reach no further than 24 days, and no alert is news for that long. */
const LONGEST_WAIT_MS = DAY;

/** Sends the pending alerts in the background, oldest first, each until it is taken or is no longer news. */
export class Outbox {
  private readonly stop = new AbortController();
  private sending: Promise<void> | undefined;
  private quietUntil = 0;
  private closesAt = Infinity;

  constructor(
    private readonly destination: Destination,
    private readonly memory: AlertMemory,
    private readonly context: Pick<RunContext, 'clock' | 'reporter' | 'signal'>,
  ) {}

  /** Returns at once. */
  wake(): void {
    if (this.memory.state.pending.length > 0 && this.closesAt === Infinity) this.sending ??= this.sendAll();
  }

  /** Gives what is pending this long to go out. The rest stays in the memory's file, for the next run. */
  async close(patienceMs: number): Promise<void> {
    this.closesAt = performance.now() + patienceMs;
    if (this.quietUntil > this.closesAt) this.stop.abort();
    const stop = (): void => this.stop.abort();
    const timer = globalThis.setTimeout(stop, patienceMs);
    // Ctrl+C during this wait ends it.
    this.context.signal?.addEventListener('abort', stop);
    await this.sending;
    this.context.signal?.removeEventListener('abort', stop);
    clearTimeout(timer);
  }

  private async sendAll(): Promise<void> {
    const { memory, context } = this;
    const { signal } = this.stop;
    for (let refusals = 0; memory.state.pending.length > 0 && this.quietUntil <= this.closesAt;) {
      const wait = Math.min(this.quietUntil - performance.now(), LONGEST_WAIT_MS);
      await setTimeout(Math.max(0, wait), undefined, { signal }).catch(() => {});
      if (signal.aborted) break;
      // It leaves the file before it is sent, so that a crash in between cannot send it twice.
      const alert = memory.state.pending.shift() as Alert;
      await memory.save();
      if (context.clock.now() >= Date.parse(alert.expires)) {
        context.reporter.warn(`An alert could not be sent while it was news: ${alert.text}`);
        continue;
      }
      const refusal = await this.destination.send(alert, signal);
      if (signal.aborted) break;
      const backOffMs = refusal ? Math.min(RETRY_MS.first * 2 ** refusals, RETRY_MS.longest) : BETWEEN_MS;
      this.quietUntil = performance.now() + Math.max(backOffMs, refusal?.retryAfterMs ?? 0);
      refusals = refusal ? refusals + 1 : 0;
      if (!refusal) continue;
      if (refusals === 1)
        context.reporter.warn(`${refusal.message} It is tried again for as long as it is news.`);
      // A service may refuse one kind alone, so the others go first. Each kind keeps its order.
      const isAlike = ({ kind }: Alert): number => Number(kind === alert.kind);
      memory.state.pending = [alert, ...memory.state.pending].sort((a, b) => isAlike(a) - isAlike(b));
      await memory.save();
    }
    this.sending = undefined;
  }
}
