import { DAY } from '@golddigger/candles';
import { describeRecord, type Forecast, type Warning } from '@golddigger/forecast';
import type { Notice } from '@golddigger/providers';
import type { RunContext } from './context.js';
import type { RunOptions } from './options.js';
import type { Setup } from './set-up.js';

const WARNING_NOTICES: Notice['kind'][] = ['failure', 'hole', 'revised'];
/** No stop lies this many times above or below the close. */
const STRAY_FACTOR = 10;

/** All that a run says besides its forecasts. It gives a warning when that begins to hold, and then once a day. */
export class Announcer {
  private standing = new Set<Warning['kind']>();
  private renewedAt: number | undefined;
  private checkedPrices = false;

  constructor(
    private readonly context: RunContext,
    private readonly setup: Setup,
  ) {}

  /** Introduces the model that is now in use. */
  model(label: string): void {
    const { modelFile, instrument, timeframe, spread } = this.setup;
    const { horizon, record } = modelFile.model;
    const { reporter } = this.context;
    reporter.print(
      `${label} ${modelFile.path}: ${instrument} ${timeframe}, ${horizon} candles ahead, spread ${spread()}.`,
    );
    reporter.print(describeRecord(record));
    this.standing.clear();
  }

  /** Names the files that add to the built-in calendar, if there are any. */
  calendar(): void {
    const { paths, notes } = this.setup.events;
    const { reporter } = this.context;
    if (paths.length > 0) reporter.note(`Releases: the built-in calendar, and ${paths.join(', ')}.`);
    for (const note of notes) reporter.warn(note);
  }

  /** Gives those of the current warnings that did not hold the last time. */
  warnings(current: Warning[], candleTime?: number): void {
    const { reporter, formatTime } = this.context;
    for (const { kind, message } of current.filter(({ kind }) => !this.standing.has(kind))) {
      const dated = kind === 'unfamiliar' && candleTime !== undefined;
      reporter.warn(dated ? `${formatTime(candleTime)}: ${message}` : message);
    }
    this.standing = new Set(current.map(({ kind }) => kind));
  }

  /** In a run of weeks, a warning given once would scroll out of sight. */
  renewWarningsDaily(now: number): void {
    this.renewedAt ??= now;
    if (now - this.renewedAt < DAY) return;
    this.renewedAt = now;
    this.standing.clear();
  }

  /** A stop written as 4,850.5 is read as two prices, and both would look safe. */
  strayPrices({ close }: Forecast, { prices = [], stop, target }: RunOptions): void {
    if (this.checkedPrices) return;
    this.checkedPrices = true;
    const { reporter } = this.context;
    const isStray = (price = close): boolean => Math.max(price / close, close / price) > STRAY_FACTOR;
    const stray = prices.find((price) => isStray(price));
    if (stray)
      reporter.warn(
        `--prices has ${stray}, and the close is ${close}. A comma starts a new price, so write each with none, as in 4310.5,4362.`,
      );
    if (isStray(stop) || isStray(target))
      reporter.warn(`--stop and --target take prices, not distances, and the close is ${close}.`);
  }

  notice({ kind, message }: Notice): void {
    this.context.reporter[WARNING_NOTICES.includes(kind) ? 'warn' : 'note'](message);
  }
}
