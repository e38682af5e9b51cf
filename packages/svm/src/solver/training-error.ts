/** How a machine does on its own training rows, which the solver has at hand. */
export interface TrainingError {
  /** The weight of the rows that are classed wrongly, or the weighted squared error. */
  readonly error: number;
  /** The same for the best constant. */
  readonly baseline: number;
  /** Whether it gives every row the same class. */
  readonly isOneSided: boolean;
  /** The share of the rows that are support vectors. */
  readonly support: number;
  /** Whether each support vector's sum is its own coefficient, as when the kernel matrix is the identity. */
  readonly isDiagonal: boolean;
  /** The summed size of the coefficients over the targets' deviation. It multiplies the kernel's rounding error. */
  readonly gain: number;
}

/** The machine's value at a row is its sum plus `bias`. Classes have targets of +1 and -1. */
export function trainingError(
  task: 'classes' | 'numbers',
  targets: Float64Array,
  weights: Float64Array,
  { sums, beta }: { sums: Float64Array; beta?: Float64Array },
  bias: number,
): TrainingError {
  let [rows, total, offsets, squares, error, positives] = [0, 0, 0, 0, 0, 0];
  let [supporting, own, others] = [0, 0, 0];
  for (let row = 0; row < weights.length; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    const value = sums[row] + bias;
    const offset = targets[row] - targets[0];
    rows++;
    total += weight;
    offsets += weight * offset;
    squares += weight * offset * offset;
    if (value > 0) positives++;
    error +=
      weight * (task === 'classes' ? Number(value > 0 !== targets[row] > 0) : (value - targets[row]) ** 2);
    if (!beta?.[row]) continue;
    supporting++;
    own += Math.abs(beta[row]);
    others += Math.abs(sums[row] - beta[row]);
  }
  // With classes, a row that is not of the first row's class has an offset of ±2.
  const unlikeFirst = squares / 4;
  const variation = squares - offsets * (offsets / total);
  return {
    error,
    baseline: task === 'classes' ? Math.min(unlikeFirst, total - unlikeFirst) : variation,
    isOneSided: task === 'classes' && (positives === 0 || positives === rows),
    support: supporting / rows,
    isDiagonal: others < 0.01 * own,
    gain: variation > 0 ? own / Math.sqrt(variation / total) : 0,
  };
}
