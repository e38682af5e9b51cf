export { alphaVantageProvider, type AlphaVantageOptions } from './alpha-vantage/provider.js';
export { hasAnswered, noteAnswer } from './answered.js';
export { systemClock, type Clock } from './clock.js';
export { csvProvider } from './csv.js';
export { dukascopyProvider, type DukascopyOptions } from './dukascopy/provider.js';
export {
  providerOf,
  SettingsError,
  type ChartLevels,
  type Feed,
  type FeedOption,
  type FeedReporter,
  type FeedSettings,
  type LocalFeed,
  type OpenFeed,
  type ServiceFeed,
} from './feed.js';
export { FEEDS } from './feeds.js';
export type { OpenOptions } from './follow/patience.js';
export { followProvider, type FollowOptions, type FollowProvider } from './follow/provider.js';
export {
  metaTraderIndicator,
  metaTraderProvider,
  type MetaTraderOptions,
  type MetaTraderProvider,
} from './metatrader/provider.js';
export type { TerminalStatus } from './metatrader/status.js';
export { oandaProvider, type OandaOptions } from './oanda/provider.js';
export {
  ProviderError,
  type CandlePart,
  type CandleProvider,
  type CandleRequest,
  type ProviderErrorKind,
} from './provider.js';
export { closedCandles } from './stream/closed-candles.js';
export type { Notice, NoticeKind } from './stream/notice.js';
export type { StreamOptions } from './stream/options.js';
export { twelveDataProvider, type TwelveDataOptions } from './twelve-data/provider.js';
