// Judges every contestant's answer in the same way, from its numbers alone.
import { kernelModel } from '@golddigger/svm';
import { ourKernel } from './our-kernel.js';
import type { Task } from './task.js';

/** Rows that are summed term by term in plain JavaScript, as a check on the fast sums. */
const SPOT_CHECKS = 50;

/** The largest error of `sums` at some of the `queries`, relative to the sizes of the terms. */
export function spotError(
  task: Task,
  coefficients: Float64Array,
  queries: Float64Array[],
  sums: Float64Array,
): number {
  const kernel = ourKernel(task);
  let worst = 0;
  for (let q = 0; q < queries.length; q += Math.ceil(queries.length / SPOT_CHECKS)) {
    let sum = 0;
    let size = Number.MIN_VALUE;
    task.rows.forEach((row, k) => {
      const term = coefficients[k] && coefficients[k] * kernel.compute(row, queries[q]);
      sum += term;
      size += Math.abs(term);
    });
    worst = Math.max(worst, Math.abs(sums[q] - sum) / size);
  }
  return worst;
}

/** The dual objective and the gap of `beta`, recomputed in float64 over every row. */
export function judgeFit(task: Task, beta: Float64Array): { objective: number; gap: number } {
  const { rows, targets, c, epsilon } = task;
  const sums = kernelModel({
    kernel: ourKernel(task),
    supportVectors: rows.filter((_, k) => beta[k] !== 0),
    coefficients: beta.filter((value) => value !== 0),
    bias: 0,
    features: rows[0].length,
  }).predictBatch(rows);
  if (!(spotError(task, beta, rows, sums) < 1e-12))
    throw new Error("The referee's sums fail their spot check.");

  // A peer's coefficient may miss its bound, or zero, by a rounding.
  const near = 1e-12 * c;
  let objective = 0;
  let leastCost = Infinity;
  let greatestGain = -Infinity;
  beta.forEach((value, k) => {
    const slope = sums[k] - targets[k];
    objective += value * (sums[k] / 2 - targets[k]) + epsilon * Math.abs(value);
    if (value < c - near) leastCost = Math.min(leastCost, slope + (value >= -near ? epsilon : -epsilon));
    if (value > near - c) greatestGain = Math.max(greatestGain, slope + (value > near ? epsilon : -epsilon));
  });
  return { objective, gap: Math.max(0, greatestGain - leastCost) };
}
