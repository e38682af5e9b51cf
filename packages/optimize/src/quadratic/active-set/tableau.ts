/** The nonzeros of a row. */
export interface SparseRow {
  indices: number[];
  entries: number[];
}

/**
 * The simplex tableau. Quantities 0 to n - 1 are the variables, and the rest are the rows' sums. At any time n of them
 * are nonbasic, each with a column, and they determine the others. Only the basic variables have their lines stored, so
 * the cost follows the number of rows that bind.
 */
export class Tableau {
  /** The quantity of each column. */
  readonly nonbasic: Int32Array;
  /** The column of each quantity, or -1 if it is basic. */
  readonly columnOf: Int32Array;
  /** For each basic variable, its change per unit of each column. */
  readonly lines = new Map<number, Float64Array>();
  /** Since the last `rebuild`. */
  pivots = 0;

  /** A sum below `cancellation` times its terms is set to zero, so that rounding error is never a pivot. */
  constructor(
    readonly rows: SparseRow[],
    readonly n: number,
    readonly cancellation: number,
  ) {
    this.nonbasic = new Int32Array(n);
    this.columnOf = new Int32Array(n + rows.length);
    this.rebuild([], () => 0);
  }

  /**
   * Gauss-Jordan elimination from the start. Each of the `wanted` rows takes the column of the variable with the largest
   * entry times `preference`, unless it depends on those before it.
   */
  rebuild(wanted: number[], preference: (variable: number) => number): void {
    const { n, nonbasic, rows } = this;
    this.lines.clear();
    this.columnOf.fill(-1);
    for (let j = 0; j < n; j++) nonbasic[j] = this.columnOf[j] = j;
    // Short rows first, since they fill in least.
    for (const k of wanted.sort((a, b) => rows[a - n].indices.length - rows[b - n].indices.length)) {
      const line = this.lineOf(k);
      let [best, most] = [-1, 0];
      for (let j = 0; j < n; j++) {
        const merit = line[j] !== 0 && nonbasic[j] < n ? Math.abs(line[j]) * preference(j) : 0;
        if (merit > most) [best, most] = [j, merit];
      }
      if (best >= 0) this.pivot(k, line, best);
    }
    this.pivots = 0;
  }

  rowOf(k: number): SparseRow {
    return k < this.n ? { indices: [k], entries: [1] } : this.rows[k - this.n];
  }

  /** The change of a quantity per unit of each column. */
  lineOf(k: number): Float64Array {
    const { indices, entries } = this.rowOf(k);
    const { sums, sizes } = this.reduce(indices, entries);
    for (let c = 0; c < sums.length; c++) if (Math.abs(sums[c]) <= this.cancellation * sizes[c]) sums[c] = 0;
    return sums;
  }

  /** Rewrites a linear function of the variables in the columns. `sizes` are those of each sum's terms. */
  reduce(
    indices: ArrayLike<number>,
    entries: ArrayLike<number>,
    entrySizes = entries,
  ): Record<'sums' | 'sizes', Float64Array> {
    const [sums, sizes] = [new Float64Array(this.n), new Float64Array(this.n)];
    for (let k = 0; k < indices.length; k++) {
      const entry = entries[k];
      const size = Math.abs(entrySizes[k]);
      if (size === 0) continue;
      const column = this.columnOf[indices[k]];
      if (column >= 0) {
        sums[column] += entry;
        sizes[column] += size;
      } else
        for (let c = 0, line = this.lines.get(indices[k]) as Float64Array; c < line.length; c++) {
          sums[c] += entry * line[c];
          sizes[c] += size * Math.abs(line[c]);
        }
    }
    return { sums, sizes };
  }

  /** The change of the variables when these nonbasic quantities change by `amounts`. */
  expand(quantities: readonly number[], amounts: ArrayLike<number>): Float64Array {
    const change = new Float64Array(this.n);
    const columns = quantities.map((k) => this.columnOf[k]);
    for (let at = 0; at < columns.length; at++)
      if (quantities[at] < this.n) change[quantities[at]] = amounts[at];
    for (const [j, line] of this.lines) {
      let sum = 0;
      let size = 0;
      for (let at = 0; at < columns.length; at++) {
        const term = line[columns[at]] * amounts[at];
        sum += term;
        size += Math.abs(term);
      }
      if (Math.abs(sum) > 8 * Number.EPSILON * size) change[j] = sum;
    }
    return change;
  }

  /** Gives a column to the basic quantity k, whose `line` it takes over. */
  pivot(k: number, line: Float64Array, column: number): void {
    const { cancellation, lines } = this;
    const [leaving, pivot] = [this.nonbasic[column], line[column]];
    const nonzeros: number[] = [];
    for (let c = 0; c < line.length; c++) if (line[c] !== 0) nonzeros.push(c);
    for (const c of nonzeros) line[c] = (c === column ? 1 : -line[c]) / pivot;
    lines.delete(k);
    for (const other of lines.values()) {
      const factor = other[column];
      if (factor === 0) continue;
      other[column] = 0;
      for (let at = 0; at < nonzeros.length; at++) {
        const c = nonzeros[at];
        const sum = other[c] + factor * line[c];
        other[c] = Math.abs(sum) > cancellation * Math.abs(other[c]) ? sum : 0;
      }
    }
    if (leaving < this.n) lines.set(leaving, line);
    [this.nonbasic[column], this.columnOf[k], this.columnOf[leaving]] = [k, column, -1];
    this.pivots++;
  }

  /** The transpose of `expand`: the slopes in these nonbasic quantities, given those in the variables. */
  contract(quantities: readonly number[], slopes: Float64Array): Float64Array {
    const sums = new Float64Array(quantities.length);
    const columns = quantities.map((k) => this.columnOf[k]);
    for (let at = 0; at < sums.length; at++) if (quantities[at] < this.n) sums[at] = slopes[quantities[at]];
    for (const [j, line] of this.lines)
      for (let at = 0, slope = slopes[j]; slope !== 0 && at < sums.length; at++)
        sums[at] += slope * line[columns[at]];
    return sums;
  }

  /** For each column, the length of the edge along which only its quantity changes, by 1. */
  edgeLengths(columns: readonly number[]): Float64Array {
    const squares = new Float64Array(columns.length).fill(1);
    for (const line of this.lines.values())
      for (let at = 0; at < squares.length; at++) squares[at] += line[columns[at]] * line[columns[at]];
    return squares.map(Math.sqrt);
  }
}
