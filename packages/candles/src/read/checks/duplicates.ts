import { FIELDS } from '../../series.js';
import { showTime } from '../../time.js';
import type { Rows } from '../rows.js';

/** Drops repeats from sorted rows. Of two that differ only in volume the later line stays; other prices are refused. */
export function dropDuplicates(rows: Rows): void {
  const { columns, lines, times } = rows;
  const [exact, revised]: number[][] = [[], []];
  for (const i of repeats(times)) {
    const [first, second] = lines[i] < lines[i + 1] ? [i, i + 1] : [i + 1, i];
    const field = FIELDS.find((name) => columns[name][i] !== columns[name][i + 1]);
    if (field && field !== 'volume') {
      const values = `${field} ${columns[field][second]} here but ${columns[field][first]} on line ${lines[first]}`;
      const isFar = Math.abs(Math.log(columns.close[i] / columns.close[i + 1])) > 0.1;
      const cure = isFar
        ? 'If the file holds several instruments, name their column "ticker" and pick one with --instrument.'
        : 'Delete the wrong one; if clocks went back at that hour, give --time-zone.';
      throw rows.errorAt(
        second,
        `conflicting duplicate: the candle of ${showTime(times[i])} has ${values}. ${cure}`,
      );
    }
    (field ? revised : exact).push(i);
    columns.volume[i + 1] = columns.volume[second];
    // The row that stays answers to the earlier line, and the note names the later.
    [lines[i], lines[i + 1]] = [lines[second], lines[first]];
  }
  rows.note(revised, 'Took the later of two rows that differ only in volume');
  rows.note(exact, 'Dropped exact duplicates');
  rows.drop([...revised, ...exact]);
}

function repeats(times: Float64Array): number[] {
  const found: number[] = [];
  for (let i = 1; i < times.length; i++) if (times[i] === times[i - 1]) found.push(i - 1);
  return found;
}
