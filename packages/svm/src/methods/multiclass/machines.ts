import type { Term } from '../../evaluation/prediction/sums.js';
import { keepRows, type AnyTable, type RowForm } from '../../input/any-table.js';
import type { Kernel } from '../../kernels/kernels.js';
import type { MachineName } from '../../models/machine.js';
import type { PairSolution } from '../../solver/pairs/pairs-problem.js';
import type { Fit } from '../../solver/problem.js';
import type { Calibration } from '../probability/platt.js';

/** The machine of one pair of classes. Its slots count among the vectors that all share. */
export interface Machine extends Term {
  readonly bias: number;
  readonly fit: Fit;
  readonly calibration?: Calibration;
}

/** A machine for each of `classPairs`, in that order. A row that supports several is held once. */
export interface Machines {
  readonly kernel: Kernel;
  readonly vectors: AnyTable;
  readonly form: RowForm;
  /** The training row of each vector. */
  readonly supportIndices: readonly number[];
  readonly machines: readonly Machine[];
  readonly machine?: MachineName;
  /** The places of the classes in a LIBSVM file's order, which settles ties as LIBSVM does. */
  readonly precedence?: readonly number[];
}

/** Uses up the table. */
export function shareVectors(
  table: AnyTable,
  solutions: readonly (PairSolution & Pick<Machine, 'calibration'>)[],
): Omit<Machines, 'kernel' | 'form'> {
  const slotOf = new Int32Array(table.count);
  for (const { support } of solutions) for (let at = 0; at < support.length; at++) slotOf[support[at]] = 1;
  const supportIndices: number[] = [];
  for (let row = 0; row < table.count; row++)
    if (slotOf[row] === 1) slotOf[row] = supportIndices.push(row) - 1;
  // Views of two long arrays are much quicker to make than arrays of their own.
  const uses = solutions.reduce((sum, { support }) => sum + support.length, 0);
  const [allSlots, allWeights] = [new Int32Array(uses), new Float64Array(uses)];
  let end = 0;
  const machines = solutions.map(({ support, weights, bias, fit, calibration }) => {
    const start = end;
    for (let at = 0; at < support.length; at++, end++) {
      allSlots[end] = slotOf[support[at]];
      allWeights[end] = weights[at];
    }
    return {
      slots: allSlots.subarray(start, end),
      weights: allWeights.subarray(start, end),
      bias,
      fit,
      calibration,
    };
  });
  return { vectors: keepRows(table, supportIndices), supportIndices, machines };
}
