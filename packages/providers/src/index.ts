export type { Clock } from './clock.js';
export { csvProvider } from './csv.js';
export { dukascopyProvider, type DukascopyOptions } from './dukascopy/provider.js';
export {
  ProviderError,
  type CandleProvider,
  type CandleRequest,
  type ProviderErrorKind,
} from './provider.js';
