import { FIELDS } from '../../series.js';
import { showTime } from '../../time.js';
import type { Rows } from '../rows.js';
import { noteRows } from '../source.js';

/** Drops repeats from sorted rows. Of two that differ only in volume the later line stays; other prices are refused. */
export function dropDuplicates(rows: Rows): void {
  const { columns, lines, times, length } = rows;
  let repeats = false;
  for (let i = 1; i < length && !repeats; i++) repeats = times[i] === times[i - 1];
  if (!repeats) return;
  const revised = { count: 0, firstLine: Infinity };
  const dropped = rows.drop((i) => {
    if (i + 1 === length || times[i] !== times[i + 1]) return false;
    const [first, second] = lines[i] < lines[i + 1] ? [i, i + 1] : [i + 1, i];
    const field = FIELDS.find((name) => columns[name][i] !== columns[name][i + 1]);
    if (field === 'volume') {
      columns.volume[i + 1] = columns.volume[second];
      revised.count++;
      revised.firstLine = Math.min(revised.firstLine, lines[second]);
    } else if (field) {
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
    // The row that stays answers to the earlier line, and the note names the later.
    [lines[i], lines[i + 1]] = [lines[second], lines[first]];
    return true;
  });
  noteRows(rows.source, revised, 'Took the later of two rows that differ only in volume');
  if (dropped.count > revised.count)
    noteRows(rows.source, dropped, revised.count > 0 ? 'Dropped duplicates' : 'Dropped exact duplicates');
}
