import { readFile } from 'node:fs/promises';
import { writeWholeFile } from '@golddigger/candles';
import type { Reporter } from '../run/context.js';
import { removeLeftovers } from '../run/leftovers.js';
import type { Alert } from './alert.js';

/** What alerts must know after a restart. Times are epoch milliseconds. */
export interface AlertState {
  format: 1;
  /** The ids that have been raised, each with the time until which it must not be raised again. */
  raised: Record<string, number>;
  /** Raised, and not yet taken by the service. */
  pending: Alert[];
  /** For each watched price: the last candle that was checked for it, or `touched`. */
  prices: Record<string, number | 'touched'>;
  /** When the feed was last said to have stopped, and whether it still has. */
  feed?: { stoppedAt: number; isStopped: boolean };
}

/** The state of the alerts, and its file. No fault of that file stops them. */
export class AlertMemory {
  state: AlertState = { format: 1, raised: {}, pending: [], prices: {} };
  private stored = JSON.stringify(this.state);
  private writing: Promise<void> = Promise.resolve();
  private hasWarned = false;

  constructor(
    private readonly path: string | undefined,
    private readonly reporter: Reporter,
  ) {}

  async load(): Promise<void> {
    if (this.path === undefined) return;
    await removeLeftovers(this.path);
    try {
      const state = JSON.parse(await readFile(this.path, 'utf8'));
      const isWhole = state.format === 1 && state.raised && state.prices && state.pending.every(isAlert);
      if (!isWhole) throw new Error('it is of another kind');
      [this.state, this.stored] = [state, JSON.stringify(state)];
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT')
        this.reporter.warn(`Cannot read ${this.path} (${message}), so an alert may come twice.`);
    }
  }

  /** Resolves once the state is stored, or could not be. */
  save(): Promise<void> {
    return (this.writing = this.writing.then(() => this.write()));
  }

  private async write(): Promise<void> {
    const text = JSON.stringify(this.state);
    if (this.path === undefined || text === this.stored) return;
    try {
      await writeWholeFile(this.path, `${text}\n`);
      [this.stored, this.hasWarned] = [text, false];
    } catch (error) {
      if (!this.hasWarned)
        this.reporter.warn(`${(error as Error).message}. After a restart, an alert may come twice.`);
      this.hasWarned = true;
    }
  }
}

function isAlert(alert: Alert): boolean {
  return [alert.kind, alert.text, alert.id, alert.expires].every((field) => typeof field === 'string');
}
