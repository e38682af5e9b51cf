import { CandleFileError } from '../file-error.js';
import { marketOf } from '../hours/market.js';
import { tryInstrument } from '../instrument/names.js';
import { MINUTE } from '../time-units.js';
import type { DateOrder } from './cells/dates.js';
import { readInDateOrder } from './date-order.js';
import { findLayout } from './layout/layout.js';
import { readNativeRows } from './native-rows.js';
import type { Rows } from './rows.js';
import type { Source } from './source.js';

/** A file's rows, in its own order and on its own clock. */
export interface FileRows {
  rows: Rows;
  /** Whether the times are epochs or carry offsets. */
  zoned: boolean;
  /** The time zone that the header names. */
  namedZone?: string;
  hasHeader: boolean;
  /** Its ticker. One that is known, or was picked, is sure, and goes before the file's name. */
  ticker?: { symbol: string; isSure: boolean };
  /** Whether the file has the shape of a platform that stamps candles with their end. */
  likelyEnds?: boolean;
}

const NINJATRADER_NAME = /\.(?:last|bid|ask)\.txt(?:\.gz)?$/i;
/** TradeStation's, and Forexite's. */
const END_STAMPING_HEADER = /,close,up,down\b|^<ticker>,<dtyyyymmdd>,<time>,<open>,<high>,<low>,<close>$/i;

/** Reads by the fast path if the file is plainly native, and otherwise by its layout. */
export async function readRows(source: Source, dateOrder?: DateOrder): Promise<FileRows> {
  const native = await readNativeRows(source).catch((error) => {
    if (!(error instanceof CandleFileError)) throw error;
  });
  if (native && inMilliseconds(native.times)) return { rows: native, zoned: true, hasHeader: true };

  const layout = await findLayout(source);
  const reading = await readInDateOrder(source, layout, dateOrder);
  reading.report();
  // MetaTrader 5's programming interface counts its epochs on the broker's clock.
  const brokerEpochs =
    layout.time.kind !== 'text' && layout.records[layout.headerAt]?.includes('tick_volume');
  const zoned = reading.zoned === true && !brokerEpochs;
  const { rows, tickers } = reading;
  const symbol = tryInstrument(tickers.keepOne(rows) ?? layout.ticker ?? '');
  const isSure = marketOf(symbol ?? '') !== 'other' || Boolean(source.hasOtherTickers);
  const likelyEnds =
    NINJATRADER_NAME.test(source.packed?.name ?? source.path) ||
    END_STAMPING_HEADER.test(layout.records[layout.headerAt]?.join() ?? '');
  return {
    rows,
    zoned,
    likelyEnds,
    ticker: symbol && (isSure || (layout.tickers?.isSure ?? true)) ? { symbol, isSure } : undefined,
    namedZone: layout.time.zone,
    hasHeader: layout.headerAt >= 0,
  };
}

/** Other programs put the native header above seconds, microseconds or 202401311200. */
function inMilliseconds(times: Float64Array): boolean {
  for (let i = 0; i < times.length; i++)
    if (!Number.isInteger(times[i] / MINUTE) || Math.abs(times[i]) > 7e12) return false;
  return times.length > 0;
}
