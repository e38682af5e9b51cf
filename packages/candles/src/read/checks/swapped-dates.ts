import { DAY } from '../../time-units.js';
import { weekdayOf } from '../../time.js';
import type { Rows } from '../rows.js';
import { noteRows } from '../source.js';

/** The rows that follow one another under one date. */
interface DayRun {
  from: number;
  to: number;
  day: number;
  /** The day with its day and month exchanged, where that makes a date; else the same. */
  swapped: number;
}
type Reading = 'day' | 'swapped';

const FEWEST_SWAPPED = 3;

/**
 * A spreadsheet or pandas that expects the other date order swaps day and month wherever the day is 12 or less, and
 * leaves the other dates alone. This swaps them back if the rows then follow one another; or, where they have been
 * sorted since, if the prices then do. The rows must still be in the file's order, and on its clock.
 */
export function unswapDates(rows: Rows): void {
  const { times } = rows;
  if (looksSound(times)) return;
  const runs = dayRuns(times);
  const backwards = stepsAgainst(runs, 'day');
  if (backwards === 0 && !runs.some(({ day }) => weekdayOf(day) === 6)) return;

  const all = runs.map((run) => ({ ...run, swapped: swap(run.day) }));
  const some = stepsAgainst(all, 'swapped') > 0 ? spareSoundDays(all) : all;
  const isOrdered =
    backwards > 0 &&
    stepsAgainst(some, 'swapped') <= backwards / 10 &&
    span(some, 'swapped') <= span(some, 'day');
  const changed = (isOrdered ? some : all).filter(({ day, swapped }) => day !== swapped);
  if (changed.length < FEWEST_SWAPPED) return;
  if (!isOrdered && !(all.length >= 20 && 3 * priceGaps(rows, all, 'swapped') < priceGaps(rows, all, 'day')))
    return;

  let count = 0;
  for (const { from, to, day, swapped } of changed) {
    for (let i = from; i < to; i++) times[i] += (swapped - day) * DAY;
    count += to - from;
  }
  noteRows(
    rows.source,
    { count, firstLine: rows.lines[changed[0].from] },
    'Day and month were swapped wherever the day is 12 or less, as a spreadsheet does. ' +
      `Swapped them back, which makes the ${isOrdered ? 'rows' : 'prices'} follow one another`,
  );
}

/** The usual case, told without making anything: the days rise, and none is a Saturday. */
function looksSound(times: Float64Array): boolean {
  for (let i = 0, end = -Infinity; i < times.length; i++) {
    if (times[i] < end - DAY) return false;
    if (times[i] < end) continue;
    const day = Math.floor(times[i] / DAY);
    if (weekdayOf(day) === 6) return false;
    end = (day + 1) * DAY;
  }
  return true;
}

function dayRuns(times: Float64Array): DayRun[] {
  const runs: DayRun[] = [];
  for (let from = 0, to: number; from < times.length; from = to) {
    const day = Math.floor(times[from] / DAY);
    const [start, end] = [day * DAY, (day + 1) * DAY];
    for (to = from + 1; to < times.length && times[to] >= start && times[to] < end;) to++;
    runs.push({ from, to, day, swapped: day });
    // Rows shuffled one by one are another kind of damage, and would need a run each.
    if (runs.length > 200_000) return [];
  }
  return runs;
}

function swap(day: number): number {
  const date = new Date(day * DAY);
  if (date.getUTCDate() > 12) return day;
  return Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1) / DAY;
}

/** A file joined from pieces may be swapped in only some. Keeps the swaps that make the shortest way through the days. */
function spareSoundDays(runs: DayRun[]): DayRun[] {
  const cheaper = (costs: number[]): number => Number(costs[1] < costs[0]);
  const choices = runs.map(({ day, swapped }) => [day, swapped]);
  const spans = [[0, 0]];
  const reaching = (day: number, k: number): number[] =>
    choices[k].map((before, choice) => spans[k][choice] + Math.abs(day - before));
  for (let k = 1; k < runs.length; k++)
    spans.push(choices[k].map((day) => Math.min(...reaching(day, k - 1))));
  const spared = runs.map((run) => ({ ...run }));
  for (let k = runs.length - 1; k >= 0; k--)
    spared[k].swapped =
      choices[k][cheaper(k + 1 < runs.length ? reaching(spared[k + 1].swapped, k) : spans[k])];
  return spared;
}

/** How many steps go against the direction of the rest. */
function stepsAgainst(runs: DayRun[], reading: Reading): number {
  const days = runs.map((run) => run[reading]);
  let falling = 0;
  for (let k = 1; k < days.length; k++) if (days[k] < days[k - 1]) falling++;
  return Math.max(0, Math.min(falling, days.length - 1 - falling));
}

/** The days stepped over, forwards or back, from each run to the next. */
function span(runs: DayRun[], reading: Reading): number {
  return runs.reduce((sum, run, k) => sum + (k > 0 ? Math.abs(run[reading] - runs[k - 1][reading]) : 0), 0);
}

/** How far, in all, each day opens from the close of the day before. */
function priceGaps({ times, columns }: Rows, runs: DayRun[], reading: Reading): number {
  const ends = runs
    .toSorted((a, b) => a[reading] - b[reading])
    .map(({ from, to }) => (times[from] <= times[to - 1] ? [from, to - 1] : [to - 1, from]));
  return ends.reduce(
    (sum, [first], k) =>
      sum + (k > 0 ? Math.abs(Math.log(columns.open[first] / columns.close[ends[k - 1][1]])) : 0),
    0,
  );
}
