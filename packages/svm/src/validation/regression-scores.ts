export interface RegressionScores {
  meanSquaredError: number;
  meanAbsoluteError: number;
  /** One minus the squared error over that of predicting the targets' mean. NaN if the targets are constant. */
  r2: number;
  /** Pearson's correlation. NaN if the targets or the predictions are constant. */
  correlation: number;
}

/** Scores predictions against their targets. Both must be finite, equally many and at least one. */
export function regressionScores(
  targets: ArrayLike<number>,
  predictions: ArrayLike<number>,
): RegressionScores {
  const count = targets.length;
  if (predictions.length !== count)
    throw new RangeError(`There are ${count} targets but ${predictions.length} predictions.`);
  if (count === 0) throw new RangeError('There are no targets to score.');
  const targetMean = meanOfFinite('targets', targets);
  const predictionMean = meanOfFinite('predictions', predictions);

  let squaredError = 0;
  let absoluteError = 0;
  let targetSquares = 0;
  let predictionSquares = 0;
  let products = 0;
  for (let i = 0; i < count; i++) {
    squaredError += (predictions[i] - targets[i]) ** 2;
    absoluteError += Math.abs(predictions[i] - targets[i]);
    targetSquares += (targets[i] - targetMean) ** 2;
    predictionSquares += (predictions[i] - predictionMean) ** 2;
    products += (targets[i] - targetMean) * (predictions[i] - predictionMean);
  }
  const correlation = products / (Math.sqrt(targetSquares) * Math.sqrt(predictionSquares));
  return {
    meanSquaredError: squaredError / count,
    meanAbsoluteError: absoluteError / count,
    r2: targetSquares > 0 ? 1 - squaredError / targetSquares : NaN,
    correlation: Math.min(1, Math.max(-1, correlation)),
  };
}

/** Summing offsets from the first value makes the mean of equal values exact, so that constants are recognized. */
function meanOfFinite(name: string, values: ArrayLike<number>): number {
  let offsets = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new RangeError(`${name}[${i}] is ${String(values[i])}; it must be a finite number.`);
    offsets += values[i] - values[0];
  }
  return values[0] + offsets / values.length;
}
