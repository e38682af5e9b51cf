/** One period's prices. `timestamp` is the period's start, in epoch milliseconds. */
export interface Candle {
  readonly timestamp: number;
  readonly open: number;
  readonly high: number;
  readonly low: number;
  readonly close: number;
  readonly volume: number;
}

/** The fields of a candle, in the order of the native file's columns. */
export const FIELDS = ['timestamp', 'open', 'high', 'low', 'close', 'volume'] as const;
export type Field = (typeof FIELDS)[number];
export type Columns = Record<Field, Float64Array>;

export function mapFields(column: (field: Field) => Float64Array): Columns {
  return Object.fromEntries(FIELDS.map((field) => [field, column(field)])) as Columns;
}

/** Candles in strictly rising time, stored as columns. Slices share the columns, so never write to one. */
export class CandleSeries implements Iterable<Candle> {
  readonly length: number;
  readonly timestamp: Readonly<Float64Array>;
  readonly open: Readonly<Float64Array>;
  readonly high: Readonly<Float64Array>;
  readonly low: Readonly<Float64Array>;
  readonly close: Readonly<Float64Array>;
  readonly volume: Readonly<Float64Array>;

  private constructor(columns: Columns) {
    this.length = columns.timestamp.length;
    this.timestamp = columns.timestamp;
    this.open = columns.open;
    this.high = columns.high;
    this.low = columns.low;
    this.close = columns.close;
    this.volume = columns.volume;
    Object.freeze(this);
  }

  /** Copies candles, given in any order. Throws a RangeError for a repeated time or a value that is not finite. */
  static from(candles: Iterable<Candle>): CandleSeries {
    const rows = [...candles];
    rows.forEach(checkCandle);
    rows.sort((a, b) => a.timestamp - b.timestamp);
    const repeated = rows.find((row, i) => i > 0 && row.timestamp === rows[i - 1].timestamp);
    if (repeated) throw new RangeError(`Two candles have the timestamp ${repeated.timestamp}.`);
    return new CandleSeries(
      mapFields((field) => new Float64Array(rows.length).map((_, i) => rows[i][field])),
    );
  }

  /** @internal Takes over columns that the caller has already sorted and checked. */
  static adopt(columns: Columns): CandleSeries {
    return new CandleSeries(columns);
  }

  /** The candle at `index`, counted from the end when negative, as `Array.at` does. */
  at(index: number): Candle | undefined {
    const i = index < 0 ? index + this.length : index;
    return this.timestamp[i] === undefined ? undefined : this.candle(i);
  }

  /** The candles from index `start` up to, not including, `end`, as `Array.slice` gives them. Copies nothing. */
  slice(start?: number, end?: number): CandleSeries {
    return new CandleSeries(mapFields((field) => this[field].subarray(start, end)));
  }

  /** The candles that start at or after `from`, and before `to`. Copies nothing. */
  between(from: number, to: number): CandleSeries {
    return this.slice(this.countBefore(from), this.countBefore(to));
  }

  /** How many candles start before `time`, which is also the index of the first one that does not. */
  countBefore(time: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.timestamp[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the candle that starts exactly at `timestamp`, or -1. */
  indexOf(timestamp: number): number {
    const index = this.countBefore(timestamp);
    return this.timestamp[index] === timestamp ? index : -1;
  }

  /** The candles of both series, as a new one. Where both have a timestamp, the candle of `newer` is kept. */
  merge(newer: CandleSeries): CandleSeries {
    // An entry is an index into this series, or the complement of an index into the newer one.
    const picks = new Int32Array(this.length + newer.length);
    let count = 0;
    for (let i = 0, j = 0; i < this.length || j < newer.length; count++) {
      if (j === newer.length || this.timestamp[i] < newer.timestamp[j]) picks[count] = i++;
      else {
        if (this.timestamp[i] === newer.timestamp[j]) i++;
        picks[count] = ~j++;
      }
    }
    const mergeColumn = (field: Field): Float64Array => {
      const [ours, theirs, merged] = [this[field], newer[field], new Float64Array(count)];
      for (let k = 0; k < count; k++) merged[k] = picks[k] < 0 ? theirs[~picks[k]] : ours[picks[k]];
      return merged;
    };
    return new CandleSeries(mapFields(mergeColumn));
  }

  *[Symbol.iterator](): IterableIterator<Candle> {
    for (let i = 0; i < this.length; i++) yield this.candle(i);
  }

  private candle(i: number): Candle {
    return {
      timestamp: this.timestamp[i],
      open: this.open[i],
      high: this.high[i],
      low: this.low[i],
      close: this.close[i],
      volume: this.volume[i],
    };
  }
}

function checkCandle(candle: Candle, index: number): void {
  for (const field of FIELDS) {
    if (!Number.isFinite(candle[field]))
      throw new RangeError(`Candle ${index} has ${field} ${candle[field]}, which is not a finite number.`);
  }
  if (!Number.isInteger(candle.timestamp))
    throw new RangeError(`Candle ${index} has timestamp ${candle.timestamp}; give whole epoch milliseconds.`);
}
