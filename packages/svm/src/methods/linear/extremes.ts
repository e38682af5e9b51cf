import type { AnyTable } from '../../input/any-table.js';
import { integersOf } from './row-reader.js';
import { QUAD, type PackedRows } from './solver/packed-rows.js';

/** The least and the greatest value of each column, as two rows. They are all that advice needs. */
export function extremesOf(
  { count, biasPlace, width, starts, columns, features }: PackedRows,
  values: Float64Array,
): AnyTable {
  const both = new Float64Array(2 * biasPlace);
  const [lows, highs] = [
    both.subarray(0, biasPlace).fill(Infinity),
    both.subarray(biasPlace).fill(-Infinity),
  ];
  const met = new Int32Array(biasPlace);
  const meet = (place: number, value: number): void => {
    if (place >= biasPlace) return;
    if (value < lows[place]) lows[place] = value;
    if (value > highs[place]) highs[place] = value;
    met[place]++;
  };
  const offsets = integersOf(values);
  if (starts)
    for (let quad = 0; quad < QUAD * starts[count]; quad += QUAD)
      for (let k = 0; k < 4; k++) meet(offsets[2 * quad + 8 + k] >> 3, values[quad + k]);
  else
    for (let row = 0; row < count; row++)
      for (let k = 0; k < biasPlace; k++) meet(k, values[row * width + k]);
  met.forEach((times, place) => times < count && meet(place, 0));
  if (!columns) return { values: both, count: 2, features };
  const indices = Int32Array.from(both, (_, at) => columns[at % biasPlace]);
  return { starts: Int32Array.of(0, biasPlace, 2 * biasPlace), indices, values: both, count: 2, features };
}
