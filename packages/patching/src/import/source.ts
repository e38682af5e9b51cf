import {
  CandleFileError,
  marketHours,
  readCandles,
  refuseDoubts,
  timeframeDuration,
  type CandleFile,
  type CandleSeries,
  type ReadOptions,
} from '@golddigger/candles';
import { stat } from 'node:fs/promises';
import { firstOffGrid } from '../rolling-file.js';
import { showTime } from '../time.js';
import type { Timed } from './clock-shift.js';
import { instrumentToImport } from './instrument.js';

const [SUNDAY, MONDAY] = [0, 1];

/** A UTC day has a short candle on Sunday. Vendors whose day ends in New York fold it into Monday. */
function lacksSundays({ timestamp }: CandleSeries): boolean {
  const has = (weekday: number): boolean =>
    timestamp.subarray(1).some((time) => new Date(time).getUTCDay() === weekday);
  return has(MONDAY) && !has(SUNDAY);
}

function hoursNotes({ candles, timeframe }: Timed, instrument: string): string[] {
  const hours = marketHours(instrument, { holidays: false });
  if (hours.market === 'other') return [];
  const notes: string[] = [];
  const closed = candles.timestamp.filter((time) => !hours.trades(time, timeframe));
  if (closed.length > 0)
    notes.push(
      `Candles outside the trading hours of ${instrument} are kept: ${closed.length}, the first at ${showTime(closed[0])} UTC.`,
    );
  if (timeframe === 'd1' && lacksSundays(candles)) {
    notes.push(
      'These daily candles have no Sundays, so their day probably ends at 17:00 in New York, not at midnight ' +
        'UTC. They are taken by their dates; an intraday export would give true UTC days.',
    );
  }
  return notes;
}

/** Elsewhere a doubtful clock is a warning; here it would be mixed into good rows for ever. */
function checkClock(path: string, file: CandleFile, { instrument, timeZone, stamps }: ReadOptions): void {
  const { suggestedTimeZone, suggestedStamps } = file;
  const asksStamps = suggestedStamps && stamps === undefined;
  if (!asksStamps && !(suggestedTimeZone && timeZone === undefined)) return;
  const flags = [
    suggestedTimeZone && `--time-zone ${suggestedTimeZone}`,
    suggestedStamps && `--stamps ${suggestedStamps}`,
  ];
  const asTheyAre = [
    timeZone === undefined && suggestedTimeZone && '--time-zone UTC',
    asksStamps && '--stamps start',
  ];
  const [cure, override] = [flags, asTheyAre].map((list) => list.filter(Boolean).join(' '));
  const doubt = /This file cannot tell.*? may\./.exec(file.notes.join(' '))?.[0];
  throw new CandleFileError(
    path,
    `its daily breaks and weekends do not fall where those of ${instrument} do, so its clock looks ` +
      `wrong. Add ${cure}, or ${override} to take the times as they are.${doubt ? ` ${doubt.replace('tell that', 'tell the first')}` : ''}`,
  );
}

/** The closed candles of an export. Rejects if they are off the UTC grid, or if their clock looks wrong. */
export async function readSource(
  path: string,
  options: ReadOptions,
  now: number,
): Promise<Timed & { instrument: string; notes: string[] }> {
  const file = await readCandles(path, options);
  const { candles, timeframe, notes } = file;
  refuseDoubts(path, { ...file.doubts, clock: undefined });
  const instrument = instrumentToImport(path, file, options.instrument);
  const stray = firstOffGrid(candles, timeframe);
  if (stray !== undefined) {
    throw new CandleFileError(
      path,
      `its ${timeframe} candle of ${showTime(stray)} UTC is off the UTC grid, and cannot be split to fit it. ` +
        'Check --time-zone, or export a shorter timeframe such as m15 or h1.',
    );
  }
  checkClock(path, file, { ...options, instrument });

  const duration = timeframeDuration(timeframe);
  const last = candles.timestamp[candles.length - 1];
  const saved = (await stat(path)).mtimeMs;
  const cutOff = saved >= last && saved < last + duration ? Math.min(now, saved) : now;
  const closed = candles.between(-Infinity, cutOff - duration + 1);
  const unclosed = candles.length - closed.length;
  if (unclosed > 0)
    notes.push(`Candles that had not closed when the file was saved are left out: ${unclosed}.`);
  return {
    candles: closed,
    timeframe,
    instrument,
    notes: [...notes, ...hoursNotes({ candles: closed, timeframe }, instrument)],
  };
}
