import type { Program } from './program.js';

/** Powers of two in which a program's entries, and its typical limit, are near 1. */
export interface Scaling {
  variables: Float64Array;
  rows: Float64Array;
  objective: number;
}

/** An entry this many bits below its fitted size is taken for the rounding error of a zero. */
const NEGLIGIBLE = 32;
/** Units this many bits from the others' are left as the caller chose them, so that rounding error is not magnified. */
const ORDINARY = 4;

/** A limit outside this range may stand for zero or for no limit, so it says nothing about sizes. */
const isModest = (limit: number): boolean => Math.abs(limit) > 1e-10 && Math.abs(limit) < 1e6;

/** The nonzeros of one row: their columns, and the logarithms of their sizes to the power `1 / degree`. */
interface LogRow {
  columns: number[];
  logs: number[];
  degree: number;
}

/** The level of each column and each row. */
type Fit = Record<'columns' | 'rows', Float64Array>;

/**
 * Fits `log |entry| = row's level - column's level`, as Curtis and Reid (1972) do, to the gradient, the Hessian's
 * diagonal, the bounds and the rows, whose values make a last column. A tiny entry is either dust or a matter of units. That
 * is judged in units that take every entry at face value or, if `asGiven`, in the caller's.
 */
export function scalingOf({ hessian, gradient, box, rows, values }: Program, asGiven = false): Scaling {
  const n = gradient.length;
  const modest = (limit: number): number => (isModest(limit) ? limit : 0);
  const table = [
    logRow(n, (j) => gradient[j]),
    logRow(n, (j) => hessian.diagonal[j], 2),
    logRow(
      n,
      (j) => 1 / modest(Math.max(...[box.lower[j], box.upper[j]].filter(Number.isFinite).map(Math.abs))),
    ),
    ...rows.map((row, i) =>
      logRow(values[i] < Infinity ? n + 1 : 0, (j) => (j < n ? row[j] : modest(values[i]))),
    ),
  ];
  const fitted = fit(table, n + 1, NEGLIGIBLE, asGiven ? undefined : fit(table, n + 1, Infinity)).columns;
  const middle = quantile([...fitted.subarray(0, n)], 0.5) ?? 0;
  const levels = fitted.map((level) => (Math.abs(level - middle) < ORDINARY ? middle : level));
  const rowLevels = table.slice(3).map((row) => highest(row, levels, n));

  const limits = [...box.lower, ...box.upper, ...Array.from(values)];
  const sizes = limits.map(
    (limit, k) => Math.log2(Math.abs(limit)) - (k < 2 * n ? levels[k % n] : rowLevels[k - 2 * n]),
  );
  const modestSizes = sizes.filter((_, k) => isModest(limits[k]));
  const size = quantile(modestSizes, 0.5) ?? quantile(sizes, 0) ?? 0;
  // Whatever the fit says, no variable is larger than its bounds.
  const widths = box.lower.map((bound, j) => Math.log2(Math.max(-bound, box.upper[j]) || Infinity));
  widths.forEach((width, j) => (levels[j] = Math.min(levels[j], width + ORDINARY - size)));
  const [slope, curvature = 0] = table.slice(0, 2).map(({ columns, logs }) =>
    quantile(
      logs.map((log, k) => log + levels[columns[k]]),
      0.5,
    ),
  );
  const unitOf = (level: number): number => 2 ** Math.min(Math.max(Math.round(level + size), -1000), 1000);
  return {
    variables: levels.subarray(0, n).map(unitOf),
    rows: Float64Array.from(table.slice(3), (row) =>
      row.columns[0] < n ? unitOf(highest(row, levels, n)) : 2 ** -ORDINARY,
    ),
    objective: unitOf(slope ?? 2 * curvature + size),
  };
}

function logRow(length: number, entryAt: (j: number) => number, degree = 1): LogRow {
  const row: LogRow = { columns: [], logs: [], degree };
  for (let j = 0; j < length; j++) {
    const size = Math.abs(entryAt(j));
    if (size === 0 || size === Infinity) continue;
    row.columns.push(j);
    row.logs.push(Math.log2(size) / degree);
  }
  return row;
}

/** The level of a row's largest entry in its first `width` columns. */
function highest({ columns, logs }: LogRow, levels: Float64Array, width = Infinity): number {
  return logs.reduce(
    (most, log, k) => (columns[k] < width ? Math.max(most, log + levels[columns[k]]) : most),
    -Infinity,
  );
}

/** Least absolute residuals, by reweighting rows and columns in turn. Constraints start level with their largest entry. */
function fit(table: LogRow[], width: number, negligible: number, start?: Fit): Fit {
  const levels = start?.columns ?? new Float64Array(width);
  const [sums, weights] = [0, 1].map(() => new Float64Array(levels.length));
  const rows = Float64Array.from(
    table,
    (row, i) => (i < 3 ? start?.rows[i] : undefined) ?? highest(row, levels),
  );
  const [firstRows, firstLevels] = [rows.slice(), levels.slice()];
  for (let pass = 0, change = Infinity; pass < 30 && change > 0.25; pass++) {
    change = 0;
    table.forEach(({ columns, logs, degree }, i) => {
      for (const movesRow of [true, false]) {
        let sum = 0;
        let total = 0;
        for (let k = 0; k < logs.length; k++) {
          const j = columns[k];
          const residual = logs[k] + levels[j] - rows[i];
          // What was negligible at the start stays so, or many such entries would drag the levels down to theirs.
          const counts =
            degree * Math.min(residual, logs[k] + firstLevels[j] - firstRows[i] + 2 * ORDINARY) > -negligible;
          // Small entries are common and harmless, so they weigh less. Negligible ones only decide an empty column.
          const weight =
            (!counts ? 1e-9 : residual > 0 ? 1 : 0.25) / Math.max(Math.abs(degree * residual), 2);
          sum += weight * residual;
          total += weight;
          if (movesRow) continue;
          sums[j] += weight * residual;
          weights[j] += weight;
        }
        if (movesRow) rows[i] += sum / total;
      }
    });
    for (let j = 0; j < levels.length; j++) {
      const shift = sums[j] / weights[j] || 0;
      levels[j] -= shift;
      change = Math.max(change, Math.abs(shift));
      sums[j] = weights[j] = 0;
    }
  }
  return { columns: levels, rows };
}

/** Of the finite values, if there are any. */
function quantile(values: number[], share: number): number | undefined {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[Math.floor(share * (sorted.length - 1))];
}
