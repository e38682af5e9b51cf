import { dot, maxAbs } from '../core/algebra/vector.js';
import { clamp } from '../core/input/box.js';
import { Iterate } from './active-set/iterate.js';
import { Search } from './active-set/search.js';
import { isConvexProgram } from './convex-program.js';
import { withoutDust } from './dust.js';
import { minimumByPairs } from './pairs/smo.js';
import type { Program } from './program.js';
import { slopesAt, type RowHessian } from './hessian.js';
import { scalingOf, type Scaling } from './scaling.js';
import { verdictOn, type Claim } from './verdict.js';

type Minimum = Claim & { multipliers: Float64Array };

/** Each is tried if the answers before it fail their check. It solves with each of its `perturbations` in turn. */
const ATTEMPTS = [
  { cancellation: 1e-11, floor: 1, perturbations: [1e-7, 0] },
  // For rows whose tiny entries are real, as powers are, and mislead the fit of units.
  { cancellation: 1e-12, floor: 1, perturbations: [1e-7, 0], rescale: callersUnits },
  // For so much dust that it misleads the fit of units.
  {
    cancellation: 1e-11,
    floor: 1,
    perturbations: [1e-7, 0],
    rescale: (program: Program) => scalingOf(program, true),
  },
  // For nearly parallel rows.
  { cancellation: 1e-14, floor: 1, perturbations: [1e-5, 1e-7, 1e-9, 1e-11, 0] },
  // For an answer whose tiny entries matter.
  { cancellation: 1e-12, floor: 1e-20, perturbations: [0], rescale: scalingAt },
  // For rounding error in the input that the scaling has magnified.
  { cancellation: 1e-9, floor: 1, perturbations: [0] },
];

/** The check forgives no rounding error in place of a zero, so entries below each of these shares are cleared in turn. */
const NOISES = [0, 1e-14, 1e-11];

/** Whatever the reason, x is in the box. The multipliers are zeros unless x is stationary. */
export function minimize(program: Program<RowHessian>, start?: Float64Array): Minimum {
  const scaling = scalingOf(program);
  const isConvex = isConvexProgram(program, scaling);
  const first = clamp(program.box, start ?? minimumByPairs(program) ?? program.gradient.map(() => 0));
  const none = new Float64Array(program.rows.length);
  let failure: Minimum | undefined;
  for (const [count, { perturbations, rescale, ...precision }] of ATTEMPTS.entries()) {
    // Dust is taken at face value unless that spoils the first attempt, or the convexity.
    const clean = count === Number(isConvex) && withoutDust(program);
    const other = clean && minimize(clean, start);
    if (other && (isConvex ? other.reason !== 'stalled' : other.reason === 'optimal'))
      return { ...other, x: clamp(program.box, other.x) };

    const units = (failure && rescale?.(program, scaling, failure.x)) ?? scaling;
    const search = new Search(new Iterate(program, units, first, precision));
    // One row makes no degenerate corner that matters.
    const found = (none.length > 1 ? perturbations : [0]).map((size) => search.run(size));
    for (const each of found.reverse())
      for (const noise of NOISES) {
        const claim = unscaled(program, units, each, noise);
        const [{ x, multipliers = none }, reason] = [claim, verdictOn(program, claim)];
        if (reason === 'optimal') return { x, multipliers, reason: isConvex ? reason : 'indefinite-hessian' };
        // Without a floor, dust alone would be enough to prove that there is no minimum.
        if ((reason === 'infeasible' || reason === 'unbounded') && precision.floor > 1e-20)
          return { x, reason, multipliers: none };
        failure ??= { x, reason, multipliers: none };
      }
  }
  return failure as Minimum;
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

function unscaled(
  { box }: Program,
  { variables, rows, objective }: Scaling,
  claim: Claim,
  noise: number,
): Claim {
  const cleared = (entries: Float64Array, unitOf: (k: number) => number): Float64Array => {
    const least = noise && noise * Math.max(maxAbs(entries), 1);
    return entries.map((entry, k) => (Math.abs(entry) > least ? entry * unitOf(k) : 0));
  };
  return {
    reason: claim.reason,
    x: clamp(
      box,
      cleared(claim.x, (j) => variables[j]),
    ),
    ray: claim.ray && cleared(claim.ray, (j) => variables[j]),
    multipliers: claim.multipliers && cleared(claim.multipliers, (i) => objective / rows[i]),
  };
}
