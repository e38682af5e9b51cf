// Platt's sigmoid, fitted as in Lin, Lin and Weng, "A note on Platt's probabilistic outputs for support vector
// machines" (2007): Newton's method with backtracking on the cross-entropy against slightly softened labels.
import { checkFinite } from '../../input/checks.js';

/** The probability of +1 is `1 / (1 + exp(-(slope · decision + intercept)))`. */
export interface Calibration {
  readonly slope: number;
  readonly intercept: number;
}

const MAX_STEPS = 100;

/** Keeps the Hessian invertible when all decision values are equal. */
const RIDGE = 1e-12;

export function probabilityOf({ slope, intercept }: Calibration, decision: number): number {
  return 1 / (1 + Math.exp(-(slope * decision + intercept)));
}

export function calibrationFromJSON(json: Calibration | undefined): Calibration {
  return Object.freeze({
    slope: checkFinite('calibration.slope', json?.slope),
    intercept: checkFinite('calibration.intercept', json?.intercept),
  });
}

/** Requires a finite decision value and a weight per label of +1 or -1. The weights count observations. */
export function fitPlatt(decisions: Float64Array, signs: Float64Array, weights: Float64Array): Calibration {
  const count = signs.length;
  const [positives, negatives] = [1, -1].map((side) =>
    weights.reduce((sum, weight, row) => (signs[row] === side ? sum + weight : sum), 0),
  );
  const targets = signs.map((sign) => (sign > 0 ? (positives + 1) / (positives + 2) : 1 / (negatives + 2)));
  // On values within ±1, the ridge and the stopping rule mean the same whatever the decisions' own scale.
  const centre = decisions[0] + decisions.reduce((sum, value) => sum + (value - decisions[0]), 0) / count;
  const spread = decisions.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0) || 1;
  const values = decisions.map((value) => (value - centre) / spread);

  const samples = { values, targets, weights };
  let here = evaluate(samples, 0, Math.log((positives + 1) / (negatives + 1)));
  for (let steps = 0; steps < MAX_STEPS && here.descent > 1e-13 * here.loss; steps++) {
    const next = backtrack(samples, here);
    if (!next) break;
    here = next;
  }
  const slope = here.slope / spread;
  return Object.freeze({ slope, intercept: here.intercept - slope * centre });
}

type Samples = Record<'values' | 'targets' | 'weights', Float64Array>;

interface Point extends Calibration {
  readonly loss: number;
  /** Newton's step from here. */
  readonly step: Calibration;
  /** The rate at which the loss starts to fall along that step. */
  readonly descent: number;
}

function backtrack(samples: Samples, from: Point): Point | undefined {
  const { slope, intercept, step, loss, descent } = from;
  for (let share = 1; share > 1e-10; share /= 2) {
    const trial = evaluate(samples, slope + share * step.slope, intercept + share * step.intercept);
    if (trial.loss < loss - 1e-4 * share * descent) return trial;
  }
  return undefined;
}

function evaluate({ values, targets, weights }: Samples, slope: number, intercept: number): Point {
  let [loss, bySlope, byIntercept] = [0, 0, 0];
  let [slopeCurve, crossCurve, interceptCurve] = [RIDGE, 0, RIDGE];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const logOdds = slope * value + intercept;
    // Written around exp(-|log odds|), which cannot overflow.
    const tail = Math.exp(-Math.abs(logOdds));
    loss += weights[row] * (Math.log1p(tail) + Math.max(logOdds, 0) - targets[row] * logOdds);
    const error = weights[row] * ((logOdds >= 0 ? 1 : tail) / (1 + tail) - targets[row]);
    const variance = (weights[row] * tail) / ((1 + tail) * (1 + tail));
    bySlope += error * value;
    byIntercept += error;
    slopeCurve += variance * value * value;
    crossCurve += variance * value;
    interceptCurve += variance;
  }
  const determinant = slopeCurve * interceptCurve - crossCurve * crossCurve;
  const step = {
    slope: (crossCurve * byIntercept - interceptCurve * bySlope) / determinant,
    intercept: (crossCurve * bySlope - slopeCurve * byIntercept) / determinant,
  };
  return { slope, intercept, loss, step, descent: -(bySlope * step.slope + byIntercept * step.intercept) };
}
