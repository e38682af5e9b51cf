import { dot, maxAbs } from '../core/algebra/vector.js';
import { clamp } from '../core/input/box.js';
import { Iterate } from './active-set/iterate.js';
import { Search } from './active-set/search.js';
import { convexHessian } from './convex-hessian.js';
import { minimumByPairs } from './pairs/smo.js';
import type { Program } from './program.js';
import { slopesAt, type RowHessian } from './hessian.js';
import { scalingOf, type Scaling } from './scaling.js';
import { verdictOn, type Claim } from './verdict.js';

/** Each is tried if the answers before it fail their check. It solves with each of its `perturbations` in turn. */
const ATTEMPTS = [
  { cancellation: 1e-11, floor: 1, perturbations: [1e-7, 0] },
  // For rows whose tiny entries are real, as powers are, and mislead the fit of units.
  { cancellation: 1e-12, floor: 1, perturbations: [1e-7, 0], rescale: callersUnits },
  // For nearly parallel rows.
  { cancellation: 1e-14, floor: 1, perturbations: [1e-5, 1e-7, 1e-9, 1e-11, 0] },
  // For an answer whose tiny entries matter.
  { cancellation: 1e-12, floor: 1e-20, perturbations: [0], rescale: scalingAt },
  // For rounding error in the input that the scaling has magnified.
  { cancellation: 1e-9, floor: 1, perturbations: [0] },
];

/** Whatever the reason, x is in the box. The multipliers are zeros unless x is stationary. */
export function minimize(
  program: Program<RowHessian>,
  start?: Float64Array,
): Claim & { multipliers: Float64Array } {
  const scaling = scalingOf(program);
  const hessian = convexHessian(program, scaling);
  const solved = { ...program, hessian: hessian ?? program.hessian };
  const first = clamp(program.box, start ?? minimumByPairs(solved) ?? program.gradient.map(() => 0));
  const none = new Float64Array(program.rows.length);
  const failures: Claim[] = [];
  for (const { perturbations, rescale, ...precision } of ATTEMPTS) {
    const units = rescale?.(program, scaling, failures[0].x) ?? scaling;
    const posed = precision.floor < 1 ? program : solved;
    const search = new Search(new Iterate(posed, units, first, precision));
    // One row makes no degenerate corner that matters.
    const claims = (none.length > 1 ? perturbations : [0]).map((size) =>
      unscaled(program, units, search.run(size)),
    );
    for (const claim of claims.reverse()) {
      const [{ x, multipliers = none }, reason] = [claim, verdictOn(program, claim, scaling)];
      if (reason === 'optimal') return { x, multipliers, reason: hessian ? reason : 'indefinite-hessian' };
      if (reason === 'infeasible' || reason === 'unbounded') return { x, reason, multipliers: none };
      failures.push({ x, reason });
    }
  }
  return { ...failures[0], multipliers: none };
}

/** The search alone, for a convex program whose variables and rows are near 1, and whose caller checks the result. */
export function improve(program: Program<RowHessian>, start: Float64Array): Float64Array {
  const objective = dot(program.gradient.map(Math.abs), start.map(Math.abs)) || 1;
  const scaling = {
    variables: start.map(() => 1),
    rows: new Float64Array(program.rows.length).fill(1),
    objective,
  };
  return clamp(
    program.box,
    new Search(new Iterate(program, scaling, start, { cancellation: 1e-12, floor: 1e-20 })).run(0).x,
  );
}

/** The same unit for every variable. */
function callersUnits({ rows }: Program, { variables, objective }: Scaling): Scaling {
  const unit = Math.min(...variables);
  const rowUnits = Float64Array.from(rows, (row) => unit * 2 ** Math.round(Math.log2(maxAbs(row) || 1)));
  return { variables: variables.map(() => unit), rows: rowUnits, objective };
}

/** Smaller units for the variables that the curvature confines, if the objective is to be no larger than at x. */
function scalingAt(program: Program, { variables, rows, objective }: Scaling, x: Float64Array): Scaling {
  const size = dot(slopesAt(program, x).sizes, x.map(Math.abs)) || objective;
  const most = program.hessian.diagonal.map(
    (entry) => 2 ** Math.round(Math.log2(size / Math.abs(entry)) / 2),
  );
  return { variables: variables.map((unit, j) => Math.min(unit, most[j] || unit)), rows, objective: size };
}

function unscaled({ box }: Program, { variables, rows, objective }: Scaling, claim: Claim): Claim {
  return {
    reason: claim.reason,
    x: clamp(
      box,
      claim.x.map((value, j) => value * variables[j] || 0),
    ),
    ray: claim.ray?.map((speed, j) => speed * variables[j]),
    multipliers: claim.multipliers?.map((weight, i) => (weight * objective) / rows[i] + 0),
  };
}
