import { CandleFileError } from '../file-error.js';
import { tryInstrument } from '../instrument/names.js';
import { refuseMisspelt } from '../misspelt.js';
import { applyZone, overrideZone } from './apply-zone.js';
import { mendRows } from './checks/bad-rows.js';
import { noteSeriesDamage } from './checks/damage.js';
import { dropDuplicates } from './checks/duplicates.js';
import { endsToStarts } from './checks/end-stamps.js';
import { dropFiller, tradesOnSaturdays } from './checks/filler.js';
import { findTimeframe, noteOffGrid } from './checks/find-timeframe.js';
import { checkSpacing } from './checks/spacing.js';
import { unswapDates } from './checks/swapped-dates.js';
import { refuseSwappedEnds } from './checks/swapped-ends.js';
import { findWrongClock } from './checks/wrong-clock.js';
import { joinCandles } from './join-candles.js';
import { checkOptions, type CandleFile, type ReadOptions } from './options.js';
import { readRows } from './read-rows.js';
import type { Rows } from './rows.js';
import { noteDamage, openSource } from './source.js';

/**
 * Reads a CSV file of candles, native or as a trading platform exports it, plain or in a gzip or ZIP file. Rejects with
 * a CandleFileError for a file that cannot be read with certainty, a RangeError for a bad option, or the signal's reason.
 */
export async function readCandles(path: string, options: ReadOptions = {}): Promise<CandleFile> {
  refuseMisspelt(options, [
    'timeZone',
    'dateOrder',
    'instrument',
    'ticker',
    'timeframe',
    'stamps',
    'resampleTo',
    'signal',
  ]);
  checkOptions(options);
  const { timeZone, dateOrder, stamps = 'start', ticker = options.instrument, signal } = options;
  const source = await openSource(path, { signal, ticker, unpack: true });
  const file = await readRows(source, dateOrder);
  const { rows, instrument: own } = file;
  for (const mend of [mendRows, unswapDates]) {
    await rows.pause();
    mend(rows);
  }
  let zone = file.zoned ? 'UTC' : await applyZone(file, timeZone);
  await putInOrder(rows);
  const timeframe = findTimeframe(rows, options.timeframe);
  if (stamps === 'end') endsToStarts(rows, timeframe, zone);
  await rows.pause();

  const named =
    options.instrument === undefined ? own : (tryInstrument(options.instrument) ?? options.instrument);
  if (own && named !== own) source.notes.push(`Took it for ${named}, though its name or ticker says ${own}.`);
  const instrument = named ?? (tradesOnSaturdays(rows) ? 'btcusd' : 'xauusd');
  const clock = { stamps, timeframe, instrument, likelyEnds: file.likelyEnds && !options.stamps };
  if (file.zoned && timeZone) zone = await overrideZone(rows, { ...clock, zone: timeZone });

  for (const check of [dropFiller, checkSpacing, noteOffGrid]) {
    await rows.pause();
    check(rows, timeframe, instrument);
  }
  if (rows.length === 0)
    throw new CandleFileError(path, 'the file holds only filler for closed hours. Export another period.');
  if (!file.hasHeader) refuseSwappedEnds(rows);
  await rows.pause();
  const { notes, damage } = source;
  const { message, ...suggestion } = findWrongClock(rows, { ...clock, zone }) ?? {};
  if (message) notes.push(message);
  else if (clock.likelyEnds && timeframe !== 'd1')
    notes.push("Files of this shape usually bear each candle's end. If this one does, give --stamps end.");
  const hoursExplained = Boolean(message) || instrument === 'btcusd';
  noteSeriesDamage(rows, { timeframe, instrument: named }, { hoursExplained });

  const { resampleTo: to = timeframe } = options;
  const joining = { from: timeframe, to, instrument, zone: timeZone ?? file.namedZone };
  const candles = to === timeframe ? rows.toSeries() : joinCandles(rows.toSeries(), source, joining);
  return {
    candles,
    timeframe: to,
    notes,
    ...suggestion,
    ...(own && { instrument: own }),
    ...(damage.length > 0 && { damage }),
  };
}

async function putInOrder(rows: Rows): Promise<void> {
  const { path, notes } = rows.source;
  if (rows.length === 0) throw new CandleFileError(path, 'no row of the file has prices. Export it again.');
  await rows.pause();
  const order = await rows.sort();
  if (order === 'falling') notes.push('The rows were newest first, and were reversed.');
  if (order === 'mixed') noteDamage(rows.source, 'The rows were out of order, and were sorted by time.');
  await rows.pause();
  dropDuplicates(rows);
  await rows.pause();
}
