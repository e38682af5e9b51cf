// `@golddigger/forecast/range`, and all that a bundler for browsers finds in `@golddigger/forecast`: no Node, no SVM.
export {
  deadlineOf,
  forecastRange,
  rangeOutlook,
  whyNoRange,
  type RangeOptions,
} from './model/forecast-range.js';
export { checkUntil, type Until } from './prediction/deadline.js';
export { rangeToJSON, type RangeJSON } from './prediction/forecast-json.js';
export { levelsAlong, rangeUntil, type Outlook, type RangeForecast } from './prediction/outlook.js';
export { describeChance, reachOf, touchProbability, type Reach } from './prediction/touch.js';
export { tradeOdds, type TradeLevels, type TradeOdds } from './prediction/trade-odds.js';
export type { Levels, RangeLevels } from './range/levels.js';
export type { Weekend } from './range/steps.js';
export { describeOdds, describeRange } from './words/describe-range.js';
