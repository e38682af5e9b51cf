import { builtInCalendar } from '@golddigger/calendar';
import { DAY, gridCalendar, HOUR, timeframeDuration, utcGrid, type CandleSeries } from '@golddigger/candles';
import { aftermathOf, type Aftermath, type LoggedForecast, type ScoreSubject } from './aftermath.js';
import { LevelsTally } from './levels-tally.js';
import type { LevelsScore, Score } from './score.js';
import { ShareTally } from './share-tally.js';

/** A forecast, and once it is scored, what followed it. */
export interface ScoreEntry {
  forecast: LoggedForecast;
  aftermath?: Aftermath;
}

/** Enough to fill a chart. */
const KEPT = 400;

/** Scores forecasts as their deadlines pass, in memory that does not grow with their number. */
export class RunningScore {
  /** In order of time. */
  private readonly waiting: ScoreEntry[] = [];
  private readonly done: ScoreEntry[] = [];
  private readonly totals = { scored: 0, missing: 0, mismatched: 0, synthetic: false };
  private readonly levels = new LevelsTally();
  private readonly groups = { releases: new LevelsTally(), weekends: new LevelsTally() };
  private readonly signals = new ShareTally(1);
  private span: Score['span'] = null;

  private readonly calendar: NonNullable<ScoreSubject['calendar']>;
  private readonly trueTime: (time: number) => number;

  constructor(private readonly subject: ScoreSubject) {
    const { instrument, timeframe, grid = utcGrid(timeframe), calendar = builtInCalendar() } = subject;
    this.calendar = calendar;
    this.trueTime = gridCalendar(grid, instrument).trueTime;
  }

  /** The first forecast for a candle is the one that counts, and one older than any already settled is ignored. */
  add({ timestamp, close, action, deadline, range, synthetic }: LoggedForecast, aftermath?: Aftermath): void {
    if (timestamp <= (this.done.at(-1)?.forecast.timestamp ?? -Infinity)) return;
    const place = this.countWaitingUpTo(timestamp);
    if (this.waiting[place - 1]?.forecast.timestamp === timestamp) return;
    const forecast = { timestamp, close, action, deadline, range, synthetic };
    this.waiting.splice(place, 0, { forecast, aftermath });
  }

  /** Settles the forecasts whose deadline these closed candles reach. Returns those that it judged on them. */
  settle(candles: CandleSeries): Required<ScoreEntry>[] {
    const reached = candles.timestamp[candles.length - 1] + timeframeDuration(this.subject.timeframe);
    const open = this.waiting.findIndex(({ forecast }) => !(forecast.deadline <= reached));
    const judged: Required<ScoreEntry>[] = [];
    for (const { forecast, aftermath: known } of this.waiting.splice(0, open < 0 ? Infinity : open)) {
      const aftermath = known ?? aftermathOf(forecast, candles, this.subject);
      if (typeof aftermath === 'string') {
        this.totals[aftermath]++;
        this.done.push({ forecast });
        continue;
      }
      this.count(forecast, aftermath);
      this.done.push({ forecast, aftermath });
      if (!known) judged.push({ forecast, aftermath });
    }
    this.done.splice(0, this.done.length - KEPT);
    return judged;
  }

  /** The latest few hundred forecasts up to the candle at `time`, oldest first. */
  recent(time: number): ScoreEntry[] {
    const open = this.waiting.slice(0, this.countWaitingUpTo(time)).map(({ forecast }) => ({ forecast }));
    return [...this.done, ...open].slice(-KEPT);
  }

  summary(): Score {
    const { scored, missing, mismatched, synthetic } = this.totals;
    const { count } = this.signals;
    const signals = count > 0 ? this.signals.estimate() : undefined;
    return {
      ...{ scored, pending: this.waiting.length, missing, mismatched, span: this.span },
      range: this.levelsScore(),
      signals: signals ? { count, hitRate: signals.share, interval: signals.interval } : null,
      synthetic,
    };
  }

  private countWaitingUpTo(time: number): number {
    let [low, high] = [0, this.waiting.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.waiting[middle].forecast.timestamp <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private count(forecast: LoggedForecast, aftermath: Aftermath): void {
    const { last, candles } = aftermath;
    const { timestamp, close, action, deadline, range } = forecast;
    const duration = timeframeDuration(this.subject.timeframe);
    const period = { from: timestamp / duration + 1, to: deadline / duration, candles };
    this.totals.scored++;
    this.totals.synthetic ||= forecast.synthetic;
    this.span = { from: this.span?.from ?? timestamp, to: timestamp };
    if (action !== 'HOLD')
      this.signals.add(Number(action === 'STRONG BUY' ? last > close : last < close), period);
    if (!range) return;
    this.levels.add(range, aftermath, period);
    const [from, to] = [timestamp + duration, deadline].map(this.trueTime);
    if (this.calendar.between(from, to).length > 0) this.groups.releases.add(range, aftermath, period);
    // The candles leave a whole day of the horizon unfilled.
    if (deadline - timestamp - (candles + 1) * duration >= DAY - HOUR)
      this.groups.weekends.add(range, aftermath, period);
  }

  private levelsScore(): LevelsScore | null {
    const whole = this.levels.summary();
    const groups = Object.entries(this.groups)
      .map(([name, tally]) => [name, tally.summary()])
      .filter(([, score]) => score);
    return whole && groups.length > 0 ? { ...whole, groups: Object.fromEntries(groups) } : whole;
  }
}
