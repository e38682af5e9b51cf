import { dukascopyFeed } from './dukascopy/feed.js';
import type { Feed } from './feed.js';
import * as others from './other-feeds.js';

/** Every feed that the apps offer. The first is the default. */
export const FEEDS: readonly Feed[] = [dukascopyFeed, ...Object.values(others)];
