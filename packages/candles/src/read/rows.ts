import { setImmediate as nextTurn } from 'node:timers/promises';
import { CandleFileError } from '../file-error.js';
import { CandleSeries, FIELDS, mapFields, type Columns } from '../series.js';
import { MAX_ROWS, noteRows, tooLarge, type Source } from './source.js';

type Order = 'rising' | 'falling' | 'mixed';

/** On the short side: a native row of gold has about 56. */
const LIKELY_ROW_BYTES = 40;

/** The rows of a file while they are gathered, checked and repaired. Each remembers its line. */
export class Rows {
  length = 0;
  columns: Columns = mapFields(() => new Float64Array(1024));
  lines: Float64Array = new Float64Array(1024);

  constructor(readonly source: Source) {}

  get times(): Float64Array {
    return this.columns.timestamp.subarray(0, this.length);
  }

  /** The time and close of the middle row. */
  middle(): { timestamp: number; close: number } {
    return { timestamp: this.times[this.length >> 1], close: this.columns.close[this.length >> 1] };
  }

  errorAt(i: number, problem: string): CandleFileError {
    return new CandleFileError(this.source.path, problem, { line: this.lines[i] });
  }

  /** Appends a row whose values are in the order of `FIELDS`. */
  push(values: Float64Array, line: number): void {
    if (this.length === this.lines.length) this.grow();
    const { timestamp, open, high, low, close, volume } = this.columns;
    const i = this.length++;
    timestamp[i] = values[0];
    open[i] = values[1];
    high[i] = values[2];
    low[i] = values[3];
    close[i] = values[4];
    volume[i] = values[5];
    this.lines[i] = line;
  }

  /** Notes something about the rows at these indices, if there are any. */
  note(indices: number[], what: string, to: Pick<Source, 'notes'> = this.source): void {
    const firstLine = indices.reduce((first, i) => Math.min(first, this.lines[i]), Infinity);
    noteRows(to, { count: indices.length, firstLine }, what);
  }

  /** Drops the rows at these indices, with a note that says `why`. */
  drop(indices: number[], why?: string): void {
    if (indices.length === 0) return;
    if (why) this.note(indices, why);
    const unwanted = new Uint8Array(this.length);
    for (const i of indices) unwanted[i] = 1;
    this.keep((i) => unwanted[i] === 0);
  }

  /** Asks about every row in turn, and keeps those that are wanted. */
  keep(isWanted: (i: number) => boolean): void {
    const arrays = [this.lines, ...Object.values(this.columns)];
    let kept = 0;
    for (let i = 0; i < this.length; i++)
      if (isWanted(i) && kept++ < i) for (const array of arrays) array[kept - 1] = array[i];
    this.length = kept;
  }

  /** What order the rows have, and unless it is rising, their indices from the oldest on. */
  async order(): Promise<{ order: Order; indices?: Uint32Array }> {
    const { times } = this;
    let [rising, falling] = [true, true];
    for (let i = 1; i < times.length; i++) {
      if (times[i] < times[i - 1]) rising = false;
      if (times[i] > times[i - 1]) falling = false;
    }
    if (rising) return { order: 'rising' };
    const all = new Uint32Array(this.length).map((_, i) => i);
    return falling
      ? { order: 'falling', indices: all.reverse() }
      : { order: 'mixed', indices: await this.mergeSort(all) };
  }

  /** Puts the oldest row first, and tells what order the rows had. */
  async sort(): Promise<Order> {
    const { order, indices: sorted } = await this.order();
    if (!sorted) return order;
    const arranged = (array: Float64Array): Float64Array => {
      const result = new Float64Array(this.length);
      for (let i = 0; i < result.length; i++) result[i] = array[sorted[i]];
      return result;
    };
    this.lines = arranged(this.lines);
    for (const field of FIELDS) {
      await this.pause();
      this.columns[field] = arranged(this.columns[field]);
    }
    return order;
  }

  /** Lets the event loop run between passes over the rows, and stops if the caller has aborted. */
  async pause(): Promise<void> {
    await nextTurn();
    this.source.signal?.throwIfAborted();
  }

  /** Requires rows in strictly rising time. */
  toSeries(): CandleSeries {
    return CandleSeries.adopt(mapFields((field) => this.columns[field].subarray(0, this.length)));
  }

  /** The built-in sort cannot be interrupted, and takes many seconds on millions of shuffled rows. */
  private async mergeSort(order: Uint32Array): Promise<Uint32Array> {
    const times = this.columns.timestamp;
    let [from, to]: Uint32Array[] = [order, new Uint32Array(order.length)];
    for (let width = 1; width < order.length; width *= 2, [from, to] = [to, from]) {
      await this.pause();
      for (let start = 0; start < order.length; start += 2 * width) {
        const middle = Math.min(start + width, order.length);
        const end = Math.min(middle + width, order.length);
        for (let k = start, i = start, j = middle; k < end; k++)
          to[k] = j === end || (i < middle && times[from[i]] <= times[from[j]]) ? from[i++] : from[j++];
      }
    }
    return from;
  }

  private grow(): void {
    if (this.length >= MAX_ROWS) throw tooLarge(this.source.path);
    // Copying millions of rows blocks the event loop, so room for all that the file is likely to hold is taken at
    // once. The system supplies the memory only as it is written.
    const room = Math.min(
      Math.max(2 * this.length, Math.ceil(this.source.size / LIKELY_ROW_BYTES)),
      MAX_ROWS,
    );
    const longer = (array: Float64Array): Float64Array => {
      const result = new Float64Array(room);
      result.set(array);
      return result;
    };
    this.lines = longer(this.lines);
    for (const field of FIELDS) this.columns[field] = longer(this.columns[field]);
  }
}
