import type { Hole } from '@golddigger/candles';
import type { CandleProvider, Clock } from '@golddigger/providers';
import type { Pause } from './download/retry-parts.js';
import type { MergeResult, WriteSettings } from './merge.js';

export interface PatchOptions extends WriteSettings {
  provider: CandleProvider;
  /** Epoch milliseconds, or `'last'` for the file's last candle. */
  from: number | 'last';
  /** Exclusive. Default: no end but `now`. */
  to?: number;
  /** The present. A candle that has not closed by then is never stored. */
  now: number;
  /** Keep a resume point beside the file, from which the same download carries on, until `finishDownload`. */
  resume?: boolean;
  /**
   * Keep vendors apart, by the provider's name. In a file that another one started, the candles must pass the tests
   * of an import, and they only add rows (`'add'`) or replace them too (`'overwrite'`).
   */
  otherVendor?: 'add' | 'overwrite';
  /** Called after each part, with the share of the download that is done and the time that it has reached. */
  onProgress?: (progress: { fraction: number; reached: number }) => void;
  /** With this, a rate limit is waited out, and it is called each second. Without it, the provider's error is thrown. */
  onPause?: (pause: Pause) => void;
  /** Called if a resume point is found, with the time that the earlier run had reached. */
  onResume?: (reached: number) => void;
  clock?: Clock;
}

export interface PatchResult extends MergeResult {
  /** What the file still lacks in the window, holidays aside. None for an instrument whose hours are unknown. */
  holes: Hole[];
  /** How many trading days of the window have no candle at all. */
  missingDays: number;
  /** Those of the holes that hold such a day, or hours for which the provider sent nothing. */
  lost?: Hole[];
  /** Why it sent nothing for some open hours, where it says. */
  reasons?: string[];
  /** The starts of recent candles that were left out, since the feed has not shown that they are whole. */
  withheld?: number[];
  /** What there is to say about mixing vendors, and about filler. */
  notes?: string[];
}
