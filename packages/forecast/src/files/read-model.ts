import { refuseMisspelt, sameInstrument, type Timeframe } from '@golddigger/candles';
import { FIRST_CLOCK_FEATURE } from '../direction/features.js';
import { defaultHorizon } from '../direction/labels.js';
import { assembleModel } from '../model/assemble.js';
import type { ForecastModel } from '../model/model.js';
import { regressorFromParts, type RegressorParts } from '../regression/regressor.js';
import { decodeDlibModel } from './dlib/model.js';
import { modelSchema, type StoredModel } from './model-schema.js';
import { dataOrigin, timeframeInName } from './paths.js';
import { fromStoredRange } from './range-schema.js';
import { readStoredFile } from './stored-file.js';

/** What the model is wanted for. A model known to be for something else is refused. */
export interface ReadModelOptions {
  timeframe?: Timeframe;
  instrument?: string;
}

/**
 * Reads a model of ours or of the C++ Golddigger. The latter does not record its timeframe: it is d1 if the hour never
 * varied in training, else the one in the file's name, else the one asked for, else m15.
 */
export async function readModel(path: string, wanted: ReadModelOptions = {}): Promise<ForecastModel> {
  refuseMisspelt(wanted, ['timeframe', 'instrument']);
  const { ours, dlib } = await readStoredFile(path, 'model', {
    schema: modelSchema(),
    decodeDlib: decodeDlibModel,
  });
  const model = ours ? fromStored(ours) : fromDlib(dlib, path, wanted.timeframe);
  if (wanted.timeframe && wanted.timeframe !== model.timeframe) {
    throw new Error(
      `The model ${path} is for the ${model.timeframe} timeframe, not ${wanted.timeframe}. Use ${model.timeframe} candles, or train a model on ${wanted.timeframe}.`,
    );
  }
  if (wanted.instrument && model.instrument && !sameInstrument(wanted.instrument, model.instrument)) {
    throw new Error(
      `The model ${path} was trained on ${model.instrument}, not ${wanted.instrument}. Train a model on ${wanted.instrument}.`,
    );
  }
  return model;
}

function fromStored({ direction, range, ...facts }: StoredModel): ForecastModel {
  return assembleModel({
    ...facts,
    direction: regressorFromParts(direction),
    range: range && fromStoredRange(range),
  });
}

function fromDlib(parts: RegressorParts, path: string, wanted?: Timeframe): ForecastModel {
  const [hourSine, hourCosine, daySine] = parts.scales.slice(FIRST_CLOCK_FEATURE);
  const daily = hourSine === 0 && hourCosine === 0 && daySine !== 0;
  const known = daily ? 'd1' : timeframeInName(path);
  const timeframe = known ?? wanted ?? 'm15';
  return assembleModel({
    timeframe,
    timeframeAssumed: !known,
    horizon: defaultHorizon(timeframe),
    synthetic: dataOrigin(path).synthetic,
    direction: regressorFromParts(parts),
  });
}
