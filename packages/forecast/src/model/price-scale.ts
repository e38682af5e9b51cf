import { refuseMisspelt, whyNotGold, type CandleSeries } from '@golddigger/candles';
import { WARM_UP } from '../direction/features.js';
import type { ForecastModel } from './model.js';

/** Prices this many times beyond all that training saw are another instrument's, or in other units. */
const OTHER_SIZE = 5;
/** Less will do when the model's prices were gold's and these cannot be, as a gold fund's cannot. */
const NOT_GOLD = 2;

/** Throws a RangeError if the prices up to candle `index`, by default the last, are of another size than the model's. */
export function checkPrices(
  model: ForecastModel,
  candles: CandleSeries,
  { index }?: { index?: number },
): void;
export function checkPrices(
  model: ForecastModel,
  candles: CandleSeries,
  options: { index?: number } = {},
): void {
  refuseMisspelt(options, ['index']);
  const { index = candles.length - 1 } = options;
  if (!model.familiar) return;
  const [low, high] = model.familiar.price;
  // The middle of three, so that one bad tick stops nothing.
  const closes = [0, WARM_UP / 2, WARM_UP].map((back) => candles.close[Math.max(0, index - back)]);
  const close = closes.sort((a, b) => a - b)[1];
  const beyond = Math.max(low / close, close / high);
  if (!(beyond > NOT_GOLD)) return;
  const leftGold = !whyNotGoldModel(model) && whyNotGold({ timestamp: candles.timestamp[index], close });
  if (beyond > OTHER_SIZE || leftGold) {
    throw new RangeError(
      `These prices, near ${close}, are of another order of size than the ${low} to ${high} that the model was trained on. ` +
        'They are of another instrument, or in other units. Train a model on them.',
    );
  }
}

/** Says why the model was not trained on gold in dollars an ounce, if its instrument or its prices show that. */
export function whyNotGoldModel(model: ForecastModel): string | undefined {
  const { familiar, span, instrument } = model;
  if (!familiar || !span) return undefined;
  const [low, high] = familiar.price.map((close) => whyNotGold({ timestamp: span.to, close }, instrument));
  return low && high;
}
