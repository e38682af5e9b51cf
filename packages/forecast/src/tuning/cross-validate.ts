import { setImmediate } from 'node:timers/promises';
import { fitNormalizer, rbf, regressionScores, trainSvr, type Fold, type SvmModel } from '@golddigger/svm';
import type { Samples } from '../samples/samples.js';
import type { SvrSettings } from '../samples/settings.js';

export interface Score {
  mse: number;
  /** False if a fit ran out of its work budget and was scored as it stood. */
  converged: boolean;
}

export interface NormalizedFold {
  train: { rows: Float64Array[]; labels: number[] };
  test: { rows: Float64Array[]; labels: number[] };
}

/** The work budget counts solver steps, not seconds, so that a slow machine gives the same result. */
const STEPS_PER_SAMPLE = 100;
const FEWEST_STEPS = 50_000;
/** About 50 ms of predicting, which blocks the event loop. */
const KERNEL_VALUES_PER_BATCH = 1e7;

/** Standardizes both sides of a fold by its training rows alone. */
export function normalizeFold({ rows, labels }: Samples, { train, test }: Fold): NormalizedFold {
  const normalizer = fitNormalizer(train.map((i) => rows[i]));
  const side = (indices: number[]): NormalizedFold['train'] => ({
    rows: normalizer.transformBatch(indices.map((i) => rows[i])),
    labels: indices.map((i) => labels[i]),
  });
  return { train: side(train), test: side(test) };
}

export async function scoreFold(
  { train, test }: NormalizedFold,
  { c, epsilon, gamma, tolerance }: SvrSettings,
  { threads, signal }: { threads: number; signal: AbortSignal },
): Promise<Score> {
  const maxIterations = Math.max(STEPS_PER_SAMPLE * train.rows.length, FEWEST_STEPS);
  const model = await trainSvr(train.rows, train.labels, {
    kernel: rbf(gamma),
    c,
    epsilon,
    tolerance,
    maxIterations,
    threads,
    signal,
  });
  const predictions = await predictInBatches(model, test.rows, threads, signal);
  return { mse: regressionScores(test.labels, predictions).meanSquaredError, converged: model.fit.converged };
}

async function predictInBatches(
  model: SvmModel,
  rows: Float64Array[],
  threads: number,
  signal: AbortSignal,
): Promise<Float64Array> {
  const size = Math.ceil(KERNEL_VALUES_PER_BATCH / Math.max(model.coefficients.length, 1));
  const predictions = new Float64Array(rows.length);
  for (let start = 0; start < rows.length; start += size) {
    await setImmediate();
    signal.throwIfAborted();
    predictions.set(model.predictBatch(rows.slice(start, start + size), { threads }), start);
  }
  return predictions;
}
