// A line here offers a feed in the predictor, and in the patcher if it is a service with history.
export { alphaVantageFeed } from './alpha-vantage/feed.js';
export { fileFeed } from './follow/feed.js';
export { metaTraderFeed } from './metatrader/feed.js';
export { oandaFeed } from './oanda/feed.js';
export { twelveDataFeed } from './twelve-data/feed.js';
