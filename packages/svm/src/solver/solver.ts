import type { CachedEvaluator } from '../evaluation/cache/cached-evaluator.js';
import type { Evaluator } from '../evaluation/evaluator.js';
import { Evaluators } from '../evaluation/evaluators.js';
import type { Source } from '../evaluation/plan.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import { decompose } from './decomposition.js';
import { DirectDescent } from './direct-descent.js';
import type { Dual, MapProgress, Solution, SolverProgress } from './problem.js';

/** A problem that needs more steps than so many per sample, and a few more, is a hard one. Working sets suit those. */
const STEPS_PER_SAMPLE = 3;
const SPARE_STEPS = 500;

/** Solves problems on the classes of one table: directly where it can, and by decomposition where that falls short. */
export class Solver {
  readonly #evaluators: Evaluators;
  readonly #workspace: Workspace;
  readonly #direct: DirectDescent;
  #rows: Int32Array = new Int32Array(0);
  /** The evaluator that keeps the chosen samples' kernel rows, and the one for their working sets, once it is needed. */
  #kept?: CachedEvaluator;
  #inRounds?: Evaluator;

  /** A lone class holds every row in order, once or more. A kernel value may be off by `allowedLoss` roundings. */
  constructor(
    source: Source,
    classes: readonly Int32Array[],
    allowedLoss: number,
    workspace: Workspace,
    scheduler: Scheduler,
  ) {
    this.#evaluators = new Evaluators(source, classes, allowedLoss, workspace, scheduler);
    this.#workspace = workspace;
    this.#direct = new DirectDescent(this.#evaluators.mostKept, this.#evaluators.lazy, workspace);
  }

  /** Turns to problems whose samples are `rows`: those of the `chosen` classes in turn. */
  choose(chosen: readonly number[], rows: Int32Array): void {
    this.#rows = rows;
    this.#kept = this.#evaluators.kept(chosen, rows.length);
    this.#inRounds = this.#evaluators.keepsInRounds(rows.length) ? this.#kept : undefined;
    if (this.#kept) this.#direct.cover(this.#kept.blocks);
  }

  /** The arrays are valid until the next call. Take `shift` from each bias to predict with the kernel as given. */
  *solve(problem: Dual, mapProgress: MapProgress): Steps<Solution & { shift: number }, SolverProgress> {
    const count = problem.targets.length;
    const steps = Math.min(
      STEPS_PER_SAMPLE * count + SPARE_STEPS,
      this.#evaluators.keepsInRounds(count) ? Infinity : narrowSteps(count),
    );
    const begun =
      this.#kept && this.#direct.takes(problem)
        ? yield* this.#direct.run(problem, this.#kept, steps, mapProgress)
        : undefined;
    if (begun?.fit.converged) return withShift(begun, this.#kept);
    const evaluator = (this.#inRounds ??= this.#evaluators.apart(this.#rows));
    const rest = begun
      ? resume(problem, begun, evaluator, this.#workspace, mapProgress)
      : decompose(problem, evaluator, this.#workspace, mapProgress);
    return withShift(yield* rest, evaluator);
  }
}

/** On narrow rows a direct step costs many of float32's, so it gets what an easy problem needs, or about as long as compiling the rounds takes. */
function narrowSteps(count: number): number {
  return Math.ceil(Math.max(count / 4, 1e7 / count));
}

function withShift(
  { beta, sums, biases, fit }: Solution,
  evaluator?: Evaluator,
): Solution & { shift: number } {
  return { beta, sums, biases, fit, shift: evaluator?.shiftOf?.(beta) ?? 0 };
}

/** The direct descent's reports go up to a half, and these go on from there. */
function* resume(
  problem: Dual,
  { beta, fit: { iterations } }: Solution,
  evaluator: Evaluator,
  workspace: Workspace,
  mapProgress: MapProgress,
): Steps<Solution, SolverProgress> {
  const rest = { ...problem, start: beta, maxIterations: problem.maxIterations - iterations };
  const solution = yield* decompose(rest, evaluator, workspace, (progress) =>
    mapProgress({
      ...progress,
      iterations: iterations + progress.iterations,
      fraction: (1 + progress.fraction) / 2,
    }),
  );
  return { ...solution, fit: { ...solution.fit, iterations: iterations + solution.fit.iterations } };
}
