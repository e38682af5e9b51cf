import { CandleFileError, quote } from '../file-error.js';
import { DAY } from '../time-units.js';
import { weekdayOf } from '../time.js';
import { DATE_ORDERS, type DateOrder } from './cells/dates.js';
import { ExportRows } from './export-rows.js';
import type { Layout } from './layout/layout.js';
import type { Source } from './source.js';

const WORDING = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/**
 * Reads the rows in the date order that the whole file allows. Each order is simply tried: a wrong one nearly
 * always fails within days of the start, at a thirteenth month.
 */
export async function readInDateOrder(
  source: Source,
  layout: Layout,
  given?: DateOrder,
): Promise<ExportRows> {
  const readings: ExportRows[] = [];
  const failures: CandleFileError[] = [];
  for (const order of given ? [given] : DATE_ORDERS) {
    const reading = new ExportRows(source, layout, order);
    try {
      await reading.read();
      if (given || !reading.orderedDate) return reading;
      readings.push(reading);
    } catch (error) {
      if (!(error instanceof CandleFileError) || !reading.orderedDate) throw error;
      failures.push(error);
    }
  }
  // The order that got furthest is the file's own, and what stopped it is the real fault.
  if (readings.length === 0)
    throw failures.reduce((a, b) => ((b.line ?? Infinity) > (a.line ?? Infinity) ? b : a));

  const [reading, reason] = choose(readings) ?? [];
  if (!reading) {
    const choices = readings.map(({ order }) => `--date-order ${order}`).join(' or ');
    const problem = `dates such as ${quote(readings[0].orderedDate ?? '')} are ambiguous: they could be ${readings.map(({ order }) => WORDING[order]).join(' or ')}. Give ${choices}.`;
    throw readings[0].rows.errorAt(0, problem);
  }
  source.notes.push(`Read the dates ${WORDING[reading.order]}, ${reason}.`);
  return reading;
}

function choose(readings: ExportRows[]): [ExportRows, reason: string] | undefined {
  const [first] = readings;
  if (readings.length === 1) return [first, 'the only order that fits them all'];
  if (readings.every(({ rows }) => rows.times.every((time, i) => time === first.rows.columns.timestamp[i])))
    return [first, 'which makes no difference here'];

  const [best, next] = readings
    .map((reading) => ({ reading, leaps: countLeaps(reading.rows.times) }))
    .sort((a, b) => a.leaps - b.leaps);
  if (4 * best.leaps < next.leaps && !couldBeMonthly(best.reading.rows.times))
    return [best.reading, 'the only order in which they follow one another'];
  // No country that writes 01.02.2024 puts the month first.
  if (/^\d\d?\.\d\d?\.\d{4}/.test(first.orderedDate ?? '') && first.order === 'dmy')
    return [first, 'as is usual with dots; give --date-order mdy if that is wrong'];
  return undefined;
}

/** Steps longer than any weekend with its holidays. */
function countLeaps(times: Float64Array): number {
  return times.reduce((count, time, i) => count + Number(Math.abs(time - times[i - 1]) > 5 * DAY), 0);
}

/** Up to twelve days in a row, read the other way, are as many months. Only a skipped weekend tells them apart. */
function couldBeMonthly(times: Float64Array): boolean {
  const days = new Set(times.map((time) => Math.floor(time / DAY)));
  if (days.size > 12 || days.size < times.length) return false;
  const last = Math.max(...days);
  return ![...days].some((day) => weekdayOf(day) === 5 && day < last && !days.has(day + 1));
}
