import { show } from '../../input/checks.js';
import type { Labels } from '../../input/labels.js';
import { stratifiedFolds } from '../../sampling/stratified-folds.js';
import { fitPlatt, type Calibration } from './platt.js';
import { weightedCopies } from './weighted-copies.js';

const FOLDS = 5;

/** The folds on which probabilities are learnt. The copies of a row are dealt out as repeated rows would be. */
export class CalibrationFolds {
  /** For each fold, the share of each row's weight that it holds out. */
  readonly heldOut: Float64Array[];
  readonly #weights: Float64Array;

  constructor({ values, names, members }: Labels, sampleWeights: Float64Array, seed: number) {
    const { copies, weights } = weightedCopies(sampleWeights);
    const lone = members.findIndex((rows) => rows.reduce((sum, row) => sum + copies[row], 0) < 2);
    if (lone !== -1) {
      const which = members[lone].length > 1 ? ' of a weight above 0' : '';
      throw new RangeError(
        `Class ${show(names[lone])} has only one row${which}, and probabilities need two of each.`,
      );
    }
    const rows: number[] = [];
    copies.forEach((count, row) => {
      for (let copy = 0; copy < count; copy++) rows.push(row);
    });
    const labels = rows.map((row) => values[row]);
    this.#weights = weights;
    this.heldOut = stratifiedFolds(labels, { seed, folds: Math.min(FOLDS, rows.length) }).map(({ test }) => {
      const counts = new Float64Array(copies.length);
      for (const at of test) counts[rows[at]]++;
      return counts.map((count, row) => count && count / copies[row]);
    });
  }

  /** Requires, for one fold after another, its decision values for those of `rows` that it holds out. */
  calibrate(
    decisions: Float64Array,
    rows: readonly number[],
    isPositive: (row: number) => boolean,
  ): Calibration {
    const [signs, weights] = [0, 0].map(() => new Float64Array(decisions.length));
    let at = 0;
    for (const shares of this.heldOut) {
      for (const row of rows) {
        if (shares[row] === 0) continue;
        signs[at] = isPositive(row) ? 1 : -1;
        weights[at++] = shares[row] * this.#weights[row];
      }
    }
    return fitPlatt(decisions, signs, weights);
  }
}
