import type { CandleGrid, Timeframe } from '@golddigger/candles';
import type { Span } from '../direction/samples.js';
import type { FrozenRange } from '../range/frozen/frozen-ranges.js';
import type { RangeModel } from '../range/range-model.js';
import type { ForecastRecord } from '../record/record.js';
import type { Regressor } from '../regression/regressor.js';
import type { SvrSettings } from '../regression/settings.js';

/** How the direction model was fitted. */
export interface Training {
  samples: number;
  settings: SvrSettings;
  converged: boolean;
}

/** The least and greatest of each market feature, then of the close, that training saw. */
export interface Familiar {
  features: [low: number, high: number][];
  price: [low: number, high: number];
}

/** Made by `trainForecaster`, `fitForecaster` or `readModel`. A dlib file has none of the optional fields. */
export interface ForecastModel {
  readonly timeframe: Timeframe;
  /** How many trading candles a forecast looks ahead. */
  readonly horizon: number;
  /** A forecast depends on this many candles, its own included, and on none before them. */
  readonly history: number;
  readonly instrument?: string;
  /** Where its candles start and which of them exist. Files of format version 1 do not record it. */
  readonly grid?: CandleGrid;
  /** Whether it was trained on made-up candles. */
  readonly synthetic: boolean;
  /** How many the direction model has. */
  readonly supportVectors: number;
  /** The candles it was trained on. */
  readonly span?: Span;
  readonly training?: Training;
  /** How the same training did on the latest fifth of the candles, when that was held out. */
  readonly record?: ForecastRecord;
  /** @internal */
  readonly direction: Regressor;
  /** @internal */
  readonly range?: RangeModel | FrozenRange;
  /** @internal */
  readonly familiar?: Familiar;
  /** @internal True when neither the file nor its name told the timeframe. */
  readonly timeframeAssumed?: boolean;
}

/** A model from a dlib file, or trained with no holdout, gives neither levels nor chances of a touch. */
export function hasLevels(model: ForecastModel): boolean {
  return model.range !== undefined;
}
