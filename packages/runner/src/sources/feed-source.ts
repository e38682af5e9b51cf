import { basename } from 'node:path';
import { SECOND } from '@golddigger/candles';
import { dataOrigin, WARM_UP } from '@golddigger/forecast';
import type { Source } from '@golddigger/live';
import { rollingPath } from '@golddigger/patching';
import {
  FEEDS,
  providerOf,
  SettingsError,
  type Feed,
  type FeedSettings,
  type LocalFeed,
  type OpenFeed,
  type ServiceFeed,
} from '@golddigger/providers';
import type { RunContext } from '../run/context.js';
import type { CandleSource, Subject } from '../run/source.js';
import { introduceFile } from './candle-file.js';
import { liveSteps, type Delays } from './live-steps.js';
import { rollingCandles } from './rolling-file.js';

/** A feed's own options come beside these, as in `{ oandaApiToken }`. The delays default to the feed's. */
export interface FeedSourceOptions extends FeedSettings, Delays {
  /** The file that a feed of kind `file` follows. */
  data?: string;
  /** The folder of the rolling files, which can save a service's first requests. */
  dataDir?: string;
}

type Settings = FeedSourceOptions & Required<Delays>;

/** However quick the polls, a request takes time. */
const LEAST_LATE_MS = 20 * SECOND;

/** The candles of a feed, or of the one in `FEEDS` that has this name, as each closes. */
export function feedSource<Options extends FeedSourceOptions>(
  chosen: Feed | string,
  options?: Options,
): CandleSource {
  const feed = typeof chosen === 'string' ? feedNamed(chosen) : chosen;
  const { delayMs = feed.delays.delayMs, pollMs = feed.delays.pollMs, data } = options ?? {};
  const settings = { ...options, delayMs, pollMs };
  const about: Source = {
    kind: 'live',
    name: data === undefined ? feed.name : basename(data),
    synthetic: data !== undefined && dataOrigin(data).synthetic,
    lateAfterMs: delayMs + Math.max(LEAST_LATE_MS, 2 * pollMs),
  };
  return { about, ...(feed.kind === 'service' ? fromService(feed, settings) : fromLocal(feed, settings)) };
}

function feedNamed(name: string): Feed {
  const feed = FEEDS.find((known) => known.name === name);
  if (feed) return feed;
  throw new SettingsError(
    `There is no feed "${name}". Give one of ${FEEDS.map(({ name }) => name).join(', ')}.`,
  );
}

function fromService(feed: ServiceFeed, settings: Settings): Omit<CandleSource, 'about'> {
  const provider = providerOf(feed, settings);
  const { dataDir } = settings;
  return {
    async open(subject, context) {
      if (feed.caveat) context.reporter.note(feed.caveat);
      const path = dataDir === undefined ? undefined : rollingPath({ dataDir, ...subject });
      const steps = liveSteps(provider, { ...settings, ...subject }, context, async () =>
        path && feed.startsFromRollingFile ? { known: await rollingCandles(path, subject, context) } : {},
      );
      return { path, steps, feed: feed.hasHistory ? { provider } : undefined };
    },
  };
}

function fromLocal(feed: LocalFeed, settings: Settings): Omit<CandleSource, 'about'> {
  const { data, dataDir } = settings;
  const connect = (subject: Partial<Subject>, { reporter, clock, signal }: RunContext): Promise<OpenFeed> => {
    const { instrument, timeframe } = subject;
    return feed.open({ ...settings, instrument, timeframe, clock, signal, fewest: WARM_UP + 1 }, reporter);
  };
  let identified: OpenFeed | undefined;
  const identify: CandleSource['identify'] = async (wanted, context) => {
    identified = await connect(wanted, context);
    introduceFile(identified.provider.name, identified.timeframe, wanted.timeframe, context.reporter);
    const { provider, candles, doubts, timeZone } = identified;
    return {
      ...identified,
      doubts: { path: provider.name, ...doubts },
      foundTimeZone: settings.timeZone === undefined ? timeZone : undefined,
      converted: timeZone === undefined ? undefined : { candles, timeZone },
    };
  };
  return {
    ...(feed.kind === 'file' && { identify }),
    async open(subject, context) {
      const opened = identified ?? (await connect(subject, context));
      const { provider, candles, spread, draw, history, timeZone } = opened;
      const steps = liveSteps(provider, { ...settings, ...subject }, context, async () => ({ own: candles }));
      const path = data ?? (dataDir && rollingPath({ dataDir, ...subject }));
      return { path, steps, spread, draw, feed: history && { provider, history, timeZone } };
    },
  };
}
