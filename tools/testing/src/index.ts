export {
  alphaVantageStandIn,
  type AlphaVantageStandIn,
  type ScriptedReply,
} from './alpha-vantage-stand-in.js';
export { appSandbox, type AppResult, type AppSandbox, type RunningApp } from './app-sandbox.js';
export { buildPeer } from './build-peer.js';
export { faultyFeed, type FaultyFeed, type FeedOptions } from './faulty-feed.js';
export {
  brokerOffset,
  metaTraderStandIn,
  type MetaTraderStandIn,
  type TerminalScene,
} from './metatrader-stand-in.js';
export { oandaStandIn, type OandaReply, type OandaScene, type OandaStandIn } from './oanda-stand-in.js';
export { twelveDataStandIn, type TwelveDataScene, type TwelveDataStandIn } from './twelve-data-stand-in.js';
export { referencePath } from './reference-path.js';
export type { PlainCandle } from './dukascopy/reply.js';
export {
  dukascopyStandIn,
  type DukascopyFault,
  type DukascopyScene,
  type DukascopyStandIn,
} from './dukascopy/stand-in.js';
export { seededRandom, type Random } from './seeded-random.js';
export { FUSED_FLAGS } from './fused-flags.js';
export { isRunning } from './is-running.js';
export { readmeExamples, type ReadmeExample } from './readme-examples.js';
export { dlibClassify, libsvmClassify } from './classifier-peers.js';
export { overlappingClasses, type LabelledRows } from './overlapping-classes.js';
