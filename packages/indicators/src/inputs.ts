/** Prices by column, oldest first. A `CandleSeries` fits. */
export interface Bars {
  high: ArrayLike<number>;
  low: ArrayLike<number>;
  close: ArrayLike<number>;
}

export interface PeriodOptions {
  /** How many values are averaged: a whole number from 1 up. */
  period: number;
}

export function checkCount(name: string, count: number, least = 1): void {
  if (!Number.isInteger(count) || count < least)
    throw new RangeError(`${name} must be a whole number of at least ${least}, not ${count}.`);
}

/** One NaN would spoil every later value of a smoothed indicator, so it is refused where it stands. */
export function checkValues(values: ArrayLike<number>, name = 'values'): void {
  if (typeof values?.length !== 'number') throw new TypeError(`${name} must be an array of numbers.`);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new RangeError(`${name}[${i}] is the ${typeof values[i]} ${values[i]}, not a finite number.`);
  }
}

export function checkBars(bars: Partial<Bars>, columns: (keyof Bars)[]): void {
  for (const name of columns) {
    const column = bars[name] as ArrayLike<number>;
    checkValues(column, name);
    if (column.length !== bars.high?.length)
      throw new RangeError(`high has ${bars.high?.length} values but ${name} has ${column.length}.`);
  }
}
