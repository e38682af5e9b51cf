import { allFinite, dot, maxAbs, type Vector } from '../core/algebra/vector.js';
import { contains } from '../core/input/box.js';
import type { StopReason } from '../core/result.js';
import { slopesAt, type Sums } from './hessian.js';
import type { Program } from './program.js';

// Every verdict on a quadratic program is checked here, on the caller's numbers and nothing else, whichever method
// proposed it. A sum counts as zero if it is a small share of its own terms (Oettli and Prager, 1964), in any units.

/** The share of its terms by which a condition for a minimum may be off. */
const TOLERANCE = 1e-9;
/** The rounding error of a long sum. A proof that there is no minimum gets no more, since nearly parallel rows still meet. */
const ROUNDING = 1e-13;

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
export function verdictOn(program: Program, { x, reason, multipliers, ray }: Claim): StopReason {
  const provided = (isProved?: boolean): StopReason => (isProved ? reason : 'stalled');
  if (reason === 'optimal')
    return provided(
      multipliers && isFeasible(program, x, multipliers) && isStationary(program, x, multipliers),
    );
  if (reason === 'infeasible') return provided(multipliers && isFarkasCertificate(program, multipliers));
  if (reason === 'unbounded') return provided(ray && isFeasible(program, x) && isFallingRay(program, x, ray));
  return reason;
}

/** Whether x meets every constraint, and with equality each row that has a multiplier. */
function isFeasible(program: Program, x: Float64Array, multipliers?: Float64Array): boolean {
  const { box, rows, values, equalityCount } = program;
  if (!allFinite(x) || !contains(box, x)) return false;
  const { sums, sizes } = rowSums(program, x, values);
  const misses = sums.map(
    (sum, i) => (i < equalityCount || multipliers?.[i] ? Math.abs(sum) : sum) - TOLERANCE * sizes[i],
  );
  if (misses.every((miss) => miss <= 0)) return true;
  const own = slopesAt(program, x).sizes;
  const [terms, extent] = [dot(own, x.map(Math.abs)), maxAbs(x)];
  const blur = x.map((_, j) =>
    unseen({ sums, sizes }, misses, (i) => rows[i][j], [box.upper[j] - box.lower[j], terms / own[j]], extent),
  );
  return rowSums(program, blur).sizes.every((allowed, i) => misses[i] <= allowed);
}

/** Whether the multipliers have the right signs, and cancel every slope that no bound takes up. */
function isStationary(program: Program, x: Float64Array, multipliers: Float64Array): boolean {
  const { gradient, box, rows, values, equalityCount } = program;
  const [own, lengths] = [slopesAt(program, x), x.map(Math.abs)];
  const [terms, linear] = [dot(own.sizes, lengths), dot(gradient.map(Math.abs), lengths)];
  // Far along a direction in which the objective is level, the terms are so large that any slope would pass.
  if (Math.abs(dot(gradient, x)) < 1e-6 * linear && linear < TOLERANCE * terms) return false;
  const { sums, sizes } = rowSums(program, x, values);
  // A multiplier turns its row's error into one of the objective. A vast one rests on dust, and could prove anything.
  const isSound = (weight: number, i: number): boolean =>
    (i < equalityCount || weight >= 0) &&
    (Math.abs(sums[i]) > TOLERANCE * sizes[i]
      ? Math.abs(weight && weight * sums[i]) <= TOLERANCE * terms
      : Math.abs(weight * sizes[i]) * 10 * ROUNDING <= (terms || Infinity));
  const slopes = addRows(program, multipliers, own);
  if (!allFinite(slopes.sizes) || !multipliers.every(isSound)) return false;

  const misses = slopes.sums.map((slope, j) => {
    // The objective can fall by no more than the slope times the room to its bound.
    const fall = Math.abs(slope * (x[j] - (slope > 0 ? box.lower : box.upper)[j]));
    return fall <= ROUNDING * terms ? 0 : Math.abs(slope) - TOLERANCE * slopes.sizes[j];
  });
  if (misses.every((miss) => miss <= 0)) return true;
  const blur = rows.map((row, i) =>
    sums[i] < -TOLERANCE * sizes[i]
      ? 0
      : unseen(slopes, misses, (j) => row[j], [], maxAbs(slopes.sizes) / maxAbs(row)),
  );
  return addRows(program, Float64Array.from(blur)).sizes.every((allowed, j) => misses[j] <= allowed);
}

