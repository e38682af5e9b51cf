import { refuseMisspelt, writeWholeFile } from '@golddigger/candles';
import { defaultHorizon } from '../direction/labels.js';
import type { ForecastModel } from '../model/model.js';
import { partsOfRegressor } from '../regression/regressor.js';
import { encodeDlibModel } from './dlib/model.js';
import type { StoredModel } from './model-schema.js';
import { toStoredRange } from './range-schema.js';
import { seal } from './sealed-json.js';

export type ModelFormat = 'golddigger' | 'dlib';

export interface WriteModelOptions {
  /**
   * Default `golddigger`. A `dlib` file, which the C++ Golddigger loads, keeps only the direction model, and its hour
   * and day are read in UTC. For h4 or d1 candles on another clock, train with `grid: utcGrid(timeframe)` to match.
   */
  format?: ModelFormat;
  signal?: AbortSignal;
}

/** Replaces the file whole or not at all, and creates its folder. */
export function writeModel(
  path: string,
  model: ForecastModel,
  { format, signal }?: WriteModelOptions,
): Promise<void>;
export async function writeModel(
  path: string,
  model: ForecastModel,
  options: WriteModelOptions = {},
): Promise<void> {
  refuseMisspelt(options, ['format', 'signal']);
  const { format = 'golddigger', signal } = options;
  if (format === 'golddigger') return writeWholeFile(path, seal('model', toStored(model)), { signal });
  if (format !== 'dlib') throw new RangeError(`The format must be golddigger or dlib, not ${format}.`);
  if (model.horizon !== defaultHorizon(model.timeframe))
    throw new RangeError(
      `A dlib file cannot record a horizon, so one of ${model.horizon} candles would be misread.`,
    );
  return writeWholeFile(path, encodeDlibModel(partsOfRegressor(model.direction)), { signal });
}

function toStored(model: ForecastModel): StoredModel {
  const {
    timeframe,
    horizon,
    instrument,
    grid,
    synthetic,
    span,
    training,
    record,
    familiar,
    direction,
    range,
  } = model;
  return {
    ...{ timeframe, horizon, instrument, grid, synthetic, span, training, record, familiar },
    direction: partsOfRegressor(direction),
    range: range && toStoredRange(range),
  };
}
