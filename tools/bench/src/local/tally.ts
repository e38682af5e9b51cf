/** The lowest value seen after so many calls of the function and of its first derivatives. */
export interface Mark {
  y: number;
  calls: number;
  gradientCalls: number;
}

/** Counts calls. One that repeats the point of the call before is free, since a caller could have cached it. */
export class Counter {
  count = 0;
  private last?: number[];

  add(x: number[]): void {
    if (!this.last?.every((value, i) => value === x[i])) this.count++;
    this.last = x;
  }
}

export interface Run {
  /** The counts when the method stopped. */
  end: Mark;
  /** The counts when it first saw the published minimum that it ended on, if it ended on one. */
  arrival?: Mark;
}

/** Judges a run by its marks: one for each new lowest value, and one for its end. */
export function judge(marks: Mark[], minima: number[]): Run {
  const end = marks[marks.length - 1];
  // The paper cuts its figures off after six digits.
  const isAt = (minimum: number, { y }: Mark): boolean => Math.abs(y - minimum) <= (1e-5 * minimum || 1e-10);
  const minimum = minima.find((candidate) => isAt(candidate, end));
  return { end, arrival: minimum === undefined ? undefined : marks.find((mark) => isAt(minimum, mark)) };
}
