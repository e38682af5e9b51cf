import { builtInCalendar, type Calendar } from '@golddigger/calendar';
import { gridCalendar, refuseMisspelt, type CandleSeries } from '@golddigger/candles';
import { farthestDeadline, MOST_DAYS, resolveUntil, type Until } from '../prediction/deadline.js';
import { rangeUntil, timeText, type Outlook, type RangeForecast } from '../prediction/outlook.js';
import { outlookOf } from '../prediction/outlook-of.js';
import { isFormat3 } from '../range/range-model.js';
import { closeOf, pacesOf } from '../range/steps.js';
import { timelineOf } from '../range/timeline.js';
import { checkIndex, checkTimeframe } from './check-candles.js';
import { gridOf, trainedGrid } from './model-grid.js';
import type { ForecastModel } from './model.js';
import { checkPrices } from './price-scale.js';

export interface RangeOptions {
  /** Up to the close of the tenth trading day ahead. One in closed hours means the last close before it. */
  until: Until;
  /** The last closed candle. Default: the last of all. */
  index?: number;
  /** The bid and the time from which to start, inside the forming candle. Give both or neither. */
  price?: number;
  now?: number;
  /** The releases to allow for. Default `builtInCalendar()`. */
  calendar?: Calendar;
  /** Each gets its chance in `touches`. */
  prices?: readonly number[];
  /** Whose market hours count. Default: the model's instrument, else gold. */
  instrument?: string;
  /** Forecast prices of another order of size than the model's too. They are refused by default. */
  anyPrice?: boolean;
}

/** How far the price may go until a deadline. Throws a RangeError for a model of which `whyNoRange` says why not. */
export function forecastRange(
  model: ForecastModel,
  candles: CandleSeries,
  options: RangeOptions,
): RangeForecast {
  if (options?.until === undefined) throw new RangeError('Give a deadline as the option until.');
  const outlook = rangeOutlook(model, candles, options);
  return rangeUntil(outlook, outlook.deadline, options);
}

/** The answers for every deadline up to `until`, by default the farthest. */
export function rangeOutlook(
  model: ForecastModel,
  candles: CandleSeries,
  options: Partial<RangeOptions> = {},
): Outlook {
  refuseMisspelt(options, ['until', 'index', 'price', 'now', 'calendar', 'prices', 'instrument', 'anyPrice']);
  const { index = candles.length - 1, calendar = builtInCalendar(), price, now } = options;
  const { range, horizon } = model;
  if (!isFormat3(range)) throw new RangeError(whyNoRange(model));
  checkIndex(candles, index);
  checkTimeframe(model, candles, index);
  if (!options.anyPrice) checkPrices(model, candles, { index });

  const { instrument = model.instrument ?? 'xauusd' } = options;
  const timeline = timelineOf(gridOf(model, candles, { instrument }), instrument, calendar);
  const { hours, duration } = timeline;
  const last = hours.start(candles.timestamp[index] + duration / 2);
  const closed = closeOf(timeline, last);
  checkPresent(options, closed, candles.close[index]);
  const from = now ?? closed;
  const farthest = farthestDeadline(hours, from);
  if (now !== undefined && now > farthestDeadline(hours, closed))
    throw new RangeError(
      `The last candle closed at ${timeText(closed)}, too long before ${timeText(from)}. Use newer candles.`,
    );
  const until = options.until === undefined ? farthest : resolveUntil(hours, options.until, from);
  if (until > farthest && until > hours.trueTime(hours.deadline(last, horizon))) {
    throw new RangeError(
      `The deadline is too far: it may be ${MOST_DAYS} trading days ahead, which is ${timeText(farthest)}.`,
    );
  }
  const [paces] = pacesOf(range, timeline, candles, [index]);
  const asked = typeof options.until === 'number' ? options.until : until;
  return outlookOf(range, timeline, { candles, index, paces, until, asked, now, price });
}

/** The time that `until` means at the moment `from`, in the hours of the model's candles. */
export function deadlineOf(
  model: ForecastModel,
  until: Until,
  options: { from: number; instrument?: string },
): number {
  refuseMisspelt(options, ['from', 'instrument']);
  const { from, instrument = model.instrument ?? 'xauusd' } = options;
  return resolveUntil(gridCalendar(trainedGrid(model), instrument), until, from);
}

/** Says why the model cannot answer for any deadline, and what to do, unless it can. */
export function whyNoRange(model: ForecastModel): string | undefined {
  const { range } = model;
  if (isFormat3(range)) return undefined;
  if (!range)
    return 'This model has no range levels: it is a dlib file, or was trained with --no-holdout. Train again for deadlines and odds.';
  return `This model is of format ${'shapes' in range ? 2 : 1}, and knows only the horizon that it was trained with. Train again for other deadlines and the odds of a trade.`;
}

function checkPresent({ price, now }: Partial<RangeOptions>, closed: number, close: number): void {
  if (price === undefined && now === undefined) return;
  if (price === undefined || now === undefined)
    throw new RangeError('To start inside the forming candle, give both price and now.');
  if (!(Number.isFinite(price) && price > close / 2 && price < 2 * close))
    throw new RangeError(`The price must be the present bid, near the last close of ${close}, not ${price}.`);
  if (!Number.isFinite(now)) throw new RangeError(`now must be epoch milliseconds, not ${now}.`);
  if (now < closed) {
    throw new RangeError(
      `The last candle closes at ${timeText(closed)}, after now, ${timeText(now)}. Give only closed candles, or the index of the last.`,
    );
  }
}
