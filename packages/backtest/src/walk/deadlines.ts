import { DAY, gridCalendar, HOUR, timeframeDuration, utcGrid, type CandleSeries } from '@golddigger/candles';
import {
  forecastRange,
  tradeOdds,
  type FitOptions,
  type ForecastModel,
  type RangeLevels,
  type TradeLevels,
} from '@golddigger/forecast';
import type { Leg } from './schedule.js';

/** Each with about its length. Those no longer than a candle are left out. */
const DEADLINES = [
  { until: '1h', name: '1 hour', length: HOUR },
  { until: '4h', name: '4 hours', length: 4 * HOUR },
  { until: 'day', name: "The day's close", length: DAY / 2 },
  { until: '1d', name: '1 day', length: DAY },
  { until: 'week', name: "The week's close", length: 2.5 * DAY },
  { until: '5d', name: '5 days', length: 5 * DAY },
];
/** Each deadline is asked at most so often, and so many times within its own length: more would add little but time. */
const MOST = { questions: 1000, overlap: 3 };
/** Stops and targets lie this many typical ranges away, spread evenly in their logarithm. */
const DISTANCES = { least: 0.1, most: 2 };
const TRADES_PER_QUESTION = 4;

/** Levels for one deadline, beside what then happened. */
export interface Answer {
  name: string;
  from: number;
  deadline: number;
  range: RangeLevels;
  high: number;
  low: number;
  /** Made-up trades, with the chance that was given for the stop to come first. */
  trades: { said: number; happened: boolean }[];
}

/** The deadlines that are tested on candles of this length, nearest first. */
export function deadlinesFor(duration: number): { until?: string; name: string; length: number }[] {
  // New York's close falls inside most candles that are longer than an hour.
  const longer = DEADLINES.filter(
    ({ until, length }) => length > duration && (until !== 'day' || duration <= HOUR),
  );
  return [{ name: '1 candle', length: duration }, ...longer];
}

/** Asks the model of a leg for each deadline, at a sample of the leg's candles. */
export function askDeadlines(
  model: ForecastModel,
  candles: CandleSeries,
  leg: Leg,
  { calendar }: Pick<FitOptions, 'calendar'>,
): Answer[] {
  const duration = timeframeDuration(model.timeframe);
  const hours = gridCalendar(model.grid ?? utcGrid(model.timeframe), model.instrument ?? 'xauusd');
  const closeOf = (index: number): number =>
    hours.trueTime(hours.lastOpen(hours.end(candles.timestamp[index] + duration / 2)));
  const answers: Answer[] = [];
  deadlinesFor(duration).forEach(({ until, name, length }, kind) => {
    const share = Math.min(MOST.questions / candles.length, (MOST.overlap * duration) / length);
    for (let index = leg.from; index < Math.min(leg.to, candles.length - 1); index++) {
      if (scattered(index + kind, 2) >= share) continue;
      const next = hours.trueTime(hours.deadline(candles.timestamp[index] + duration / 2, 1));
      const forecast = forecastRange(model, candles, {
        index,
        until: until ?? next,
        calendar,
        anyPrice: true,
      });
      const { from, deadline, range, price, expectedRange } = forecast;
      let end = index + 1;
      while (end < candles.length && hours.trueTime(candles.timestamp[end]) < deadline) end++;
      // Candles tell what happened only up to their closes.
      if (end === index + 1 || closeOf(end - 1) !== deadline) continue;
      const after = candles.slice(index + 1, end);
      const trades = Array.from({ length: until ? TRADES_PER_QUESTION : 0 }, (_, k) => {
        const levels = madeUpTrade(price, expectedRange, TRADES_PER_QUESTION * index + k);
        return { said: tradeOdds(forecast, levels).stopFirst, happened: stopCameFirst(after, levels) };
      });
      answers.push({
        name,
        from,
        deadline,
        range,
        high: Math.max(...after.high),
        low: Math.min(...after.low),
        trades,
      });
    }
  });
  return answers;
}

/** A candle that reaches both is taken to have met its low first if it rose, which is right 85% of the time. */
export function stopCameFirst(candles: CandleSeries, { stop, target }: TradeLevels): boolean {
  const { open, high, low, close } = candles;
  const [below, above] = stop < target ? [stop, target] : [target, stop];
  for (let i = 0; i < candles.length; i++) {
    if (low[i] > below && high[i] < above) continue;
    const path = close[i] >= open[i] ? [open[i], low[i], high[i]] : [open[i], high[i], low[i]];
    const met = path.find((price) => price <= below || price >= above);
    if (met !== undefined) return met <= below === (below === stop);
  }
  return false;
}

/** Buys and sells by turns. */
function madeUpTrade(price: number, range: number, count: number): TradeLevels {
  const side = count % 2 === 0 ? 1 : -1;
  const away = (prime: number): number =>
    side * range * DISTANCES.least * (DISTANCES.most / DISTANCES.least) ** scattered(count, prime);
  return { stop: price * Math.exp(-away(3)), target: price * Math.exp(away(5)) };
}

/** Spreads 0, 1, 2… evenly over 0 to 1, in a different way for each prime, and in step with no time of day. */
function scattered(count: number, prime: number): number {
  return (count * Math.sqrt(prime)) % 1;
}
