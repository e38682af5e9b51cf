import { appendFile, mkdir, open, truncate } from 'node:fs/promises';
import { dirname } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type { Forecast } from '../../prediction/forecast.js';
import { loggedInTrueUtc, type ConvertedCandles } from './in-true-utc.js';
import { COLUMNS, logRow, type LogSubject } from './log-row.js';
import { readLoggedForecasts } from './read-forecasts.js';
import { readLog } from './read-log.js';

/** A CSV file of forecasts. It holds no open file, so the log may be moved away at any time. */
export interface ForecastLog {
  /**
   * Appends forecasts, which must come in order of time, except for candles that already have a row. If it
   * rejects, the file is as it was, and the next call writes these rows too.
   */
  append(forecasts: readonly Forecast[]): Promise<void>;
}

/**
 * Opens or creates a log. A row that a crash cut short is removed; a file of any other kind is refused.
 * With `converted`, rows on that file's own clock count for the candles that they were made from.
 */
export function openForecastLog(path: string, subject: LogSubject): Promise<ForecastLog>;
export function openForecastLog(
  path: string,
  subject: LogSubject, // eslint-disable-next-line @typescript-eslint/unified-signatures -- the released signature stays as it is listed
  converted: ConvertedCandles | undefined,
): Promise<ForecastLog>;
export async function openForecastLog(
  path: string,
  subject: LogSubject,
  converted?: ConvertedCandles,
): Promise<ForecastLog> {
  // A spreadsheet would run a cell that starts with = or the like.
  if (!/^[a-z0-9]/i.test(subject.instrument))
    throw new RangeError(`"${subject.instrument}" is not an instrument.`);
  const { tornAt, lacksLineEnd, ...logged } = await readLog(path, subject);
  const timestamps = (converted && (await trueTimestamps(path, subject, converted))) ?? logged.timestamps;
  if (tornAt !== undefined) await truncate(path, tornAt);
  if (lacksLineEnd) await appendFile(path, '\n');
  await appendWhole(path, []);

  let unwritten: string[][] = [];
  let latest = -Infinity;
  return {
    async append(forecasts) {
      for (const forecast of forecasts) {
        if (forecast.timestamp <= latest || timestamps.has(forecast.timestamp)) continue;
        latest = forecast.timestamp;
        unwritten.push(logRow(forecast, subject));
      }
      await appendWhole(path, unwritten);
      unwritten = [];
    },
  };
}

/** Undefined if a row cannot be read in full, which is no reason to stop logging. */
async function trueTimestamps(
  path: string,
  { instrument, timeframe }: LogSubject,
  converted: ConvertedCandles,
): Promise<Set<number> | undefined> {
  const subjects = await readLoggedForecasts(path).catch(() => []);
  const own = subjects.find((other) => other.instrument === instrument && other.timeframe === timeframe);
  return own && new Set(loggedInTrueUtc(own.forecasts, converted).map(({ timestamp }) => timestamp));
}

async function appendWhole(path: string, rows: string[][]): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(path, 'a');
    try {
      const { size } = await file.stat();
      await file.appendFile(stringify(size === 0 ? [COLUMNS, ...rows] : rows)).catch(async (error) => {
        await truncate(path, size);
        throw error;
      });
    } finally {
      await file.close();
    }
  } catch (cause) {
    throw new Error(`Cannot write to the log ${path}: ${(cause as Error).message}`, { cause });
  }
}
