import { CandleFileError } from '../file-error.js';
import { findFiller } from '../hours/filler.js';
import { tradedTimes } from '../hours/traded-times.js';
import { isGoldPrice } from '../instrument/gold.js';
import { identify } from '../instrument/identify.js';
import { tryInstrument } from '../instrument/names.js';
import { refuseMisspelt } from '../misspelt.js';
import { mendRows } from './checks/bad-rows.js';
import { noteSeriesDamage } from './checks/damage.js';
import { dropDuplicates } from './checks/duplicates.js';
import { endsToStarts } from './checks/end-stamps.js';
import { findTimeframe } from './checks/find-timeframe.js';
import { checkSpacing } from './checks/spacing.js';
import { unswapDates } from './checks/swapped-dates.js';
import { refuseSwappedEnds } from './checks/swapped-ends.js';
import { chooseClock } from './choose-clock.js';
import { joinCandles } from './join-candles.js';
import { checkOptions, type CandleFile, type ReadOptions } from './options.js';
import { readRows } from './read-rows.js';
import type { Rows } from './rows.js';
import { openSource } from './source.js';
import { toUtc } from './to-utc.js';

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
  const { timeZone, dateOrder, ticker = options.instrument, signal } = options;
  const source = await openSource(path, { signal, ticker, unpack: true });
  const file = await readRows(source, dateOrder);
  const { rows } = file;
  const { notes, damage } = source;
  for (const mend of [mendRows, unswapDates]) {
    await rows.pause();
    mend(rows);
  }
  if (rows.length === 0) throw new CandleFileError(path, 'no row of the file has prices. Export it again.');

  const { own, doubt: unsure } = identify(rows.middle(), [path, source.packed?.name ?? ''], file.ticker);
  const asked = options.instrument && (tryInstrument(options.instrument) ?? options.instrument);
  const named = asked ?? own;
  if (own && named !== own) notes.push(`Took it for ${named}, though its name or ticker says ${own}.`);
  if (unsure && !asked) notes.push(...Object.values(unsure));

  const { times, weekends } = tradedTimes(rows.columns, rows.length, (await rows.order()).indices);
  // A nameless file that trades on Saturdays is a coin's. With other prices than gold's it may be a share's.
  const known =
    named ?? (weekends === 'traded' ? 'btcusd' : isGoldPrice(rows.middle()) ? 'xauusd' : undefined);
  await rows.pause();
  const { zone, doubt, ...clock } = chooseClock(file, times, known, options);
  if (zone !== 'UTC') await toUtc(rows, zone);

  await putInOrder(rows);
  const timeframe = findTimeframe(rows, options.timeframe);
  if (options.stamps === 'end') endsToStarts(rows, timeframe, zone);
  await rows.pause();
  const instrument = known ?? 'xauusd';
  const filler = findFiller(rows.toSeries(), { timeframe, instrument, weekends });
  if (filler.length === rows.length)
    throw new CandleFileError(path, 'the file holds only filler for closed hours. Export another period.');
  rows.drop(filler, 'Dropped flat or nearly flat filler for closed hours');
  await rows.pause();
  checkSpacing(rows, timeframe);
  if (!file.hasHeader) refuseSwappedEnds(rows);
  await rows.pause();
  const hoursExplained = Boolean(clock.suggestedTimeZone ?? clock.suggestedStamps) || instrument === 'btcusd';
  noteSeriesDamage(rows, { timeframe, instrument: named }, hoursExplained);

  const { resampleTo: to = timeframe } = options;
  const joining = {
    from: timeframe,
    to,
    instrument,
    zone: timeZone ?? clock.foundTimeZone ?? file.namedZone,
  };
  const candles = to === timeframe ? rows.toSeries() : joinCandles(rows.toSeries(), source, joining);
  const doubts = { ...(!asked && unsure), ...(doubt && { clock: doubt }) };
  return {
    candles,
    timeframe: to,
    notes,
    ...clock,
    ...(own && { instrument: own }),
    ...(damage.length > 0 && { damage }),
    ...(Object.keys(doubts).length > 0 && { doubts }),
  };
}

async function putInOrder(rows: Rows): Promise<void> {
  await rows.pause();
  const order = await rows.sort();
  const { notes, damage } = rows.source;
  if (order === 'falling') notes.push('The rows were newest first, and were reversed.');
  if (order === 'mixed')
    for (const list of [notes, damage]) list.push('The rows were out of order, and were sorted by time.');
  await rows.pause();
  dropDuplicates(rows);
  await rows.pause();
}
