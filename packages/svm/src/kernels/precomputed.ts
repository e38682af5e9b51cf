import { asDense, type AnyTable } from '../input/any-table.js';
import { allIndices, largestSize } from '../input/table.js';
import { linear, type CustomKernel } from './kernels.js';
import { READS_ROWS, refusePrecomputed } from './resolve-kernel.js';
import type { TrainingRows } from './training-rows.js';

/** A matrix computed in float32 may differ from its mirror by about this share of its largest value. */
const ASYMMETRY = 1e-5;

/**
 * Says that the rows are the kernel's values: row i, column j is K(sample i, sample j). To predict, a row holds the
 * kernel between a new sample and every training sample, in their order. The model is a linear function of that row.
 */
export function precomputed(): CustomKernel {
  return Object.freeze({ name: 'precomputed', compute: refusePrecomputed, [READS_ROWS]: read });
}

function read(given: AnyTable): TrainingRows {
  const { count, features } = given;
  if (count !== features) {
    throw new RangeError(
      `A precomputed kernel needs a column for each row, but there are ${count} rows of ${features} columns.`,
    );
  }
  const { values } = asDense(given);
  symmetrize(values, count);
  // To the solver a sample is its number. To the model it is the vector that picks that column.
  const numbers = { values: Float64Array.from(allIndices(count)), count, features: 1 };
  const ones = new Float64Array(count).fill(1);
  const picks = { starts: allIndices(count + 1), indices: allIndices(count), values: ones, count, features };
  return {
    forSolver: { kernel: { name: 'custom', compute: (a, b) => values[a[0] * count + b[0]] }, table: numbers },
    kept: { kernel: linear(), table: picks, form: 'sparse' },
    count,
  };
}

function symmetrize(values: Float64Array, count: number): void {
  const allowed = ASYMMETRY * largestSize(values);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const below = values[i * count + j];
      const above = values[j * count + i];
      if (Math.abs(below - above) > allowed) {
        throw new RangeError(
          `A precomputed kernel must be symmetric, but row ${i}, column ${j} is ${below}, and row ${j}, column ${i} is ${above}.`,
        );
      }
      values[i * count + j] = values[j * count + i] = below / 2 + above / 2;
    }
  }
}
