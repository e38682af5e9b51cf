export { dataOrigin, defaultModelPath, defaultTuningPath, type DataOrigin } from './files/paths.js';
export { readTuning, tunedOnPeriod, writeTuning, type Tuning, type TuningFile } from './files/tuning-file.js';
export { meanAboveZero, type MeanTest } from './record/mean-test.js';
export { WARM_UP } from './samples/features.js';
export { defaultHorizon, MAX_HORIZON } from './samples/labels.js';
export { buildSamples, thinSamples, type SampleOptions, type Samples, type Span } from './samples/samples.js';
export type { SvrSettings } from './samples/settings.js';
export { followModel, type FollowedModel } from './files/follow-model.js';
export { readModel, type ReadModelOptions } from './files/read-model.js';
export { writeModel, type ModelFormat, type WriteModelOptions } from './files/write-model.js';
export { describeForecast } from './forecasting/describe-forecast.js';
export { forecastToJSON, type ForecastJSON } from './forecasting/forecast-json.js';
export {
  forecastCandle,
  forecastCandles,
  type Action,
  type Forecast,
  type ForecastOptions,
} from './forecasting/forecast.js';
export { marketWarnings, modelWarnings, type Warning } from './forecasting/warnings.js';
export { openForecastLog, type ForecastLog } from './log/forecast-log.js';
export type { LogSubject } from './log/log-row.js';
export type { ForecastModel, Training } from './model/model.js';
export type { Levels, RangeLevels } from './range/levels.js';
export { describeRecord } from './record/describe-record.js';
export { judgeForecasts, type Outcome } from './record/outcomes.js';
export {
  SIGNIFICANCE_LEVEL,
  type DirectionScore,
  type ForecastRecord,
  type RangeScore,
} from './record/record.js';
export { scoreOutcomes } from './record/score-outcomes.js';
export { fitForecaster } from './training/fit-forecaster.js';
export {
  checkTraining,
  MAX_SAMPLES,
  type FitOptions,
  type TrainingProgress,
  type TrainOptions,
} from './training/options.js';
export { trainForecaster } from './training/train-forecaster.js';
export {
  checkResumable,
  readCheckpoint,
  writeCheckpoint,
  type TuningCheckpoint,
} from './tuning/checkpoint.js';
export { planTuning, type TuningPlan, type TuningPlanOptions } from './tuning/plan.js';
export type { SettingRange, TuningRanges } from './tuning/ranges.js';
export {
  tuneSettings,
  type TuneOptions,
  type TuningProgress,
  type TuningResult,
  type TuningTrial,
} from './tuning/tune.js';
