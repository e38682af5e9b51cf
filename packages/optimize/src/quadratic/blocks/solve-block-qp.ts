import { allFinite, dot, type Vector } from '../../core/algebra/vector.js';
import { clamp, type Bounds } from '../../core/input/box.js';
import { readFinite } from '../../core/input/numbers.js';
import { checkOptionNames } from '../../core/input/options.js';
import type { LocalOptimum, StopReason } from '../../core/result.js';
import { allowances, readAccuracy, type QpAccuracy } from '../accuracy.js';
import { slopesAt } from '../hessian.js';
import { readConstraints } from '../program.js';
import { resultOf } from '../solve-qp.js';
import { verdictOn } from '../verdict.js';
import { descend, isHeld, type State } from './projected-descent.js';
import { BlockMatrix, type Coupling } from './block-matrix.js';

export interface BlockQpOptions extends Bounds, QpAccuracy {
  /** `[block, block, entries]`. Each stands for both of its places in the Hessian, and repeats add up. */
  couplings?: readonly Coupling[];
}

/**
 * As `solveBoxQp`, for a Hessian made of square `blocks` along its diagonal and diagonal `couplings` between them. The
 * gradient, the bounds and `x` run through the blocks in order. It takes on trust that there is no negative curvature.
 * At most 20 million entries in blocks and couplings.
 */
export function solveBlockQp(
  blocks: readonly (readonly Vector[])[],
  gradient: Vector,
  options: BlockQpOptions = {},
): LocalOptimum {
  checkOptionNames(options, ['lower', 'upper', 'couplings', 'tolerance', 'maxIterations']);
  const { tolerance, maxIterations } = readAccuracy(options);
  const matrix = new BlockMatrix(blocks, options.couplings ?? []);
  const n = matrix.diagonal.length;
  const linear = readFinite('gradient', gradient, n);
  const program = { hessian: matrix, gradient: linear, ...readConstraints('solveBlockQp', options, n) };
  const { box } = program;
  const [x, slopes] = [clamp(box, new Float64Array(n)), new Float64Array(n)];
  const state: State = { ...box, matrix, x, slopes, blocked: false };

  let reason: StopReason | undefined;
  for (let iteration = 0; !reason; iteration++) {
    const { sums, sizes } = slopesAt(program, x);
    const allowed = allowances(sizes, tolerance, matrix.diagonal, x);
    slopes.set(sums);
    if (!allFinite(allowed)) reason = 'not-finite';
    else if (matrix.diagonal.some((entry) => entry < 0)) reason = 'indefinite-hessian';
    else if (slopes.every((slope, i) => Math.abs(slope) <= allowed[i] || isHeld(state, i, -slope)))
      reason = hasRunAway(state, linear) ? 'singular-hessian' : 'gradient-norm';
    else reason = iteration < maxIterations ? descend(state) : 'max-iterations';
  }
  return resultOf(program, { x, reason: verdictOn(program, { x, reason, ray: state.ray }) });
}

/** Far along a flat direction the slopes are small beside their terms, yet still account for the value at x. */
function hasRunAway(state: State, linear: Float64Array): boolean {
  const { x, slopes } = state;
  const left = x.reduce((sum, value, i) => (isHeld(state, i, -slopes[i]) ? sum : sum + value * slopes[i]), 0);
  const size = x.reduce((sum, value, i) => sum + Math.abs(value * linear[i]), 0);
  return dot(x, linear) < 0 && Math.abs(left) > 1e-3 * size;
}
