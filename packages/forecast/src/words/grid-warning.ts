import {
  DAY,
  describeGrid,
  gridMisfit,
  marketHours,
  MINUTE,
  WEEK,
  type CandleGrid,
  type CandleSeries,
} from '@golddigger/candles';
import { convertedFrom } from '../model/file-clock.js';
import { takesGridOfCandles, trainedGrid } from '../model/model-grid.js';
import type { ForecastModel } from '../model/model.js';

/** Says so if the latest of these candles lie on another grid than the model's. */
export function otherGridMessage(
  model: ForecastModel,
  candles: CandleSeries,
  instrument: string,
): string | undefined {
  const grid = convertedFrom(model, candles)?.grid ?? trainedGrid(model);
  if (tradesAllWeek(grid) && marketHours(instrument).market !== 'crypto' && keepsWeekends(candles))
    return (
      'The model was trained on candles that run through the weekend, as filler does, and these do not. Its deadlines ' +
      'and levels on a Friday are wrong. Train it again.'
    );
  const misfit = gridMisfit(candles.slice(-model.history), grid, instrument);
  if (!misfit) return undefined;
  if (model.grid)
    return (
      `These candles are on another grid than the model's (${describeGrid(grid)}): ${misfit}. Its deadlines and hours ` +
      'follow its own. Read the file with the --time-zone that training had, or train on candles from this source.'
    );
  const deadlines = takesGridOfCandles(model) ? "the candles' own" : "UTC's";
  return `These candles are on another grid than UTC's: ${misfit}. The model does not record its grid, so deadlines follow ${deadlines}. Train it again on candles from this source.`;
}

function tradesAllWeek({ week = [] }: CandleGrid): boolean {
  return week.some(([from, to]) => (to - from) * MINUTE === WEEK);
}

/** Whether the last Saturday that the candles span has none. */
function keepsWeekends(candles: CandleSeries): boolean {
  const firstSaturday = 2 * DAY;
  const saturday =
    Math.floor((candles.timestamp[candles.length - 1] - firstSaturday) / WEEK) * WEEK + firstSaturday;
  return candles.timestamp[0] < saturday && candles.between(saturday, saturday + DAY).length === 0;
}
