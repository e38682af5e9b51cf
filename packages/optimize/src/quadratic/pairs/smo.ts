import { allFinite } from '../../core/algebra/vector.js';
import { clamp, type Box } from '../../core/input/box.js';
import type { StopReason } from '../../core/result.js';
import { allowances, type QpAccuracy } from '../accuracy.js';
import { slopesAt, type RowHessian } from '../hessian.js';
import type { Program } from '../program.js';
import type { Claim } from '../verdict.js';
import { sweep } from './pair-steps.js';

/** A start near the minimum, for a program that sequential minimal optimization can state and that is large enough to gain. */
export function minimumByPairs(program: Program<RowHessian>): Float64Array | undefined {
  const { hessian, rows, equalityCount } = program;
  const n = hessian.diagonal.length;
  if (n < 50 || rows.length > equalityCount || sharedVariable(program) >= 0) return undefined;
  if (!hessian.diagonal.every((entry) => entry > 0)) return undefined;
  const { x, reason } = minimizeSmo(program, { tolerance: 1e-15, maxIterations: Math.ceil(n / 20) });
  return reason === 'gradient-norm' || reason === 'max-iterations' ? x : undefined;
}

/** The first variable that is in two rows, or -1. */
export function sharedVariable({ gradient, rows }: Program): number {
  return gradient.findIndex((_, j) => rows.filter((row) => row[j] !== 0).length > 1);
}

/** All rows must be equalities, of which no two share a variable. */
export function minimizeSmo(
  { hessian, gradient, box: given, rows, values }: Program<RowHessian>,
  { tolerance, maxIterations }: Required<QpAccuracy>,
): Claim {
  const all = Int32Array.from(gradient.keys());
  const groups = rows.map((row) => all.filter((j) => row[j] !== 0));
  const owners = all.map((j) => rows.findIndex((row) => row[j] !== 0));
  // In the variables z = coefficient * x, each equality is a plain sum.
  const coefficients = gradient.map((_, j) => (owners[j] < 0 ? 1 : rows[owners[j]][j]));
  const box = {
    lower: coefficients.map((c, j) => c * (c > 0 ? given.lower : given.upper)[j]),
    upper: coefficients.map((c, j) => c * (c > 0 ? given.upper : given.lower)[j]),
  };
  const factors = coefficients.map((c) => 1 / c);
  const diagonal = factors.map((factor, j) => factor * hessian.diagonal[j] * factor);
  const loose = all.filter((j) => owners[j] < 0);
  const z = clamp(box, new Float64Array(all.length));
  const [ray, slopes, allowed, toTake, toGive] = [0, 1, 2, 3, 4].map(() => new Float64Array(all.length));
  const state = { rows: hessian.rows, factors, diagonal, box, groups, loose, watched: loose, x: z };
  const multipliers = Float64Array.from(groups, (group, i) => fill(z, group, values[i], box));
  let reason: StopReason | undefined = multipliers.some(Boolean) ? 'infeasible' : undefined;
  for (let iteration = 0; !reason; iteration++) {
    const { sums, sizes } = slopesAt(
      { hessian, gradient },
      z.map((value, j) => value * factors[j]),
    );
    factors.forEach(
      (factor, j) => ([slopes[j], allowed[j]] = [factor * sums[j], Math.abs(factor) * sizes[j]]),
    );
    if (!allFinite(allowances(allowed, tolerance, diagonal, z))) reason = 'not-finite';
    else if (loose.some((j) => diagonal[j] < 0)) reason = 'indefinite-hessian';
    else if (iteration === maxIterations) reason = 'max-iterations';
    else reason = sweep({ ...state, ray, slopes, allowed, toTake, toGive });
  }
  const x = z.map((value, j) => {
    const bound = [given.lower[j], given.upper[j]].find((each) => each * coefficients[j] === value);
    return bound ?? value / coefficients[j] + 0;
  });
  return { x: clamp(given, x), reason, multipliers, ray: ray.map((speed, j) => speed / coefficients[j]) };
}

/** Moves a group's variables, one after another, until they add up to `total`. Returns the sign of any excess that is left. */
function fill(z: Float64Array, group: Int32Array, total: number, { lower, upper }: Box): number {
  let missing = group.reduce((rest, j) => rest - z[j], total);
  for (const j of group) {
    const to = Math.min(Math.max(z[j] + missing, lower[j]), upper[j]);
    missing -= to - z[j];
    z[j] = to;
  }
  return Math.abs(missing) <= 1e-12 * group.reduce((size, j) => size + Math.abs(z[j]), 0)
    ? 0
    : -Math.sign(missing);
}
