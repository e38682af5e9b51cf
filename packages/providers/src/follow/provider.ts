import {
  CandleSeries,
  gridCalendar,
  MINUTE,
  refuseMisspelt,
  SECOND,
  timeframeDuration,
  type CandleFile,
  type ReadOptions,
} from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { ProviderError, type CandleProvider } from '../provider.js';
import { utcText } from '../time.js';
import { FollowedFile } from './followed-file.js';
import { forgiving, retried, type OpenOptions } from './patience.js';

export interface FollowOptions extends ReadOptions {
  /** The writer promises that its last row is a closed candle too. */
  onlyWhole?: boolean;
  clock?: Clock;
}

export interface FollowProvider extends CandleProvider {
  /** Waits some seconds for the file to be readable and at rest, and gives its closed candles. */
  open(options?: OpenOptions): Promise<CandleFile>;
}

/** How far a disk's clock, or the writer's, may be from this one. */
const SKEW_MS = { disk: 2 * SECOND, writer: 5 * MINUTE };
/** A row that stopped changing this long before its close is a frozen feed's, however often it is saved again. */
const FROZEN_MS = 10 * MINUTE;
const MOST_LOOKS_AT_A_BUSY_FILE = 8;

/** A candle file that another program extends or rewrites, in any shape that `readCandles` takes. */
export function followProvider(path: string, options: FollowOptions = {}): FollowProvider {
  refuseMisspelt(options, [
    'onlyWhole',
    'clock',
    'timeZone',
    'dateOrder',
    'instrument',
    'ticker',
    'timeframe',
    'stamps',
    'resampleTo',
    'signal',
  ]);
  const { clock = systemClock, onlyWhole = false, ...reading } = options;
  const file = new FollowedFile(path, reading, clock);
  const forgive = forgiving(clock);
  const none = CandleSeries.from([]);

  /** A last row that was saved before its candle closed is forming, for however long the writer then stays silent. */
  function newestRow(): { row: CandleSeries; state: 'closed' | 'forming' | 'abandoned' } {
    const { facts, rows, savedAt, standing } = file;
    const start = rows.newest.timestamp[0];
    if (!facts || start === undefined) return { row: none, state: 'closed' };
    const { trueTime, lastOpen } = gridCalendar(
      facts.grid,
      reading.instrument ?? facts.instrument ?? 'xauusd',
    );
    const end = start + timeframeDuration(facts.timeframe);
    if (trueTime(start) > clock.now() + SKEW_MS.writer)
      throw new ProviderError(
        'unavailable',
        `${path} has a candle of ${utcText(start)}, which is in the future. Give the file's clock with ` +
          "--time-zone, or set this machine's.",
      );
    if (trueTime(end) > clock.now()) return { row: rows.newest, state: 'forming' };
    const closedAt = trueTime(Math.max(lastOpen(end), start + 1));
    const wasClosed =
      onlyWhole || (savedAt >= closedAt - SKEW_MS.disk && standing.since >= closedAt - FROZEN_MS);
    return { row: rows.newest, state: wasClosed ? 'closed' : 'abandoned' };
  }

  return {
    name: path,
    local: true,
    onlyWhole,
    grid: () => file.facts?.grid,
    open(settings = {}) {
      const { fewest = 1, signal } = settings;
      let looks = 0;
      const attempt = async (): Promise<CandleFile> => {
        const { version } = file;
        await file.refresh(signal);
        // Half way through a rewrite, a file can pass for a whole one that ends earlier.
        if (!file.facts || (file.version !== version && ++looks < MOST_LOOKS_AT_A_BUSY_FILE))
          throw new Error(`${path} is being written.`);
        const { row, state } = newestRow();
        const candles = file.rows.between(-Infinity, Infinity).merge(state === 'closed' ? row : none);
        if (candles.length >= fewest) return { ...file.facts, candles };
        throw new Error(`Too few candles: ${path} has ${candles.length}, and ${fewest} are needed.`);
      };
      return retried(attempt, clock, settings);
    },
    async fetchCandles({ timeframe, from, to, signal }) {
      signal?.throwIfAborted();
      await forgive(file.refresh(signal), file.facts !== undefined, signal);
      signal?.throwIfAborted();
      if (file.facts && file.facts.timeframe !== timeframe)
        throw new ProviderError(
          'refused',
          `${path} holds ${file.facts.timeframe} candles, not ${timeframe}.`,
        );
      // A forming row is shown, since that is how the stream learns not to trust this writer's last rows.
      const { row, state } = newestRow();
      return file.rows.between(from, to).merge(state === 'abandoned' ? none : row.between(from, to));
    },
  };
}
