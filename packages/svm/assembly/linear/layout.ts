// Where one fit's numbers lie. A vector has a weight for each column, then the bias's, then zeros.

/** A sparse row is a run of quads: four float64 values, then the byte offset of each in a vector. */
export const QUAD: usize = 48;

/** The rows. Dense ones are vectors. */
export let values: usize = 0;
/** The first quad of each sparse row. It is 0 if the rows are dense. */
export let starts: usize = 0;
export let vectorBytes: usize = 0;

// Each column has a float64 per row, and zeros up to an even number. Every machine has the same first three.
export let norms: usize = 0;
/** A row's cost, or under a squared loss twice that, which is 1 / ridge. */
export let sizes: usize = 0;
export let moves: usize = 0;
export let targets: usize = 0;
export let lower: usize = 0;
export let upper: usize = 0;
export let betas: usize = 0;
export let residuals: usize = 0;
export let shifts: usize = 0;
export let columnBytes: usize = 0;

/** Where a loop leaves what it does not return: four float64s, and room for a fifth. */
export let results: usize = 0;

/** A u32 for each row, with a bit for each machine that still visits it. */
export let visitors: usize = 0;

/** Each row's projections on the dominant directions, and the bytes from one row's to the next: 0 if all are alike. */
export let projections: usize = 0;
export let projectionBytes: usize = 0;
/** Along each direction: the share of a move that the weights do not follow, and w - Σ βx. */
export let dampings: usize = 0;
export let lags: usize = 0;
/** The sum of the squared projections of the rows that have moved. */
export let spreads: usize = 0;
/** The length of each of these, which may be 0. */
export let rankBytes: usize = 0;

export let epsilon: f64 = 0;
export let isSquared: bool = false;

export function bindRows(valuesAt: usize, startsAt: usize, bytes: usize): void {
  values = valuesAt;
  starts = startsAt;
  vectorBytes = bytes;
}

/** The common columns lie `stride` apart in the order above. So do the machine's own, and then its results. */
export function bindColumns(common: usize, own: usize, stride: usize, bytes: usize): void {
  norms = common;
  sizes = norms + stride;
  moves = sizes + stride;
  targets = own;
  lower = targets + stride;
  upper = lower + stride;
  betas = upper + stride;
  residuals = betas + stride;
  shifts = residuals + stride;
  results = shifts + stride;
  columnBytes = bytes;
}

/** The machine's dampings, lags and spreads lie one after another from `own`. */
export function bindDescent(
  visitorsAt: usize,
  projectionsAt: usize,
  stride: usize,
  own: usize,
  bytes: usize,
): void {
  visitors = visitorsAt;
  projections = projectionsAt;
  projectionBytes = stride;
  dampings = own;
  lags = dampings + bytes;
  spreads = lags + bytes;
  rankBytes = bytes;
}

export function setLoss(free: f64, squares: bool): void {
  epsilon = free;
  isSquared = squares;
}
