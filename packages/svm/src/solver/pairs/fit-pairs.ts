import { largestSize } from '../../input/table.js';
import type { Scheduler } from '../../runtime/scheduler.js';
import type { Steps } from '../../runtime/steps.js';
import type { Workspace } from '../../runtime/workspace.js';
import { gather } from '../../input/indexing.js';
import type { MapProgress, Solution, SolverProgress } from '../problem.js';
import { throttled } from '../progress.js';
import { Solver } from '../solver.js';
import { solveNu } from '../stopping/nu-margin.js';
import { allowedLoss } from '../stopping/rounding.js';
import { trainingError } from '../training-error.js';
import { sizeOf, type PairSolution, type PairsProblem } from './pairs-problem.js';
import { costDual, nuBoundary, nuDual, supportOf, type Boundary, type Buffers } from './pair-duals.js';

/** Milliseconds between two reports. */
const INTERVAL = 20;

/** Fits pairs until none is left. The fraction that it reports is its own share of all of them. */
export function* fitPairs(
  problem: PairsProblem,
  workspace: Workspace,
  scheduler: Scheduler,
): Steps<PairSolution[], SolverProgress> {
  const { classes, pairs, table, nu, owners, taskId } = problem;
  // A narrow margin makes nu-SVC go on to a much finer tolerance.
  const tolerance = problem.tolerance * (nu === undefined ? 1 : 1e-6);
  const loss = allowedLoss(tolerance, largestSize(problem.costs), table.count);
  const fitter = new PairFitter(problem, new Solver(problem, classes, loss, workspace, scheduler));
  const solutions: PairSolution[] = [];
  const mark = workspace.mark();
  for (let pair = 0; pair < pairs.length; pair++) {
    if ((Atomics.compareExchange(owners, pair, 0, taskId) || taskId) !== taskId) continue;
    solutions.push(yield* fitter.fit(pair));
    workspace.freeTo(mark);
  }
  return solutions;
}

/** A small pair takes some microseconds, as do a few new arrays, so it works in the same ones throughout. */
class PairFitter {
  readonly #problem: PairsProblem;
  readonly #solver: Solver;
  readonly #buffers: Buffers;
  readonly #rows: Int32Array;
  readonly #costs: Float64Array;
  /** The sum of the squares of all pairs' sizes. */
  readonly #whole: number;
  // For the reports: the steps and the share of the work so far, and the share of the fit in hand.
  #iterations = 0;
  #done = 0;
  #share = 0;
  #fraction = 0;
  readonly #throttle = throttled(INTERVAL);

  constructor(problem: PairsProblem, solver: Solver) {
    const buffer = (): Float64Array => new Float64Array(problem.table.count);
    this.#problem = problem;
    this.#solver = solver;
    this.#buffers = { targets: buffer(), lower: buffer(), upper: buffer() };
    this.#rows = new Int32Array(problem.table.count);
    this.#costs = buffer();
    this.#whole = problem.pairs.reduce((sum, pair) => sum + sizeOf(problem, pair) ** 2, 0);
  }

  *fit(pair: number): Steps<PairSolution, SolverProgress> {
    const { classes, pairs, folds } = this.#problem;
    const chosen = pairs[pair];
    const split = classes[chosen[0]].length;
    const rows = this.#rows.subarray(0, sizeOf(this.#problem, chosen));
    rows.set(classes[chosen[0]]);
    rows.set(classes[chosen[1]], split);
    const costs = gather(this.#costs.subarray(0, rows.length), this.#problem.costs, rows);
    const before = this.#iterations;
    this.#share = rows.length ** 2 / this.#whole / (1 + (folds?.length ?? 0));
    this.#solver.choose(chosen, rows);

    const solution = yield* this.#solve(costs, split);
    const { scale, bias, fit } = this.#finish(solution);
    const { support, weights } = supportOf(rows, split, solution.beta, scale);
    const error = trainingError('classes', this.#buffers.targets, costs, solution, bias / scale);
    const decisions = folds && (yield* this.#crossValidate(rows, costs, split, folds));
    const iterations = this.#iterations - before;
    return { pair, support, weights, bias: bias - scale * solution.shift, fit, error, decisions, iterations };
  }

  /** A fold is the same problem with bounds of 0 for the rows that it leaves out, so it finds their kernel rows at hand. */
  *#crossValidate(
    rows: Int32Array,
    costs: Float64Array,
    split: number,
    folds: readonly Float64Array[],
  ): Steps<Float64Array, SolverProgress> {
    const decisions: number[] = [];
    for (const heldOut of folds) {
      if (!rows.some((row) => heldOut[row] > 0)) continue;
      const kept = costs.map((cost, sample) => cost * (1 - heldOut[rows[sample]]));
      const solution = yield* this.#solve(kept, split);
      const { scale, bias } = this.#finish(solution);
      solution.sums.forEach((sum, sample) => {
        if (heldOut[rows[sample]] > 0) decisions.push(scale * sum + bias);
      });
    }
    return new Float64Array(decisions);
  }

  #solve(costs: Float64Array, split: number): Steps<Solution & { shift: number }, SolverProgress> {
    const { nu } = this.#problem;
    if (nu === undefined)
      return this.#solver.solve(costDual(costs, split, this.#buffers, this.#problem), this.#mapProgress);
    return solveNu(nuDual(costs, split, nu.nu, this.#buffers, this.#problem), nu, (dual, earlier) =>
      this.#solver.solve(dual, (progress) =>
        this.#mapProgress({ ...progress, iterations: earlier + progress.iterations }),
      ),
    );
  }

  #finish(solution: Solution): Boundary {
    const { nu, tolerance } = this.#problem;
    const { biases, fit } = solution;
    this.#iterations += fit.iterations;
    this.#done += this.#share;
    return nu === undefined ? { scale: 1, bias: biases[0], fit } : nuBoundary(solution, tolerance);
  }

  readonly #mapProgress: MapProgress = ({ iterations, gap, tolerance, fraction }) =>
    this.#throttle({
      iterations: this.#iterations + iterations,
      gap,
      tolerance,
      fraction: (this.#fraction = Math.max(this.#fraction, this.#done + this.#share * fraction)),
    });
}
