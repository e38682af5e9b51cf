export * from './browser.js';
export { WARM_UP } from './direction/features.js';
export { defaultHorizon, MAX_HORIZON } from './direction/labels.js';
export {
  buildSamples,
  thinSamples,
  type SampleOptions,
  type Samples,
  type Span,
} from './direction/samples.js';
export { checkResumable, type TuningCheckpoint } from './direction/tuning/checkpoint.js';
export { planTuning, type TuningPlan, type TuningPlanOptions } from './direction/tuning/plan.js';
export type { SettingRange, TuningRanges } from './direction/tuning/ranges.js';
export {
  tuneSettings,
  type TuneOptions,
  type TuningProgress,
  type TuningResult,
  type TuningTrial,
} from './direction/tuning/tune.js';
export { tunedOnPeriod, type Tuning, type TuningFile } from './direction/tuning/tuning.js';
export { readCheckpoint, writeCheckpoint } from './files/checkpoint-file.js';
export { followModel, type FollowedModel } from './files/follow-model.js';
export { openForecastLog, type ForecastLog } from './files/log/forecast-log.js';
export type { LogSubject } from './files/log/log-row.js';
export { loggedInTrueUtc, type ConvertedCandles } from './files/log/in-true-utc.js';
export { appendOutcomes, readOutcomes } from './files/log/outcome-file.js';
export { readLoggedForecasts, type LoggedForecasts } from './files/log/read-forecasts.js';
export { dataOrigin, defaultModelPath, defaultTuningPath, type DataOrigin } from './files/paths.js';
export { readModel, type ReadModelOptions } from './files/read-model.js';
export { readTuning, writeTuning } from './files/tuning-file.js';
export { writeModel, type ModelFormat, type WriteModelOptions } from './files/write-model.js';
export { fitForecaster } from './model/fit-forecaster.js';
export { forecastCandle, forecastCandles, type ForecastOptions } from './model/forecast.js';
export { judgeForecasts } from './model/judge-forecasts.js';
export { historyToStream } from './model/file-clock.js';
export { gridOf } from './model/model-grid.js';
export { checkPrices, whyNotGoldModel } from './model/price-scale.js';
export { hasLevels, type ForecastModel, type Training } from './model/model.js';
export {
  checkTraining,
  MAX_SAMPLES,
  type FitOptions,
  type TrainingProgress,
  type TrainOptions,
} from './model/options.js';
export { trainForecaster } from './model/train-forecaster.js';
export { forecastToJSON, type ForecastJSON } from './prediction/forecast-json.js';
export type { Action, Forecast } from './prediction/forecast.js';
export type { Exposure } from './range/exposure.js';
export type { Aftermath, LoggedForecast, ScoreSubject } from './record/aftermath.js';
export { meanAboveZero, type MeanTest } from './record/mean-test.js';
export type { Outcome } from './record/outcome.js';
export {
  SIGNIFICANCE_LEVEL,
  type CoverageGroup,
  type DirectionScore,
  type ForecastRecord,
  type GroupScore,
  type RangeScore,
} from './record/record.js';
export { RunningScore, type ScoreEntry } from './record/running-score.js';
export type { Interval, LevelsScore, Score, SignalsScore } from './record/score.js';
export { failingGroups } from './record/score-groups.js';
export { scoreOutcomes } from './record/score-outcomes.js';
export type { SvrSettings } from './regression/settings.js';
export { calendarWarnings, uncoveredNote } from './words/calendar-warnings.js';
export { describeForecast } from './words/describe-forecast.js';
export { describeLevels } from './words/describe-levels.js';
export { describeScore, describeShortfall } from './words/describe-score.js';
export { describeDamage, describeRecord } from './words/describe-record.js';
export { marketWarnings, modelWarnings, type Warning } from './words/warnings.js';