/**
 * Terms can vanish together with their sum, and leave only dust. Such a sum may also be off by a change in one of its
 * unknowns that is too small to show anywhere else: in the sums that hold, where the unknown has `entryIn`, or beside its
 * other `measures`. This gives that change. It is 0 if nothing shows the unknown's size, which counts up to `most`.
 */
function unseen(
  { sums, sizes }: Sums,
  misses: Float64Array,
  entryIn: (k: number) => number,
  measures: number[],
  most: number,
): number {
  let least = Math.min(...measures.filter((measure) => measure > 0));
  for (let k = 0; k < sums.length; k++)
    if (misses[k] <= 0 && sizes[k] > 0)
      least = Math.min(least, Math.max(sizes[k], Math.abs(sums[k])) / Math.abs(entryIn(k)));
  return least < Infinity ? ROUNDING * Math.min(least, most) : 0;
}

/** Whether the rows, so weighted, add up to an inequality that no point of the box meets. */
function isFarkasCertificate(program: Program, weights: Float64Array): boolean {
  const { box, values, equalityCount } = program;
  const { sums, sizes } = addRows(program, weights);
  const terms = Array.from(weights, (weight, i) => weight && -weight * values[i]);
  sums.forEach((sum, j) => {
    if (Math.abs(sum) > ROUNDING * sizes[j]) terms.push(sum * (sum > 0 ? box.lower : box.upper)[j]);
  });
  const margin = terms.reduce((total, term) => total + term - ROUNDING * Math.abs(term), 0);
  return weights.every((weight, i) => i < equalityCount || weight >= 0) && margin > 0;
}

/** Whether no constraint stops the ray from x, and the objective falls along it and never turns up. */
function isFallingRay(program: Program, x: Float64Array, ray: Float64Array): boolean {
  const { box, values, equalityCount, hessian } = program;
  const rates = rowSums(program, ray);
  const isOpen =
    ray.every((speed, j) => speed === 0 || Math.abs((speed > 0 ? box.upper : box.lower)[j]) === Infinity) &&
    rates.sums.every(
      (rate, i) =>
        values[i] === Infinity || (i < equalityCount ? Math.abs(rate) : rate) <= ROUNDING * rates.sizes[i],
    );
  const [{ sums, sizes }, speeds] = [slopesAt(program, x), ray.map(Math.abs)];
  const falls = dot(sums, ray) < -Number.EPSILON * dot(sizes, speeds);
  const curvature = dot(ray, hessian.multiply(ray, sums));
  const error = (ROUNDING / 10) * dot(speeds, hessian.multiply(ray, sizes, true));
  return isOpen && (falls ? curvature <= error : curvature < -error);
}

function addRows({ rows, gradient }: Program, weights: Float64Array, onto?: Sums): Sums {
  const { sums, sizes } = onto ?? { sums: gradient.map(() => 0), sizes: gradient.map(() => 0) };
  weights.forEach((weight, i) => {
    for (let j = 0, row = rows[i]; weight !== 0 && j < sums.length; j++) {
      sums[j] += weight * row[j];
      sizes[j] += Math.abs(weight * row[j]);
    }
  });
  return { sums, sizes };
}

function rowSums({ rows }: Program, x: Float64Array, less?: Vector): Sums {
  const [sums, sizes] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  rows.forEach((row, i) => {
    sums[i] = dot(row, x) - (less?.[i] ?? 0);
    for (let j = 0; j < x.length; j++) sizes[i] += Math.abs(row[j] * x[j]);
  });
  return { sums, sizes };
}
