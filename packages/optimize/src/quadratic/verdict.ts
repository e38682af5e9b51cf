import { allFinite, dot, maxAbs } from '../core/algebra/vector.js';
import { contains } from '../core/input/box.js';
import type { StopReason } from '../core/result.js';
import { slopesAt, type Sums } from './hessian.js';
import type { Program } from './program.js';
import { scalingOf, type Scaling } from './scaling.js';

// Every verdict on a quadratic program is checked here, on the caller's numbers, whichever method proposed it. A sum
// counts as zero if it is a small share of its own terms, which holds in any units. Terms can vanish together with their
// sum, so it may also be as large as the rounding error of the program's other numbers. The scaling serves only for that.

/** The share of its terms by which a condition for a minimum may be off. */
const TOLERANCE = 1e-9;
/** The same for a proof that there is no minimum. It is tighter, since nearly parallel rows still meet. */
const PROOF_TOLERANCE = 1e-13;
/** The rounding error of a typical number, after a long sum. */
const ROUNDING = 1e-12;

/** What a method found, and its evidence. */
export interface Claim {
  x: Float64Array;
  reason: StopReason;
  /** One for each row. If `optimal`, Lagrange's. If `infeasible`, weights under which the rows contradict the bounds. */
  multipliers?: Float64Array;
  /** If `unbounded`, the way down from x. */
  ray?: Float64Array;
}

/**
 * The claim's reason, or `stalled` if that is a verdict which the evidence does not prove. For `optimal` this proves a
 * stationary point: convexity is proved apart.
 */
export function verdictOn(
  program: Program,
  { x, reason, multipliers, ray }: Claim,
  scaling?: Scaling,
): StopReason {
  if (reason !== 'optimal' && reason !== 'infeasible' && reason !== 'unbounded') return reason;
  scaling ??= scalingOf(program);
  const isProved =
    reason === 'unbounded'
      ? ray && meetsConditions(program, scaling, x) && isFallingRay(program, scaling, x, ray)
      : multipliers &&
        (reason === 'optimal'
          ? meetsConditions(program, scaling, x, multipliers)
          : isFarkasCertificate(program, scaling, multipliers));
  return isProved ? reason : 'stalled';
}

/** Those of Karush, Kuhn and Tucker. Without multipliers, only that x is feasible. */
function meetsConditions(
  program: Program,
  scaling: Scaling,
  x: Float64Array,
  multipliers?: Float64Array,
): boolean {
  const { box, values, equalityCount } = program;
  const extent = maxAbs(x.map((value, j) => value / scaling.variables[j]));
  // The typical size is only an estimate, so it counts no further than x, or 1 in the caller's units, bears it out.
  const typical = Math.min(1, Math.max(extent, 1 / maxAbs(scaling.variables)));
  const floor = ROUNDING * Math.max(typical, extent / 100);
  const rowsHold = rowSums(program, x).every(({ sum, size }, i) => {
    const [excess, multiplier] = [sum - values[i], multipliers?.[i] ?? 0];
    const allowed = TOLERANCE * size + floor * scaling.rows[i];
    if (i < equalityCount || multiplier > 0) return Math.abs(excess) <= allowed;
    return multiplier === 0 && excess <= allowed;
  });
  if (!rowsHold || !allFinite(x) || !contains(box, x)) return false;
  if (!multipliers) return true;

  const slopes = slopesAt(program, x);
  // A slope is negligible if, over the extent of x, it changes the objective by no more than its rounding error.
  const terms = dot(slopes.sizes, x.map(Math.abs)) / (extent || 1) + 1e-18 * scaling.objective;
  const slopeFloor =
    10 * ROUNDING * Math.max(terms, maxAbs(multipliers.map((weight, i) => weight * scaling.rows[i])) / 10);
  const { sums, sizes } = addRows(program, multipliers, slopes);
  return (
    allFinite(sizes) &&
    sums.every((slope, j) => {
      const room = Math.abs(x[j] - (slope > 0 ? box.lower : box.upper)[j]);
      // A bound that is near enough to be meant shows how far the variable can go, whatever the scaling says.
      const reach = Math.max(scaling.variables[j], room < 1e9 ? room / 1e4 / Math.max(extent, 1) : 0);
      return room === 0 || Math.abs(slope) <= TOLERANCE * sizes[j] + slopeFloor / reach;
    })
  );
}

/** Whether the rows, so weighted, add up to an inequality that no point of the box meets. */
function isFarkasCertificate(program: Program, scaling: Scaling, weights: Float64Array): boolean {
  const { box, values, equalityCount } = program;
  const [zeros, floor] = [
    box.lower.map(() => 0),
    maxAbs(weights.map((weight, i) => weight * scaling.rows[i])),
  ];
  const { sums, sizes } = addRows(program, weights, { sums: zeros, sizes: zeros.slice() });
  const terms = Array.from(weights, (weight, i) => weight && -weight * values[i]);
  sums.forEach((sum, j) => {
    if (Math.abs(sum) > PROOF_TOLERANCE * (sizes[j] + floor / 10 / scaling.variables[j]))
      terms.push(sum * (sum > 0 ? box.lower : box.upper)[j]);
  });
  const margin = terms.reduce((total, term) => total + term - PROOF_TOLERANCE * Math.abs(term), 0);
  return weights.every((weight, i) => i < equalityCount || weight >= 0) && margin > PROOF_TOLERANCE * floor;
}

/** Whether no constraint stops the ray from x, and the objective falls along it and never turns up. */
function isFallingRay(program: Program, scaling: Scaling, x: Float64Array, ray: Float64Array): boolean {
  const { box, values, equalityCount, hessian } = program;
  const floor = maxAbs(ray.map((speed, j) => speed / scaling.variables[j])) / 10;
  const isOpen =
    ray.every((speed, j) => speed === 0 || Math.abs((speed > 0 ? box.upper : box.lower)[j]) === Infinity) &&
    rowSums(program, ray).every(
      ({ sum, size }, i) =>
        values[i] === Infinity ||
        (i < equalityCount ? Math.abs(sum) : sum) <= PROOF_TOLERANCE * (size + floor * scaling.rows[i]),
    );
  const [{ sums, sizes }, speeds] = [slopesAt(program, x), ray.map(Math.abs)];
  const falls = dot(sums, ray) < -Number.EPSILON * dot(sizes, speeds);
  const curvature = dot(ray, hessian.multiply(ray, sums));
  const error = (PROOF_TOLERANCE / 10) * dot(speeds, hessian.multiply(ray, sizes, true));
  return isOpen && (falls ? curvature <= error : curvature < -error);
}

function addRows({ rows }: Program, weights: Float64Array, { sums, sizes }: Sums): Sums {
  weights.forEach((weight, i) => {
    for (let j = 0, row = rows[i]; weight !== 0 && j < sums.length; j++) {
      sums[j] += weight * row[j];
      sizes[j] += Math.abs(weight * row[j]);
    }
  });
  return { sums, sizes };
}

function rowSums({ rows }: Program, x: Float64Array): { sum: number; size: number }[] {
  return rows.map((row) => ({
    sum: dot(row, x),
    size: x.reduce((size, value, j) => size + Math.abs(row[j] * value), 0),
  }));
}
