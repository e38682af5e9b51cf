import { setImmediate } from 'node:timers/promises';
import { DAY, type CandleSeries } from '@golddigger/candles';
import { WARM_UP } from '../direction/features.js';
import { MAX_HORIZON } from '../direction/labels.js';
import { inBatches } from '../regression/in-batches.js';
import { spacedIndices } from '../regression/indices.js';
import type { FitControl } from '../regression/regressor.js';
import { fitGaps } from './fit-gaps.js';
import { fitSeason } from './fit-season.js';
import { fitJumpShapes, fitNextShape } from './fit-shapes.js';
import { shapeIndex, type RangeModel } from './range-model.js';
import { fitRivals, rivalSample } from './rivals/rivals.js';
import { placesOf, type Timeline } from './timeline.js';

/** The latest so many keep the work bounded however long the history is: four years of m15. */
const MOST_CANDLES = 100_000;
/** Ordinary shapes are measured after this first share of the candles, when the season is learnt and the market recent. */
const LEARNING_SHARE = 1 / 2;
const LONGEST_DEADLINE = 11 * DAY;

/** Nothing but the rivals depends on `horizon`. */
export async function fitRange(
  all: CandleSeries,
  { timeline, horizon }: { timeline: Timeline; horizon: number },
  control: FitControl,
): Promise<RangeModel> {
  const candles = all.slice(-MOST_CANDLES);
  const places = placesOf(timeline, candles.timestamp);
  const { season, ...expectations } = fitSeason(candles, places, timeline);
  const history = { candles, places, ...expectations };

  const from = Math.floor(LEARNING_SHARE * candles.length);
  const farthest = Math.min(Math.max(MAX_HORIZON, LONGEST_DEADLINE / timeline.duration), from / 3);
  const multiples = fitJumpShapes(history, WARM_UP);
  while (multiples.length <= shapeIndex(Math.floor(farthest))) {
    await setImmediate();
    control.signal?.throwIfAborted();
    control.onFraction?.(multiples.length / (shapeIndex(farthest) + 2));
    multiples.push(fitNextShape(history, from, multiples));
  }

  const samples = await inBatches(spacedIndices(WARM_UP, candles.length - horizon), control, (batch) =>
    batch.map((index) => rivalSample(candles, index, horizon, timeline.clock)),
  );
  const rivals = fitRivals(samples, horizon, timeline.clock);
  control.onFraction?.(1);
  return { season, multiples, ...fitGaps(history, WARM_UP), candles: candles.length, ...rivals };
}
