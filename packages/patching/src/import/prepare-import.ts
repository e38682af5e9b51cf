import {
  CandleFileError,
  refuseMisspelt,
  timeframeDuration,
  TIMEFRAMES,
  type CandleSeries,
  type DateOrder,
  type Timeframe,
} from '@golddigger/candles';
import { setImmediate } from 'node:timers/promises';
import { readRolling, rollingPath } from '../rolling-file.js';
import { showTime } from '../time.js';
import { closedWindow, type TimeWindow } from '../window.js';
import { contradiction } from './compare.js';
import { volumeRatio } from './prices.js';
import { readSource } from './source.js';
import { wholeCandles } from './whole-candles.js';

export interface ImportOptions {
  dataDir: string;
  /** Default: what the file's ticker or name says, else xauusd. */
  instrument?: string;
  /** Those shorter than the export's own are passed over, with a note. */
  timeframes: readonly Timeframe[];
  /** Default: the whole export. */
  window?: TimeWindow;
  /** The present. A candle that has not closed by then is left out. */
  now: number;
  timeZone?: string;
  dateOrder?: DateOrder;
  stamps?: 'start' | 'end';
  /** Which to take from a file of several. Default: `instrument`. */
  ticker?: string;
  signal?: AbortSignal;
}

export interface PreparedImport {
  /** Whose rolling files the candles belong in. */
  instrument: string;
  /** The candles to give `mergeCandles`, for each timeframe that the export can fill. */
  fills: { timeframe: Timeframe; candles: CandleSeries }[];
  /** Whatever was assumed, repaired or left out. */
  notes: string[];
}

/** Volumes this many times apart are counted in different units. */
const otherUnits = 10;

/**
 * Reads another vendor's export, resamples it upwards, and tests it against every rolling file of the instrument.
 * Writes nothing. Rejects, saying why, if its candles are another instrument's, off the UTC grid, on a wrong clock, or far from the
 * prices already stored.
 */
export async function prepareImport(path: string, options: ImportOptions): Promise<PreparedImport> {
  refuseMisspelt(options, [
    'dataDir',
    'instrument',
    'timeframes',
    'window',
    'now',
    'timeZone',
    'dateOrder',
    'stamps',
    'ticker',
    'signal',
  ]);
  const { dataDir, timeframes, now, signal } = options;
  const { window = { from: -Infinity, to: now } } = options;
  // A lone candle shows no timeframe; one asked for alone says what it is.
  const assumed = timeframes.length === 1 ? timeframes[0] : undefined;
  const source = await readSource(path, { ...options, timeframe: assumed }, now);
  const { notes, instrument, timeframe: from } = source;

  const tooShort = timeframes.filter((timeframe) => timeframeDuration(timeframe) < timeframeDuration(from));
  const cannotFill = `${from} candles cannot fill ${tooShort.join(' or ')}`;
  if (tooShort.length === timeframes.length)
    throw new CandleFileError(
      path,
      `its ${cannotFill}. Add --timeframes ${from}, or export shorter candles.`,
    );
  if (tooShort.length > 0) notes.push(`Its ${cannotFill}.`);

  const fills: PreparedImport['fills'] = [];
  for (const to of timeframes.filter((timeframe) => !tooShort.includes(timeframe))) {
    await setImmediate();
    signal?.throwIfAborted();
    const wanted = closedWindow(window, to, now);
    const { candles, partial } = wholeCandles(source.candles.between(wanted.from, wanted.to), {
      instrument,
      from,
      to,
    });
    if (partial.length > 0)
      notes.push(
        `${to} candles that it covers only in part are left out: ${partial.length}, the first at ${showTime(partial[0])} UTC.`,
      );
    fills.push({ timeframe: to, candles });
  }
  if (fills.every(({ candles }) => candles.length === 0))
    throw new CandleFileError(
      path,
      `it has no whole, closed ${fills.map((fill) => fill.timeframe).join(' or ')} candle${options.window ? ' in the days asked for' : ''}.`,
    );

  const used = { candles: source.candles.between(window.from, window.to), timeframe: from };
  let unitsNote: string | undefined;
  let tested = false;
  for (const timeframe of TIMEFRAMES) {
    const file = { dataDir, instrument, timeframe };
    // An unreadable file is no evidence. If it is a target, merging into it will report it.
    const rows = await readRolling(file, signal).catch(() => signal?.throwIfAborted());
    if (!rows?.length) continue;
    tested = true;
    const problem = contradiction(used, rows, file);
    if (problem) throw new CandleFileError(path, `${problem} Nothing was imported.`);
    const fill = fills.find((candidate) => candidate.timeframe === timeframe);
    const ratio = fill ? volumeRatio(fill.candles, rows) : NaN;
    if (ratio > 0 && ratio < Infinity && (ratio > otherUnits || ratio < 1 / otherUnits)) {
      const size = `about ${Number(ratio.toPrecision(2))} times those of ${rollingPath(file)}`;
      unitsNote ??= `Its volumes are ${size}. They are stored as they are; no forecast uses volume.`;
    }
  }
  if (!tested) {
    const close = used.candles.at(-1)?.close;
    notes.push(
      `No ${instrument} rows are stored yet to test it against. Make sure that ${close} is a price of ${instrument}.`,
    );
  }
  return { instrument, fills, notes: unitsNote ? [...notes, unitsNote] : notes };
}
