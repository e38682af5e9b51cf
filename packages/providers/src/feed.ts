import type { CandleFile, CandleSeries, ReadOptions, Timeframe } from '@golddigger/candles';
import type { Clock } from './clock.js';
import type { CandleProvider } from './provider.js';

/** Lines to draw on a trading terminal's chart. Times are epoch milliseconds. */
export interface ChartLevels {
  from: number;
  deadline: number;
  /** They vanish at this time. */
  staleAt: number;
  lines: { kind: 'up' | 'down' | 'target'; price: number; label: string }[];
}

/** Where a feed tells the user what it finds. */
export interface FeedReporter {
  note(text: string): void;
  warn(text: string): void;
}

/** What any feed may be told. Its own options come beside these, each named as its flag is, in camel case. */
export interface FeedSettings extends ReadOptions {
  /** A local feed waits some seconds for this many candles. */
  fewest?: number;
  /** The environment's variables, since a library does not read them itself. */
  env?: Record<string, string | undefined>;
  clock?: Clock;
}

/** One of a feed's own settings, as the apps offer it. */
export interface FeedOption {
  /** As in `--oanda-base-url <url>`. */
  flag: string;
  meaning: string;
  /** The environment variable that stands in for the flag. */
  env?: string;
  /** True if it is a mistake to give it with another feed. */
  exclusive?: boolean;
  /** For a flag that does a job in place of following the feed. `wrote` is told of each file. */
  run?(
    value: string | true,
    settings: FeedSettings,
    reporter: FeedReporter & { wrote(file: string): void },
  ): Promise<void>;
}

interface FeedDescription {
  /** As in `--provider oanda`. */
  readonly name: string;
  /** What people call it. */
  readonly title: string;
  readonly options: readonly FeedOption[];
  /** For `--help`: what choosing it means, as in "From OANDA, with the token in OANDA_API_TOKEN". */
  readonly summary: string;
  /** What the apps say whenever it is used. */
  readonly caveat?: string;
  /** How long after its close a candle is first asked for, and the pause between requests while it is late. */
  readonly delays: { delayMs: number; pollMs: number };
  /** Whether it has years of candles to train on. */
  readonly hasHistory: boolean;
}

/** A service that is asked over the network. */
export interface ServiceFeed extends FeedDescription {
  readonly kind: 'service';
  /** Whether the rolling file is read first, to save requests. It may hold another vendor's candles. */
  readonly startsFromRollingFile: boolean;
  createProvider(settings: FeedSettings): CandleProvider;
}

/** Files that another program on this machine keeps current. */
export interface LocalFeed extends FeedDescription {
  /** A `file` tells its own instrument and timeframe. A `terminal` has many charts, and must be told. */
  readonly kind: 'file' | 'terminal';
  open(settings: FeedSettings, reporter: FeedReporter): Promise<OpenFeed>;
}

/** A local feed that has been found and read. */
export interface OpenFeed extends Pick<CandleFile, 'doubts'> {
  provider: CandleProvider;
  instrument?: string;
  timeframe: Timeframe;
  /** The closed ones that it holds now. */
  candles: CandleSeries;
  /** The zone from which a file's times were turned into UTC. */
  timeZone?: string;
  /** All the closed candles that it has by now, to train on. */
  history?(): Promise<CandleSeries>;
  /** Ask minus bid at this moment. */
  spread?(): number | undefined;
  /** Shows these in place of the last ones. */
  draw?(levels: ChartLevels): Promise<void>;
}

/** All that the apps know of a feed. */
export type Feed = ServiceFeed | LocalFeed;

/** The settings are wrong, and the message names the cure. An app exits with code 2. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
  readonly code = 'ERR_USAGE';
}

/** The provider of a service. Whatever stops it being made is a `SettingsError`. */
export function providerOf(feed: ServiceFeed, settings: FeedSettings): CandleProvider {
  try {
    return feed.createProvider(settings);
  } catch (cause) {
    throw new SettingsError((cause as Error).message, { cause });
  }
}
